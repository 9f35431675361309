import type { Answer, Assignment } from "@stepwright/engine";
import { listSome } from "@stepwright/parser";
import { buildPrompt } from "../prompts/build.ts";
import { readBuilt } from "../prompts/read-answers.ts";
import { openDeferred } from "../records/deferred.ts";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { isCopy, isRecord, keepWork } from "../worktrees/keep.ts";
import { builderFor } from "../worktrees/prepare.ts";
import { differences, lookAtCheckout } from "../worktrees/strays.ts";
import { assignmentOf } from "./assignment.ts";
import { park, remark } from "./setbacks.ts";

export async function askToBuild(ship: Ship, story: Story, work: Work): Promise<Assignment> {
  const { record, host, yard } = ship;
  const [{ folder }, checkout] = await Promise.all([
    builderFor(ship, story, work),
    work.checkout ?? lookAtCheckout(ship),
  ]);
  work.checkout = checkout;
  const { deferredWork } = record.plans;
  const list =
    (await host.filesIn(folder).peek(yard.paths.inFolder(deferredWork))) ?? (await ship.files.peek(deferredWork));
  const deferred = openDeferred(list, work.text);
  const text = buildPrompt(ship, story, work, folder, deferred);
  return { ...assignmentOf(ship, story, work, "build"), kind: "work", text };
}

export async function takeBuilt(ship: Ship, story: Story, work: Work, answer: Answer): Promise<void> {
  const { notes, evidence, changedTests, halt } = readBuilt(answer);
  Object.assign(work.evidence, evidence);
  Object.assign(work.declared, changedTests);
  work.notes = notes || work.notes;
  if (halt) return park(ship, story, halt);
  work.stage = "prove";
  await ship.save(story);
}

/** Keeps whatever a builder's turn has left, however it ended. Says whether the work has changed. */
export async function collectWork(ship: Ship, story: Story, work: Work): Promise<boolean> {
  const before = work.tree;
  const [barred, checkout] = await Promise.all([keepWork(ship, story, work), work.checkout && lookAtCheckout(ship)]);
  const own = ship.yard.paths.inWorktree(story.file ?? "");
  const left: string[] = [];
  for (const path of barred) {
    // A project's own workflow is meant to keep the records, and its doing so is no news.
    const isExpected =
      path === own || (work.nested !== null && isRecord(ship, story, path)) || (await isCopy(ship, path));
    if (!isExpected) left.push(ship.yard.paths.shown(path));
  }
  if (left.length > 0)
    remark(
      ship,
      story,
      `The builder's changes to ${listSome(left)} do not land: they are protected, or the engine's to make.`,
    );
  const strays = work.checkout && checkout ? differences(work.checkout, checkout) : [];
  if (strays.length > 0)
    remark(
      ship,
      story,
      `Your checkout changed while it was being built: ${listSome(strays)}. If that was not you, the builder wrote outside its worktree.`,
    );
  work.checkout = null;
  return work.tree !== before;
}
