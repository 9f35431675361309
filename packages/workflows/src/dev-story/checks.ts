import type { Action, ActionContext } from "@stepwright/engine";
import { count, type Failure, listSome } from "@stepwright/parser";
import { isBlockedStatus, type Progress } from "@stepwright/sprint";
import { guardWork } from "../guard/guard-work.ts";
import { followsWork, guardTracker } from "../sprint/guard-tracker.ts";
import { surveyFor } from "../survey.ts";
import { type Building, bindProgress, boxesOf, buildingOf, moveStory, note, progressOf } from "./building.ts";
import { changesSince, type IsPaper, papersOf } from "./changes.ts";

/** As many failures in a row as the workflow itself allows. */
const MOST_IDLE_ROUNDS = 3;
const MOST_FILES_NAMED = 200;

/** After any work, the story's status is again what code has found it to be. */
export const guardStory: Action = async (run) => {
  const story = buildingOf(run);
  if (!story.status || !followsWork(run)) return guardWork(run);
  const had = await moveStory(run, story, story.status);
  await guardWork(run);
  if (had.some(isBlockedStatus)) {
    const message = `The work has marked ${story.key} as blocked; see its notes. It stays ${story.status}.`;
    return run.block({ code: "blocked", message, file: story.file }, story.again ? { step: story.again } : undefined);
  }
  // Setting it to review is what the workflow's own checklist asks for.
  const claimed = had.filter((status) => status !== "review");
  if (claimed.length > 0)
    run.warn(`The work set ${story.key} to ${listSome(claimed)}; it was put back to ${story.status}.`);
};

/** Ends a round: finds the next task, and stops a run that is getting nowhere. */
export const countTasks: Action = async (run) => {
  const story = buildingOf(run);
  const progress = await progressOf(run, story.file);
  const [open, boxes] = [boxesOf(progress, "open"), boxesOf(progress, "boxes")];
  const idleRounds = open === 0 || open < story.open ? 0 : story.idleRounds + 1;
  note(run, { open, idleRounds: idleRounds % MOST_IDLE_ROUNDS });
  bindProgress(run, progress, idleRounds > 0 ? "The last round ticked nothing: do the task and tick it, or halt." : "");
  if (idleRounds < MOST_IDLE_ROUNDS)
    return run.tell(boxes > 0 ? `${boxes - open} of ${count(boxes, "box", "boxes")} ticked.` : "");
  const stuck = unticked(story.file, progress);
  if (stuck)
    await run.block({ ...stuck, message: `${MOST_IDLE_ROUNDS} rounds in a row have ticked nothing. ${stuck.message}` });
};

/** Nobody is asked to sign off a story that is plainly not built. */
export const checkBuilt: Action = async (run) => {
  const { paths } = await requireBuilt(run);
  if (paths.length > 0) run.bind({ changed_files: listSome(paths, MOST_FILES_NAMED) });
};

/** Moves the story to review, and only one that has been built. */
export const handOver: Action = async (run) => {
  const { progress, paths } = await requireBuilt(run);
  const story = buildingOf(run);
  if (story.status !== "in-progress") return;
  const unlisted = paths.filter((path) => !progress.fileList.includes(path));
  if (unlisted.length > 0) run.warn(`The File List of ${story.file} lacks ${listSome(unlisted)}.`);
  await setStatus(run, "review");
  run.tell(`${story.key} is in review.`);
};

/** The closing steps are work too, and may have undone something. What a team runs after them may move the story on. */
export const closeStory: Action = async (run) => {
  await handOver(run);
  note(run, { status: null });
};

async function setStatus(run: ActionContext, status: "in-progress" | "review"): Promise<void> {
  await moveStory(run, buildingOf(run), status);
  await guardTracker(run);
  note(run, { status });
}

/** Returns only if the story has been built. Otherwise the run halts, and goes back to the work when it is resumed. */
async function requireBuilt(run: ActionContext): Promise<{ progress: Progress; paths: string[] }> {
  const story = buildingOf(run);
  const { file, again, wasForced } = story;
  const progress = await progressOf(run, file);
  const isPaper = papersOf(file, (await surveyFor(run)).layout.implementation);
  const { any, paths } = await changesSince(run.files, story.before, isPaper);
  if (any === undefined) run.warn("Whether the work changed any file was not checked: there are too many, and no git.");

  const lacks = unticked(file, progress);
  const doubt = lacks
    ? undefined
    : (tasksRemoved(story, progress) ?? (any === false ? await nothingChanged(run, progress, isPaper) : undefined));
  const fault = lacks ?? (run.options.force && !wasForced ? undefined : doubt);
  if (!fault) {
    if (doubt) run.warn(`${doubt.message} That was accepted with --force.`);
    note(run, { isRefused: false });
    return { progress, paths };
  }

  await setStatus(run, "in-progress");
  const isToRework = story.isRefused && again !== null;
  note(run, { isRefused: !isToRework, open: boxesOf(progress, "open") });
  bindProgress(run, progress, `It was not accepted as built: ${fault.message}`, false);
  if (isToRework) return run.goTo({ step: again });
  const ways = `\`bmad resume ${run.id}\` ${again ? "goes back to the work" : "looks again"}; with --force, the story is taken as it is.`;
  return run.block(doubt && !wasForced ? { ...fault, message: `${fault.message} ${ways}` } : fault);
}

function tasksRemoved({ boxes, file }: Building, progress: Progress): Failure | undefined {
  const lost = boxes - boxesOf(progress, "boxes");
  const message = `${count(lost, "box", "boxes")} of the story's tasks went missing in place of being ticked.`;
  return lost > 0 ? { code: "tasks-removed", message, file } : undefined;
}

function unticked(file: string, { tasks }: Progress): Failure | undefined {
  const open = tasks.filter((task) => task.open > 0);
  const [first] = open;
  const message = `The story has ${count(open.length, "task")} that ${open.length === 1 ? "is" : "are"} not ticked.`;
  return first && { code: "tasks-open", message, file, line: first.line };
}

/** A story that came with every task ticked was built before this run, and shows that by the files that it lists. */
async function nothingChanged(
  run: ActionContext,
  { fileList }: Progress,
  isPaper: IsPaper,
): Promise<Failure | undefined> {
  const { boxes, openAtStart, file } = buildingOf(run);
  const words = boxes > 0 && openAtStart === 0 ? fileList.split(/[\s`()[\]|*,:]+/) : [];
  const named = words.filter((word) => /\w[./]\w/.test(word) && !isPaper(word));
  if ((await Promise.all(named.map((path) => run.files.kind(path)))).includes("file")) return undefined;
  return { code: "nothing-changed", message: "Nothing has changed but the story's own papers.", file };
}
