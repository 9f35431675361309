import { posix } from "node:path";
import { describeFailure } from "@stepwright/parser";
import { disagreements, mistypedSpecs } from "./disagreements.ts";
import { canonicalId, parentId, titleFromKey } from "./ids.ts";
import { rowStatusOf } from "./specs/spec.ts";
import { hasOrder, type Sprint } from "./sprint.ts";
import { nextToWrite } from "./story/choose.ts";
import { knownStories } from "./story/pick.ts";
import { statusByFile } from "./story-files.ts";
import { findEpicRow } from "./tracker/epic-rows.ts";
import { statusWarnings } from "./tracker/warnings.ts";

export interface StoryStatus {
  id: string;
  key: string;
  /** In today's words: `drafted` is given as `ready-for-dev`, and a spec's `in-review` as `review`. */
  status: string;
  title: string;
  /** The id of its epic, or the path of its spec folder. */
  epic: string;
}

export interface EpicStatus {
  id: string;
  title: string;
  /** Null when the tracker has no row for the epic. */
  status: string | null;
  /** The name of the spec folder that stands for an epic here. */
  specFolder?: string;
}

export interface SprintOverview {
  /** The key of the story that create-story would write. */
  next: string | null;
  stories: StoryStatus[];
  epics: EpicStatus[];
}

/** The stories of both shapes of project, with what keeps the next from being written and what does not agree. */
export async function overviewOf(sprint: Sprint): Promise<SprintOverview & { warnings: string[] }> {
  const [{ stories, epics }, { next, warnings }, differing] = await Promise.all([
    ofEpics(sprint),
    nextOf(sprint),
    disagreements(sprint),
  ]);
  const folders = sprint.specFolders.filter((folder) => folder.stories.length > 0);
  return {
    next,
    stories: [
      ...stories,
      ...folders.flatMap(({ folder, stories: own }) =>
        own.map(({ id, key, status, title }) => ({ id, key, status: rowStatusOf(status), title, epic: folder })),
      ),
    ],
    epics: [
      ...epics,
      ...folders.map(({ folder, title }) => ({ id: folder, title, status: null, specFolder: posix.basename(folder) })),
    ],
    warnings: [
      ...(sprint.tracker ? statusWarnings(sprint.tracker) : []),
      ...warnings,
      ...differing,
      ...(await mistypedSpecs(sprint)),
      // Where there is no tracker to plan, nothing else would tell of these.
      ...(sprint.goesByFiles ? sprint.epics.unread() : []),
      ...sprint.specFolders.flatMap((folder) => folder.warnings),
    ],
  };
}

async function ofEpics(sprint: Sprint): Promise<Omit<SprintOverview, "next">> {
  const { tracker } = sprint;
  const rows = sprint.goesByFiles
    ? await Promise.all(
        knownStories(sprint).map(async (story) => {
          const status = await statusByFile(sprint.survey, await sprint.fileOf(story));
          return { ...story, status: status === "backlog" && story.definition?.cancelled ? "cancelled" : status };
        }),
      )
    : sprint.stories.map(({ id, entry: { key, status }, definition }) => ({ id, key, status, definition }));

  const epics = new Map<string, EpicStatus>();
  const stories = rows.map(({ id, key, status, definition }) => {
    const epicId = parentId(id);
    const row = tracker && findEpicRow(tracker, epicId);
    const epic = epics.get(canonicalId(epicId)) ?? { id: epicId, title: "", status: row?.status ?? null };
    epics.set(canonicalId(epicId), epic);
    epic.title ||= definition?.epic.title ?? "";
    return { id, key, status, title: definition?.title ?? titleFromKey(key), epic: epic.id };
  });

  // An epic whose file is gone often lives on in a comment.
  for (const line of tracker?.lines ?? []) {
    if (!line.includes("Epic")) continue;
    const [, id = "", title = ""] = /^\s*#\s*Epic (\S+): +(.+)/.exec(line) ?? [];
    const epic = epics.get(canonicalId(id));
    if (epic) epic.title ||= title.trim();
  }
  return { stories, epics: [...epics.values()] };
}

async function nextOf(sprint: Sprint): Promise<{ next: string | null; warnings: string[] }> {
  const next = hasOrder(sprint) ? await nextToWrite(sprint) : null;
  if (next === null || typeof next === "string") return { next, warnings: [] };
  // A list that cannot be read has a warning of its own.
  const isTold = ["no-backlog-story", "bad-story-list"].includes(next.code);
  return { next: null, warnings: isTold ? [] : [`The next story cannot be written. ${describeFailure(next)}`] };
}
