import { canonicalId, parentId, titleFromKey } from "./ids.ts";
import { nextStory, type Sprint } from "./sprint.ts";
import { findEpicRow } from "./tracker/epic-rows.ts";

export interface StoryStatus {
  id: string;
  key: string;
  /** In today's words: `drafted` is given as `ready-for-dev`. */
  status: string;
  title: string;
  epic: string;
}

export interface EpicStatus {
  id: string;
  title: string;
  /** Null when the tracker has no row for the epic. */
  status: string | null;
}

export interface SprintOverview {
  /** The key of the story that create-story would take. */
  next: string | null;
  stories: StoryStatus[];
  epics: EpicStatus[];
}

export function overviewOf(sprint: Sprint): SprintOverview {
  const { tracker } = sprint;
  const epics = new Map<string, EpicStatus>();
  const stories = sprint.stories.map(({ id, entry, definition }) => {
    const epicId = parentId(id);
    const row = tracker && findEpicRow(tracker, epicId);
    const epic = epics.get(canonicalId(epicId)) ?? { id: epicId, title: "", status: row?.status ?? null };
    epics.set(canonicalId(epicId), epic);
    epic.title ||= definition?.epic.title ?? "";
    const title = definition?.title ?? titleFromKey(entry.key);
    return { id, key: entry.key, status: entry.status, title, epic: epic.id };
  });

  // An epic whose file is gone often lives on in a comment.
  for (const line of tracker?.lines ?? []) {
    if (!line.includes("Epic")) continue;
    const [, id = "", title = ""] = /^\s*#\s*Epic (\S+): +(.+)/.exec(line) ?? [];
    const epic = epics.get(canonicalId(id));
    if (epic) epic.title ||= title.trim();
  }
  return { next: nextStory(sprint)?.entry.key ?? null, stories, epics: [...epics.values()] };
}
