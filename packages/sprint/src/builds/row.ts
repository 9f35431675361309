import type { TrackedStory } from "../link.ts";
import { isWaitingEpic, STORY_STATUSES } from "../statuses.ts";
import { epicRowOf } from "../story/track.ts";
import type { TrackerEdit } from "../tracker/edit-tracker.ts";
import type { Tracker } from "../tracker/read-tracker.ts";

/** Moves a story's row on, and an epic that has not begun with it. No status goes down, and an invented one stays. */
export function raiseRow(tracker: Tracker, { id, entry }: TrackedStory, status: string): TrackerEdit {
  const rank = STORY_STATUSES.indexOf(entry.status);
  if (rank < 0 || rank >= STORY_STATUSES.indexOf(status)) return { statuses: [], additions: [] };
  const epic = epicRowOf(tracker, id);
  const begun = epic && isWaitingEpic(epic.status) ? [{ entry: epic, status: "in-progress" }] : [];
  return { statuses: [{ entry, status }, ...begun], additions: [] };
}
