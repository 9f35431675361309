import type { ProjectFiles } from "@stepwright/files";
import { InputError, type Mapping } from "@stepwright/parser";
import { parse, TomlError } from "smol-toml";

/** A TOML file's tables; a missing file has none. */
export async function readToml(files: ProjectFiles, file: string): Promise<Mapping> {
  return parseToml((await files.read(file)) ?? "", file);
}

export function parseToml(text: string, file: string): Mapping {
  try {
    return parse(text.replace(/\r(?!\n)/g, "\n"));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    throw new InputError("bad-toml", `This is not valid TOML (${reason}); correct that line.`, {
      file,
      line: error.line,
    });
  }
}
