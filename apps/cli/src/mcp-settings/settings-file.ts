import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { readFile, realpath } from "node:fs/promises";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { InputError, StepwrightError } from "@stepwright/sdk";
import { disk, insertMember } from "@stepwright/sdk/apps";
import { serverEntry, type Tool } from "./entry.ts";

/** A tool's settings with the server in them, not yet written. */
export interface Edit {
  /** Undefined when the server is there already, perhaps as its owner has changed it. */
  text: string | undefined;
  warnings: string[];
}

export async function planEdit(root: string, tool: Tool): Promise<Edit> {
  const { file, key } = tool;
  const path = join(root, file);
  const exists = existsSync(path);
  const nearest = [path, dirname(path)].find(existsSync) ?? root;
  const way = relative(await realpath(root), await realpath(nearest));
  if (way.split(sep)[0] === ".." || isAbsolute(way)) {
    const message = "This path leads outside the project, where nothing is written; add the server to it by hand.";
    throw new InputError("outside-project", message, { file });
  }
  const bytes = exists ? await explained(file, readFile(path)) : Buffer.alloc(0);
  if (!isUtf8(bytes)) throw new InputError("encoding", "This file is not UTF-8; save it as UTF-8.", { file });

  const { entry, isPortable } = serverEntry(tool, root);
  const text = insertMember(bytes.toString(), file, key, "stepwright", entry);
  if (text === bytes.toString()) return { text: undefined, warnings: [] };
  const warning = `${file} names this machine's copy of Stepwright, which is installed neither in the project nor on the PATH. Before you share that file, install it, delete the entry and run this again.`;
  return { text, warnings: isPortable ? [] : [warning] };
}

export async function writeSettings(root: string, { file }: Tool, text: string): Promise<void> {
  await explained(file, disk.write(await disk.realPath(join(root, file)), Buffer.from(text)));
}

function explained<T>(file: string, attempt: Promise<T>): Promise<T> {
  return attempt.catch((error: NodeJS.ErrnoException) => {
    if (!error.code) throw error;
    const message = `This could not be changed (${error.code}); check that it is a file that you may write.`;
    throw new StepwrightError("disk", message, { file });
  });
}
