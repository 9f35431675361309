import type { Failure } from "@stepwright/parser";
import { epicKey, parentId } from "../ids.ts";
import { isWaitingEpic } from "../statuses.ts";
import type { TrackerEdit } from "../tracker/edit-tracker.ts";
import { findEpicRow } from "../tracker/epic-rows.ts";
import type { Entry, Tracker } from "../tracker/read-tracker.ts";
import type { PickedStory } from "./pick.ts";

/** The row of a story's epic. Story 2.4.1 belongs to epic 2 when there is no epic 2.4. */
export function epicRowOf(tracker: Tracker, storyId: string): Entry | undefined {
  const epic = parentId(storyId);
  return findEpicRow(tracker, epic) ?? (epic.includes(".") ? epicRowOf(tracker, epic) : undefined);
}

/** Why no story may be added to this story's epic, if that is so. */
export function closedEpic(tracker: Tracker, storyId: string): Failure | undefined {
  const row = epicRowOf(tracker, storyId);
  if (!row || isWaitingEpic(row.status) || row.status === "in-progress") return undefined;
  const place = { file: tracker.file, line: row.index + 1 };
  return row.status === "done"
    ? {
        code: "epic-done",
        message: `${row.key} is done; set it to in-progress to go on with it, or put the story in a new epic.`,
        ...place,
      }
    : {
        code: "epic-status",
        message: `${row.key} has ${row.value ? `the status "${row.value}"` : "no status"}; set it to backlog or in-progress to go on with it.`,
        ...place,
      };
}

/** Marks a story as ready and its epic as begun. A row that is further on stays as it is. */
export function markReady(tracker: Tracker, { id, key, definition }: PickedStory): TrackerEdit {
  const rows = tracker.entries.filter((entry) => entry.key === key);
  const epicRow = epicRowOf(tracker, id);
  const edit: TrackerEdit = {
    statuses: rows.filter(({ status }) => status === "backlog").map((entry) => ({ entry, status: "ready-for-dev" })),
    additions: [],
  };
  if (epicRow && isWaitingEpic(epicRow.status)) edit.statuses.push({ entry: epicRow, status: "in-progress" });
  if (rows.length === 0) {
    const epic = parentId(id);
    const newEpic = {
      epic: { key: epicKey(epic), status: "in-progress" },
      retrospective: { key: `${epicKey(epic)}-retrospective`, status: "optional" },
    };
    const stories = [{ key, status: "ready-for-dev" }];
    edit.additions.push({ id: epic, title: definition.epic.title, stories, ...(!epicRow && newEpic) });
  }
  return edit;
}
