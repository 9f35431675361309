import { readFile } from "node:fs/promises";
import { join, resolve, sep } from "node:path";

/**
 * The project that a ship run belongs to, if `start` is in one of that run's worktrees. A worktree looks like a project
 * of its own, with no runs, and it is where a builder is when the time comes to answer.
 */
export async function projectOfRun(start: string, run: string | undefined): Promise<string | undefined> {
  const names = resolve(start).split(sep);
  const at = names.findIndex((name, index) => name === run && names[index + 1]?.startsWith(`${run}-`));
  if (at < 0) return undefined;
  return readFile(join(names.slice(0, at + 1).join(sep), "project"), "utf8").catch(() => undefined);
}
