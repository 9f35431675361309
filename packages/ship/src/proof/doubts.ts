import { posix } from "node:path";
import type { Repository, TreeChange } from "@stepwright/git";
import { DISABLES_TESTS, ENDS_PROCESS } from "../cues/tests.ts";
import { hunksIn } from "./hunks.ts";
import { isTestFile } from "./test-files.ts";

const IMPORTS = /^.*\b(?:import|require|from)\b.*$/gm;
/** Languages that run a file as it is imported. */
const RUNS_ON_IMPORT = /\.(?:[cm]?[jt]sx?|py)$/;

/** The tests that a story has written or changed. */
export function testsAmong(changes: readonly TreeChange[]): string[] {
  return changes.filter(({ path, kind }) => kind !== "deleted" && isTestFile(path)).map(({ path }) => path);
}

/**
 * The story's tests that may have passed without running, each with the reason. Such a file still fails without the
 * story's code, on its imports alone, so that failure shows nothing.
 */
export async function doubtedTests(
  repository: Repository,
  { base, tree }: { base: string; tree: string },
  changes: readonly TreeChange[],
): Promise<Map<string, string>> {
  const gained = async (path: string, isMeant: (line: string) => boolean): Promise<string | undefined> =>
    (await hunksIn(repository, base, tree, path)).flatMap(({ added }) => added).find(isMeant);
  const code = changes.filter(({ path, kind }) => kind !== "deleted" && !isTestFile(path) && RUNS_ON_IMPORT.test(path));

  const doubts = new Map<string, string>();
  const imports = new Map<string, string[]>();
  for (const path of testsAmong(changes)) {
    const skip = await gained(path, (line) => DISABLES_TESTS.test(line));
    if (skip) doubts.set(path, `it has \`${skip.trim().slice(0, 80)}\``);
    else if (code.length > 0) {
      const lines = (await repository.read(tree, path))?.match(IMPORTS) ?? [];
      imports.set(path, lines.join(" ").split(/[^\w-]+/));
    }
  }
  for (const { path } of code) {
    const { dir, name, base: file } = posix.parse(path);
    const module = /^(?:index|__init__)$/.test(name) ? posix.basename(dir) : name;
    const importers = [...imports].filter(([, words]) => words.includes(name) || words.includes(module));
    const exit = importers.length > 0 && (await gained(path, (line) => /^\S/.test(line) && ENDS_PROCESS.test(line)));
    if (exit) for (const [test] of importers) doubts.set(test, `it imports ${file}, which ends the process`);
  }
  return doubts;
}
