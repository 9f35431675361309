import type { Repository, TreeChange } from "@stepwright/git";
import { CUTS_SHORT, DISABLES_TESTS, ENDS_PROCESS, SILENCES_OTHERS } from "../cues/tests.ts";
import { gainsExitOnImport, type Hunk, hunksIn } from "./hunks.ts";
import { linksOut } from "./outside.ts";
import { runnerChanges } from "./runner-files.ts";
import { isTestFile } from "./test-files.ts";

interface Trees {
  base: string;
  tree: string;
  prefix: string;
}

/** The changes that could make the checks easier to pass, each by its path, with what was done to it. */
export async function guardedChanges(
  repository: Repository,
  trees: Trees,
  checks: readonly string[],
  changes: readonly TreeChange[],
): Promise<Map<string, string>> {
  const guarded = new Map<string, string>();
  for (const path of await runnerChanges(repository, trees, checks, changes))
    guarded.set(path, "it bears on what the checks run");
  for (const change of changes) {
    const fault = await weakening(repository, trees, change);
    if (fault) guarded.set(change.path, fault);
  }
  for (const [path, target] of await linksOut(repository, trees.base, trees.tree))
    guarded.set(path, `it is a link to ${target}, so the checks can pass on what no commit holds`);
  return guarded;
}

async function weakening(
  repository: Repository,
  { base, tree }: Trees,
  { path, kind }: TreeChange,
): Promise<string | undefined> {
  const firstTestLine = isTestFile(path) ? -1 : kind !== "added" && (await inlineTestsAt(repository, base, path));
  if (firstTestLine === false) {
    const exits = kind === "changed" && (await gainsExitOnImport(repository, base, tree, path));
    return exits ? "it now ends the process as it loads, and so any test that imports it" : undefined;
  }
  if (kind === "deleted") return "it was deleted";
  const hunks = (await hunksIn(repository, base, tree, path)).filter(
    ({ line, removed }) => line + removed.length > firstTestLine,
  );
  if (hunks.some(({ removed }) => removed.some((line) => line.trim()))) return "lines of it were changed or removed";

  const added = hunks.flatMap((hunk) => hunk.added);
  const disabling =
    kind === "added"
      ? added.find((line) => ENDS_PROCESS.test(line) || SILENCES_OTHERS.test(line))
      : (added.find((line) => DISABLES_TESTS.test(line) || ENDS_PROCESS.test(line)) ?? hunks.map(cutIn).find(Boolean));
  return disabling && `it gained \`${disabling.trim().slice(0, 80)}\`, which can keep tests from running`;
}

/** A line that acts on the code around its hunk. Within a whole new test, which is indented further, it is harmless. */
function cutIn({ added }: Hunk): string | undefined {
  const lines = added.filter((line) => line.trim());
  const margin = Math.min(...lines.map((line) => line.search(/\S/)));
  const isClosed = (line: string): boolean => line.includes("/*") && lines.some((other) => other.includes("*/"));
  return lines.find((line) => line.search(/\S/) === margin && CUTS_SHORT.test(line) && !isClosed(line));
}

/** Rust keeps a module's tests at the end of its file. */
async function inlineTestsAt(repository: Repository, base: string, path: string): Promise<number | false> {
  const lines = path.endsWith(".rs") ? ((await repository.read(base, path)) ?? "").split("\n") : [];
  const index = lines.findIndex((line) => /^\s*#\[(?:cfg\(test\)|test)\]/.test(line));
  return index >= 0 && index + 1;
}
