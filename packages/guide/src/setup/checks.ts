import type { ProjectFiles } from "@stepwright/files";
import { findChecks } from "@stepwright/ship";

/** The commands that the project's own files suggest, whether or not those are committed yet. */
export async function checksIn(files: ProjectFiles): Promise<string[]> {
  const names = (await files.list(".")).map(({ name }) => name);
  return findChecks({ names, read: (name) => files.peek(name) });
}
