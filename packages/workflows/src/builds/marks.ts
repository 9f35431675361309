import type { ActionContext } from "@stepwright/engine";
import { commitOf } from "@stepwright/git";
import { InputError } from "@stepwright/parser";
import { contextOf } from "@stepwright/review";
import {
  bodyOf,
  countTasks,
  type Duties,
  editTracker,
  type Keys,
  keyOf,
  type Marks,
  raiseRow,
  readSpec,
  readSprint,
  storyOfSpec,
} from "@stepwright/sprint";
import { protectionOf } from "../protection.ts";
import { surveyFor } from "../survey.ts";
import { type Build, type BuildAction, block, look, mark, recordOutcome, takeUp } from "./build.ts";
import { PLANNING } from "./route.ts";

export type Entering = Marks & Pick<Duties, "baseline"> & { isPlanning: boolean };

const NOT_BEGUN = ["draft", "ready-for-dev", "done"];

/** What code records at the start of a step, however the run came to it. */
export const enter: BuildAction<Entering> = async (run, build, { status, row, baseline, isPlanning }) => {
  const file = build.file ?? run.document ?? run.variables.spec_file;
  if (!file) {
    const message = `This step needs a spec; start again with \`bmad run ${run.workflow.name} SPEC\`.`;
    return run.halt({ code: "no-spec", message });
  }
  takeUp(run, build, run.files.localPath(file));
  const wasThere = build.text !== undefined || !build.router;
  const text = await look(run, build);
  if (text === undefined && wasThere && !isPlanning) return block(run, build, "The spec is gone; put it back.");
  Object.assign(build, { note: undefined, faults: undefined, retries: 0, isStub: false });
  build.tasks = countTasks(bodyOf(text ?? ""));

  const spec = readSpec(file, text ?? "");
  const keys: Keys = status ? { status } : {};
  // A step with no status of its own takes the work up again where it was blocked.
  if (!status && spec.status === "blocked") keys.status = row ?? "in-review";
  build.base = spec.baseline ?? build.base;
  if (baseline) {
    // Work that has begun may have been committed, and a later baseline would hide that from the review.
    const kept = (baseline.isKept || !NOT_BEGUN.includes(spec.status)) && keyOf(text ?? "", baseline.key);
    build.base = kept || (await commitOf(run.files));
    keys[baseline.key] = build.base ?? baseline.without;
  } else if (row) build.base ??= await commitOf(run.files);
  await mark(run, build, keys);
  if (row) await moveRow(run, build, row);

  if (isPlanning) return;
  const context = await contextOf(run, await protectionOf(run.files), { path: file, text: text ?? "" });
  run.load([
    { name: PLANNING, strategy: "FULL_LOAD", files: [] },
    { name: "context", strategy: "FULL_LOAD", files: context.map(({ path }) => path) },
  ]);
};

/** What is recorded before the commit, so that the commit holds it. */
export const close: BuildAction<Marks> = async (run, build, { status = "done", row }) => {
  if ((await look(run, build)) === undefined) return block(run, build, "The work has left no spec.");
  await mark(run, build, { status });
  await recordOutcome(run, build, status);
  if (row) await moveRow(run, build, row);
};

async function moveRow(run: ActionContext, { file = "" }: Build, status: string): Promise<void> {
  const survey = await surveyFor(run);
  const { tracker } = survey.layout;
  if (!(await run.files.kind(tracker))) return;
  try {
    await run.update(tracker, async (text = "") => {
      const sprint = await readSprint(survey, text);
      const named = sprint.stories.find(({ entry }) => entry.key === run.variables.story_key);
      const story = (await storyOfSpec(sprint, file)) ?? named;
      if (!story && /(?:^|\/)spec-\d+-\d+-[^/]*$/.test(file))
        run.warn(`No one row of ${tracker} is for ${file}, so none was moved.`);
      if (!sprint.tracker || !story) return text;
      const edit = raiseRow(sprint.tracker, story, status);
      if (edit.statuses.length > 0) run.tell(`${story.entry.key} is now ${status} in ${tracker}.`);
      return editTracker(sprint.tracker, edit, run.now);
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    run.warn(`${tracker} was not brought up to date. ${error.message}`);
  }
}
