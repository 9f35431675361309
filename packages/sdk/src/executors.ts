import { readSettings } from "@stepwright/discovery";
import type { Executor } from "@stepwright/engine";
import type { ProjectFiles } from "@stepwright/files";
import { InputError, scalarsOf } from "@stepwright/parser";

export async function defaultExecutor(files: ProjectFiles): Promise<string> {
  return scalarsOf(await readSettings(files)).executor || "none";
}

/** Undefined for `none` and `host`, whose requests wait for the caller. */
export async function executorNamed(name: string, _files: ProjectFiles): Promise<Executor | undefined> {
  if (name === "none" || name === "host") return undefined;
  throw new InputError("unknown-executor", `There is no executor "${name}"; use none or host.`);
}
