import { type Answer, type Assignment, paragraphs, type RunState } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import type { NestedWorkflows } from "../host.ts";
import { readBuilt } from "../prompts/read-answers.ts";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { builderFor } from "../worktrees/prepare.ts";
import { lookAtCheckout } from "../worktrees/strays.ts";
import { assignmentOf } from "./assignment.ts";
import { park, remark } from "./setbacks.ts";

/** With `--with`, the project's own workflow runs in the worktree, and each of its requests goes to the builder. */
export async function askNested(ship: Ship, story: Story, work: Work): Promise<Assignment | undefined> {
  const { folder } = await builderFor(ship, story, work);
  work.checkout ??= await lookAtCheckout(ship);
  const state = await standing(ship, story, work, await ship.host.workflowsIn(folder));
  if (state?.request) {
    const { id: _id, prompt, stableLength: _length, draft: _draft, ...request } = state.request;
    const text = paragraphs(
      `Work in this folder, and nowhere else: ${folder}\nPaths count from there. Do not commit. The story is ${ship.yard.paths.inFolder(story.file ?? "")}.`,
      story.entry?.invokeDevWith,
      ...work.guidance,
      prompt,
    );
    return { ...request, ...assignmentOf(ship, story, work, "build"), text };
  }
  // Whatever comes next is asked for directly, on the work that is there.
  work.stage = "build";
  if (!state)
    remark(
      ship,
      story,
      `The run of ${ship.settings.with} was lost with its worktree, so a plain build request finishes the work.`,
    );
  if (!state || state.status === "completed") await ship.save(story);
  else await park(ship, story, `${state.workflow} has stopped: ${withoutWayOn(state.error?.message ?? "")}`);
  return undefined;
}

/** A nested run's own advice names a run that only its worktree knows. */
function withoutWayOn(message: string): string {
  return message.replace(/(?<=[.;?!])\s(?:(?![.;?!]\s).)*`bmad (?:run|resume) .*$/s, "").replace(/;$/, ".");
}

export async function takeNested(ship: Ship, story: Story, work: Work, given: Answer): Promise<void> {
  const { evidence, changedTests, findings: _findings, ...answer } = given;
  Object.assign(work.evidence, readBuilt({ text: "", evidence }).evidence);
  Object.assign(work.declared, readBuilt({ text: "", changedTests }).changedTests);
  const workflows = await ship.host.workflowsIn(ship.yard.builder(work.slot).folder);
  if (work.nested) {
    await workflows.answer(work.nested.run, work.nested.request, answer).catch((error) => {
      // It was taken before a kill, or it will not do. Either way the pending request is put next.
      if (!(error instanceof InputError)) throw error;
    });
  }
  await ship.save(story);
}

/**
 * The nested run as far as it goes by itself. It lives in the worktree, so it starts afresh if that was lost; but not
 * on work that was kept, which it would take for someone else's.
 */
async function standing(
  ship: Ship,
  story: Story,
  work: Work,
  workflows: NestedWorkflows,
): Promise<RunState | undefined> {
  const file = ship.yard.paths.inFolder(story.file ?? "");
  const resumed = work.nested && (await workflows.goOn(work.nested.run));
  if (work.nested && !resumed && work.kept) return undefined;
  const state =
    resumed ||
    (await workflows.start(ship.settings.with ?? "", [file], { ...ship.run.options.set, caller_commits: "true" }));
  work.nested = { run: state.run, request: state.request?.id ?? "" };
  return state;
}
