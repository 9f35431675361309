import type { ActionContext, Memo } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import { editTracker, moveRow, type Progress, readIfWhole, readProgress, withStatus } from "@stepwright/sprint";
import type { Snapshot } from "./changes.ts";

/** What dev-story knows of the story that it builds. Runs store this. */
export interface Building {
  id: string | null;
  key: string;
  file: string;
  tracker: string;
  /** The status that its file and its row are held at. Null once the workflow has let go of it. */
  status: "in-progress" | "review" | null;
  /** The step at which a task is begun, where the workflow has one. */
  again: string | null;
  before: Snapshot;
  /** How many boxes its tasks had at the start, and how many of them were open then and at the last count. */
  boxes: number;
  openAtStart: number;
  open: number;
  /** Rounds in a row that have ticked nothing. */
  idleRounds: number;
  /** The run has halted over what is missing, and is to go back to the work if that is still so on resuming. */
  isRefused: boolean;
  /** It was started with --force, which therefore says nothing about the result. */
  wasForced: boolean;
}

export const BUILDING: Memo<Building> = { key: "dev-story.building" };

export function buildingOf(run: ActionContext): Building {
  const story = run.recall(BUILDING);
  if (story) return story;
  throw new InputError(
    "no-story",
    "dev-story finds its place by the story's boxes; go on with `bmad run dev-story STORY`.",
  );
}

export function note(run: ActionContext, changes: Partial<Building>): void {
  run.remember(BUILDING, { ...buildingOf(run), ...changes });
}

export async function progressOf(run: ActionContext, file: string): Promise<Progress> {
  const text = await run.files.read(file);
  if (text?.trim()) return readProgress(text);
  throw new InputError("story-gone", `The story is gone or empty; put it back, then \`bmad resume ${run.id}\`.`, {
    file,
  });
}

export function boxesOf({ tasks }: Progress, which: "boxes" | "open"): number {
  return tasks.reduce((sum, task) => sum + task[which], 0);
}

/** Gives the story's file and its row one status, and says which others they had. */
export async function moveStory(run: ActionContext, story: Building, status: string): Promise<string[]> {
  const { file, tracker: trackerFile, key } = story;
  const had = new Set<string | undefined>();
  if ((await run.files.read(file))?.trim()) {
    await run.update(file, (text = "") => {
      had.add(readProgress(text).status);
      return withStatus(text, status);
    });
  }
  if (readIfWhole(await run.files.read(trackerFile), trackerFile)) {
    await run.update(trackerFile, (text = "") => {
      const tracker = readIfWhole(text, trackerFile);
      had.add(tracker?.entries.find((entry) => entry.key === key)?.status);
      return tracker ? editTracker(tracker, moveRow(tracker, story, status), run.now) : text;
    });
  }
  return [...had].flatMap((other) => (other && other !== status ? other : []));
}

/** Binds what the steps test and quote. `remark` goes to the executor with the task. */
export function bindProgress(run: ActionContext, { tasks }: Progress, remark = "", isBuilt = true): void {
  const open = tasks.filter((task) => task.open > 0);
  const [task] = open;
  const inHand = task
    ? `The task in hand (${tasks.length - open.length} of ${tasks.length} done so far):\n\n${task.text}`
    : `No task is open${isBuilt ? "" : ", so build whatever its acceptance criteria still lack"}.`;
  run.bind({ tasks_left: String(open.length || Number(!isBuilt)), current_task: [remark, inHand].join(" ").trim() });
}
