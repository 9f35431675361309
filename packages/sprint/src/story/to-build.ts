import { stemOf } from "@stepwright/files";
import type { Failure } from "@stepwright/parser";
import { nameOf, type Sprint } from "../sprint.ts";
import { isWaitingEpic } from "../statuses.ts";
import type { StoryFile } from "../story-files.ts";
import type { TrackerEdit } from "../tracker/edit-tracker.ts";
import type { Tracker } from "../tracker/read-tracker.ts";
import { findStory } from "./pick.ts";
import { readProgress } from "./progress.ts";
import { epicRowOf } from "./track.ts";

/** A story for dev-story to build. Its status is its row's, or its file's where it has no row. */
export interface StoryToBuild {
  /** Null for a file that the tracker and the epics know nothing of. */
  id: string | null;
  key: string;
  file: string | undefined;
  status: string | undefined;
  /** Its file is one that build wrote. */
  isSpec: boolean;
}

/** The stories that are ready or under way, in the tracker's order, or with no tracker in that of their files. */
export async function storiesToBuild(sprint: Sprint): Promise<StoryToBuild[]> {
  const isOpen = (status: string | undefined): boolean => status === "ready-for-dev" || status === "in-progress";
  if (!sprint.tracker) {
    const written = await Promise.all(sprint.storyFiles.map(({ path }) => storyInFile(sprint, path)));
    return written.filter(({ status }) => isOpen(status));
  }
  const rows = sprint.stories.filter(({ entry }) => isOpen(entry.status));
  return Promise.all(
    rows.map(async (row) => {
      const { id, entry } = row;
      return { id, key: entry.key, status: entry.status, ...placed(await sprint.fileOf(nameOf(row))) };
    }),
  );
}

/** The story that a person means by its number, its key or the path of its file. */
export async function storyToBuild(sprint: Sprint, wanted: string): Promise<StoryToBuild> {
  const { files } = sprint.survey;
  if ((await files.kind(wanted)) === "file") return storyInFile(sprint, files.localPath(wanted));
  const { story } = findStory(sprint, wanted);
  const { file, isSpec } = placed(await sprint.fileOf(story));
  const status = story.status ?? (file && (await storyInFile(sprint, file)).status);
  return { id: story.id, key: story.key, file, status, isSpec };
}

function placed(found: StoryFile | undefined): Pick<StoryToBuild, "file" | "isSpec"> {
  return { file: found?.path, isSpec: found?.spec !== undefined };
}

async function storyInFile(sprint: Sprint, file: string): Promise<StoryToBuild> {
  for (const row of sprint.stories) {
    const found = await sprint.fileOf(nameOf(row));
    const { key, status } = row.entry;
    if (found?.path === file || key === stemOf(file)) return { id: row.id, key, status, ...placed(found), file };
  }
  const { status } = readProgress((await sprint.survey.files.peek(file)) ?? "");
  const isSpec = /^(?:tech-)?spec-/.test(stemOf(file));
  return { id: null, key: stemOf(file), file, status, isSpec };
}

/** Why dev-story must leave this story alone, if it must. */
export function whyNotToBuild({ id, key, file, status, isSpec }: StoryToBuild, force: boolean): Failure | undefined {
  if (!file) {
    return { code: "story-not-written", message: `${key} has no file; write it with \`bmad run create-story ${id}\`.` };
  }
  if (isSpec) {
    return {
      code: "story-is-spec",
      message: `This is a spec, with statuses of its own; go on with \`bmad resume ${file}\`.`,
      file,
    };
  }
  if (status !== "done" || force) return undefined;
  return {
    code: "story-done",
    message: `${key} is done; \`bmad run dev-story ${id ?? file} --force\` opens it again.`,
    file,
  };
}

/** Gives a story's rows this status, and marks its epic as begun. */
export function moveRow(tracker: Tracker, { id, key }: Pick<StoryToBuild, "id" | "key">, status: string): TrackerEdit {
  const rows = tracker.entries.filter((entry) => entry.key === key && entry.status !== status);
  const epicRow = id ? epicRowOf(tracker, id) : undefined;
  const statuses = rows.map((entry) => ({ entry, status }));
  if (epicRow && isWaitingEpic(epicRow.status)) statuses.push({ entry: epicRow, status: "in-progress" });
  return { statuses, additions: [] };
}
