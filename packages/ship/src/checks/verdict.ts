import { listSome } from "@stepwright/parser";
import { Pause, type Ship } from "../ship.ts";
import { setUp } from "../worktrees/prepare.ts";
import type { Worktree } from "../worktrees/worktree.ts";
import { hasNoCode } from "./no-code.ts";
import { type Failed, runAll } from "./run-all.ts";

/** What came of the checks on a tree. `flaky` failed at first, and passed when it was run again. */
export interface Verdict {
  failed?: Failed;
  flaky?: Failed;
  /** Tracked files that they changed. */
  rewritten: string[];
}

/** Runs the checks once, on exactly this tree. */
export function checkOnce(ship: Ship, base: string, tree: string, { keepsSetup = false } = {}): Promise<Verdict> {
  return ship.yard.withProver(async (prover: Worktree) => {
    await prover.load(base, tree);
    const isReady = keepsSetup && (await prover.note())?.setUpFor;
    const failed =
      (isReady ? undefined : await setUp(ship, prover, tree)) ?? (await runAll(ship, prover, ship.record.checks));
    return { failed, rewritten: await prover.touched() };
  });
}

/** A check that has run out of time would only do so again. */
export async function checkTwice(ship: Ship, base: string, tree: string): Promise<Verdict> {
  const first = await checkOnce(ship, base, tree);
  if (!first.failed || first.failed.isOverdue) return first;
  const second = await checkOnce(ship, base, tree);
  return second.failed ? second : { ...second, flaky: first.failed };
}

/** The checks' word on a story's tree. Where its base fails too, the story is not to blame, and the run pauses. */
export async function checkWork(ship: Ship, base: string, tree: string): Promise<Verdict> {
  if (ship.record.checks.length === 0) return { rewritten: [] };
  const verdict = await checkTwice(ship, base, tree);
  if (verdict.failed) {
    if (await hasNoCode(ship.yard.repository, base, ship.yard.paths)) return verdict;
    const { failed } = await checkOnce(ship, base, base);
    if (!failed) return verdict;
    const cause = `\`${failed.command}\` ${failed.fault} on ${base.slice(0, 7)} too, which passed before, so no attempt is charged. Look for a cause outside the code, such as a stopped database.`;
    throw new Pause("base-failing", cause, failed.output);
  }
  const rewritten = verdict.rewritten.filter((path) => !ship.record.restless.includes(path));
  if (rewritten.length === 0) return verdict;
  const fault = `changed ${listSome(rewritten.map((path) => ship.yard.paths.shown(path)))}, so they did not pass on the files as they were handed in`;
  const output = "Run them in your folder, and keep what they change.";
  return { rewritten, failed: { command: ship.record.checks.join(" && "), fault, output, isOverdue: false } };
}
