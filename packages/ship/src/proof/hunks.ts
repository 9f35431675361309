import type { Repository } from "@stepwright/git";
import { ENDS_PROCESS } from "../cues/tests.ts";

/** Languages that run a file as it is imported. */
const RUNS_ON_IMPORT = /\.(?:[cm]?[jt]sx?|py)$/;

/** A stretch of a file that differs. `line` is where it starts in the old text. */
export interface Hunk {
  line: number;
  removed: string[];
  added: string[];
}

export async function hunksIn(repository: Repository, base: string, tree: string, path: string): Promise<Hunk[]> {
  // A last line that only gains its line end has not changed.
  const patch = await repository.patch(base, tree, ["--unified=0", "--text", "--ignore-space-at-eol"], [path]);
  return patch
    .split(/^@@ -/m)
    .slice(1)
    .map((text) => {
      const lines = text.split("\n").slice(1);
      const marked = (mark: string): string[] => lines.flatMap((line) => (line.startsWith(mark) ? line.slice(1) : []));
      return { line: Number.parseInt(text, 10), removed: marked("-"), added: marked("+") };
    });
}

export async function linesGained(repository: Repository, base: string, tree: string, path: string): Promise<string[]> {
  return (await hunksIn(repository, base, tree, path)).flatMap(({ added }) => added);
}

/** An exit at the margin is in no function, so every test that imports the file ends there, and passes. */
export async function gainsExitOnImport(
  repository: Repository,
  base: string,
  tree: string,
  path: string,
): Promise<boolean> {
  const lines = RUNS_ON_IMPORT.test(path) ? await linesGained(repository, base, tree, path) : [];
  return lines.some((line) => /^\S/.test(line) && ENDS_PROCESS.test(line));
}
