import { posix } from "node:path";
import { isWithin, stemOf, tidyPath } from "@stepwright/files";
import { InputError, listSome } from "@stepwright/parser";
import { rowStatusOf } from "../specs/spec.ts";
import { type FolderStory, folderStory, type SpecFolder } from "../specs/spec-folder.ts";
import type { Sprint } from "../sprint.ts";
import { EARLIER_STORIES, type PickedStory } from "./pick.ts";

export interface Listed {
  folder: SpecFolder;
  story: FolderStory;
}

/** The first story with no file, in the folder that has been begun if there is one. */
export function nextListed(folders: readonly SpecFolder[]): Listed | undefined {
  const open = folders.filter(({ stories }) => stories.some(({ spec }) => !spec));
  const folder = open.find(({ stories }) => stories.some(({ spec }) => spec)) ?? open[0];
  const story = folder?.stories.find(({ spec }) => !spec);
  return folder && story && { folder, story };
}

/**
 * The story of a spec folder that a person means by its id, key or file, by `FOLDER ID`, or by
 * `spec folder FOLDER, story id ID`. A folder alone means its next story.
 */
export function findListed({ specFolders, survey }: Sprint, wanted: string): Listed | undefined {
  const typed = wanted.trim().replace(/^spec folder\s+/i, "");
  const folderAt = (name: string): SpecFolder | undefined =>
    specFolders.find(
      ({ folder }) => folder === survey.files.localPath(name) || posix.basename(folder) === tidyPath(name),
    );
  const whole = folderAt(typed);
  if (whole)
    return nextListed([whole]) ?? { folder: whole, story: folderStory(whole, whole.stories.at(-1)?.id ?? "1") };
  const [, place = "", id = ""] = /^(.+?),?\s+(?:story\s+(?:id\s+)?)?(\S+)$/i.exec(typed) ?? [];
  const named = place ? folderAt(place) : undefined;
  if (named) return { folder: named, story: folderStory(named, id) };

  const name = typed.replace(/^story\s+(?:id\s+)?/i, "");
  const key = name.endsWith(".md") ? stemOf(tidyPath(name)) : name;
  const isPath = tidyPath(name).includes("/");
  const found = specFolders
    .filter(({ folder }) => !isPath || isWithin(folder, survey.files.localPath(name)))
    .flatMap((folder) => {
      const story = folder.stories.find((own) => own.id === key.replaceAll(".", "-") || own.key === key);
      return story ? { folder, story: folderStory(folder, story.id) } : [];
    });
  if (found.length < 2) return found[0];
  const names = found.map(({ folder, story }) => `"${posix.basename(folder.folder)} ${story.id}"`);
  throw new InputError(
    "ambiguous-story",
    `More than one spec folder has a story "${name}"; name one of ${listSome(names)}.`,
  );
}

/** A listed story as the epics would give it: the folder is its epic, and its description its one criterion. */
export function placeListed({ folder, story }: Listed): PickedStory {
  const { id, key, title, description, invokeDevWith, line, file, spec } = story;
  const list = folder.listFile ?? folder.folder;
  const criterion = (description || title).replace(/\n(?=.)/g, "\n   ");
  const notes = invokeDevWith.trim() ? ["**Notes for the developer:**", invokeDevWith.trim()] : [];
  const body = [title, "**Acceptance Criteria:**", `1. ${criterion}`, ...notes].join("\n\n");
  const epic = {
    id: posix.basename(folder.folder),
    title: folder.title,
    goal: "",
    heading: "",
    file: folder.specFile ?? list,
  };
  const earlier = folder.stories
    .slice(0, folder.stories.indexOf(story))
    .filter((other) => other.spec)
    .reverse();
  const [previous] = earlier;
  return {
    id,
    key,
    title,
    status: rowStatusOf(story.status),
    definition: { id, title, heading: "", epic, file: list, line, body, cancelled: false, specified: true },
    file,
    exists: spec !== undefined,
    specFolder: folder.folder,
    siblings: folder.stories
      .filter((other) => other !== story)
      .map((other) => ({ id: other.id, title: other.title, status: rowStatusOf(other.status) })),
    previous: previous ? { id: previous.id, key: previous.key, title: previous.title, file: previous.file } : null,
    earlierFiles: earlier.slice(0, EARLIER_STORIES).map((other) => other.file),
  };
}

/** A story's text as its file holds it. In a spec folder its status is in the frontmatter, where build looks for it. */
export function asStoryFile({ specFolder, title }: PickedStory, text: string): string {
  const [line, status] = /^Status: (\S+)\s*\n/m.exec(text) ?? [];
  if (!specFolder || !line || text.startsWith("---")) return text;
  const keys = [
    `title: ${JSON.stringify(title)}`,
    "type: 'feature'",
    `status: '${status}'`,
    "review_loop_iteration: 0",
  ];
  return ["---", ...keys, "---", "", text.replace(line, "")].join("\n");
}
