import { type Answer, type Assignment, paragraphs, type RunState } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import type { NestedWorkflows } from "../host.ts";
import { readBuilt } from "../prompts/read-answers.ts";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { builderFor } from "../worktrees/prepare.ts";
import { lookAtCheckout } from "../worktrees/strays.ts";
import { assignmentOf } from "./assignment.ts";
import { park } from "./setbacks.ts";

/** With `--with`, the project's own workflow runs in the worktree, and each of its requests goes to the builder. */
export async function askNested(ship: Ship, story: Story, work: Work): Promise<Assignment | undefined> {
  const { folder } = await builderFor(ship, story, work);
  work.checkout ??= await lookAtCheckout(ship);
  const state = await standing(ship, story, work, await ship.host.workflowsIn(folder));
  if (state.request) {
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
  if (state.status === "completed") await ship.save(story);
  else
    await park(
      ship,
      story,
      `${state.workflow} has stopped: ${state.error?.message.replace(/ [^.]*: `bmad (?:run|resume) .*$/s, "")}`,
    );
  return undefined;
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

/** The nested run as far as it goes by itself. It lives in the worktree, so it starts afresh if that was lost. */
async function standing(ship: Ship, story: Story, work: Work, workflows: NestedWorkflows): Promise<RunState> {
  const file = ship.yard.paths.inFolder(story.file ?? "");
  const resumed = work.nested && (await workflows.goOn(work.nested.run));
  const state =
    resumed ||
    (await workflows.start(ship.settings.with ?? "", [file], { ...ship.run.options.set, caller_commits: "true" }));
  work.nested = { run: state.run, request: state.request?.id ?? "" };
  return state;
}
