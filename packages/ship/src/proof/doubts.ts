import { posix } from "node:path";
import type { Repository, TreeChange } from "@stepwright/git";
import { DISABLES_TESTS } from "../cues/tests.ts";
import { gainsExitOnImport, linesGained } from "./hunks.ts";
import { isTestFile } from "./test-files.ts";

const IMPORTS = /^.*\b(?:import|require|from)\b.*$/gm;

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
  const code = changes.filter(({ path, kind }) => kind !== "deleted" && !isTestFile(path));

  const doubts = new Map<string, string>();
  const imports = new Map<string, string[]>();
  for (const path of testsAmong(changes)) {
    const skip = (await linesGained(repository, base, tree, path)).find((line) => DISABLES_TESTS.test(line));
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
    const exit = importers.length > 0 && (await gainsExitOnImport(repository, base, tree, path));
    if (exit) for (const [test] of importers) doubts.set(test, `it imports ${file}, which ends the process`);
  }
  return doubts;
}
