import { basename } from "node:path";
import { bullets, fenced, paragraphs } from "@stepwright/engine";
import { listSome } from "@stepwright/parser";
import { hasNoCode } from "../checks/no-code.ts";
import { checkOnce, checkTwice, checkWork } from "../checks/verdict.ts";
import { guardedChanges } from "../proof/changed-tests.ts";
import { doubtedTests, testsAmong } from "../proof/doubts.ts";
import { checkEvidence, pathOf } from "../proof/evidence.ts";
import { describeLeftOut, describeMisplaced } from "../proof/left-out.ts";
import { filesNaming } from "../proof/outside.ts";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { noteFlaky, type Setback, sendBack, setbackOf } from "./setbacks.ts";

/** Decides by code whether the work is fit for review. Nothing that the builder said is taken on trust. */
export async function prove(ship: Ship, story: Story, work: Work): Promise<void> {
  const setback = await findSetback(ship, story, work);
  if (setback) {
    const causes = [await describeMisplaced(ship, story, work), await describeLeftOut(ship, story, work)];
    return sendBack(ship, story, work, { ...setback, detail: paragraphs(setback.detail, ...causes) });
  }
  Object.assign(work, { stage: "review", feedback: null, conflicts: [] });
  await ship.save(story);
}

async function findSetback(ship: Ship, story: Story, work: Work): Promise<Setback | undefined> {
  const { repository, paths } = ship.yard;
  const { base, tree } = work;
  story.proofs = [];
  const changes = await repository.changes(base, tree);
  if (changes.length === 0) {
    const detail =
      "No file in your folder has changed, besides the plans and files that git ignores or that may not land. Do the work now, in that folder: nothing goes on after your turn has ended.";
    return { summary: "Nothing was built.", detail };
  }
  for (const path of work.conflicts) {
    if (/^(?:<{7}|>{7}) /m.test((await repository.read(tree, path)) ?? ""))
      return { summary: `${paths.shown(path)} still has conflict markers.` };
  }
  const tied = await filesNaming(repository, base, tree, basename(ship.yard.builder(work.slot).root));
  if (tied.length > 0) {
    return {
      summary: `The path of the builder's folder is written into ${listSome(tied.map((path) => paths.shown(path)))}.`,
      detail: "That folder is gone when the run ends. Use paths within the project, and remove what was only scratch.",
    };
  }

  const guarded = await guardedChanges(repository, { base, tree, prefix: paths.prefix }, ship.record.checks, changes);
  const reasons = new Map(Object.entries(work.declared).map(([path, reason]) => [pathOf(ship, work, path), reason]));
  const declared = changes.flatMap(({ path }) => (reasons.has(path) ? [[paths.shown(path), reasons.get(path)]] : []));
  story.changedTests = Object.fromEntries(declared);
  const undeclared = [...guarded]
    .filter(([path]) => !reasons.has(path))
    .map(([path, what]) => [paths.shown(path), what]);
  if (undeclared.length > 0) {
    return {
      summary: `Changes to tests or checks were not declared: ${listSome(undeclared.map(([path = ""]) => path))}.`,
      detail: paragraphs(
        bullets(undeclared.map(([path, what]) => `${path}: ${what}.`)),
        "Undo each, or give its path and the reason in `changedTests`. The reviewer is shown those reasons.",
      ),
    };
  }

  const { failed, flaky } = await checkWork(ship, base, tree);
  if (failed) return setbackOf(failed);
  noteFlaky(ship, story, flaky);

  const { cited, faults } = await checkEvidence(ship, story, work);
  if (faults.length > 0) {
    const example = fenced(JSON.stringify({ evidence: { 1: "path/of/a.test.js:12" } }));
    return {
      summary: `The evidence does not hold. ${faults[0]}`,
      detail: paragraphs(
        faults.length > 1 && bullets(faults.slice(1)),
        "Give one file for each criterion's number:",
        example,
      ),
    };
  }
  const tests = testsAmong(changes);
  const doubted = await doubtedTests(repository, work, changes);
  const isCited = (path: string): boolean => tests.includes(path) && !doubted.has(path);
  const needsCode =
    cited.some(({ path }) => isCited(path)) && (await failsWithoutCode(ship, work, tests, flaky !== undefined));
  story.proofs = cited.map(({ n, path, shown }) => ({
    n,
    evidence: shown,
    verdict: needsCode && isCited(path) ? "validated" : "uncertain",
  }));
  return undefined;
}

/** Runs the checks on the base with only the story's tests added. */
async function failsWithoutCode(
  ship: Ship,
  { base, tree }: Work,
  tests: readonly string[],
  isFlaky: boolean,
): Promise<boolean> {
  if (ship.record.checks.length === 0) return false;
  const onlyTests = await ship.yard.repository.withFilesOf(base, tree, tests);
  if (onlyTests === tree) return false;
  // Checks that fail on a new project's base would fail with any test added.
  if ((await hasNoCode(ship.yard.repository, base, ship.yard.paths)) && (await checkOnce(ship, base, base)).failed)
    return false;
  const { failed } = await (isFlaky
    ? checkTwice(ship, base, onlyTests)
    : checkOnce(ship, base, onlyTests, { keepsSetup: true }));
  return failed !== undefined;
}
