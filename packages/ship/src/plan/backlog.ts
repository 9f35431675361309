import { posix } from "node:path";
import { InputError, type Place } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import {
  folderStory,
  knownStories,
  parentId,
  rowStatusOf,
  type SpecFolder,
  type Sprint,
  statusInFile,
} from "@stepwright/sprint";
import type { Story } from "../state.ts";
import { type Declaration, LISTED_STORY, NUMBERED_STORY, readDeclaration } from "./dependencies.ts";

/** A story that the project knows of, whichever shape the project has. */
export interface Candidate extends Pick<Story, "id" | "key" | "title" | "file" | "entry"> {
  epic: string;
  /** In the tracker's words. */
  status: string;
  declaration: Declaration | undefined;
  place: Place;
}

/** All of a plan's stories in their order, and the files that they were read from. */
export interface Backlog {
  stories: Candidate[];
  tracker: string | null;
  specFolder: string | null;
  sources: string[];
  storyFolders: string[];
}

export async function sprintBacklog(sprint: Sprint): Promise<Backlog> {
  const { files, layout } = sprint.survey;
  const stories = knownStories(sprint).map(async (known): Promise<Candidate> => {
    const { id, key, title, definition, status } = known;
    const file = (await sprint.fileOf(known))?.path ?? null;
    const text = (status !== "done" && file && (await files.read(file))) || "";
    return {
      id,
      key,
      title: title || key,
      file,
      epic: parentId(id),
      status: definition?.cancelled && status !== "done" ? "cancelled" : (status ?? statusInFile(text) ?? "backlog"),
      declaration: readDeclaration(definition?.body ?? "", NUMBERED_STORY) ?? readDeclaration(text, NUMBERED_STORY),
      place: definition ? { file: definition.file, line: definition.line } : { file: file ?? layout.tracker },
    };
  });
  const tracker = sprint.tracker?.file ?? null;
  const folders = [layout.implementation, ...sprint.storyFiles.map(({ path }) => posix.dirname(path))];
  return {
    stories: await Promise.all(stories),
    tracker,
    specFolder: null,
    sources: [...new Set([...(tracker ? [tracker] : []), ...sprint.epics.stories.map(({ file }) => file)])],
    storyFolders: [...new Set(folders)],
  };
}

export function folderBacklog({ files }: Survey, spec: SpecFolder): Backlog {
  const { folder, listFile, specFile } = spec;
  if (!listFile) {
    const message = "This folder has no stories.yaml; have the spec workflow break it into stories.";
    throw new InputError("no-story-list", message, { file: files.localPath(folder) });
  }
  const stories = spec.stories.map(({ id }): Candidate => {
    const { title, file, status, line, description, specCheckpoint, doneCheckpoint, invokeDevWith } = folderStory(
      spec,
      id,
    );
    return {
      id,
      key: `${posix.basename(folder)}/${id}`,
      title,
      file,
      entry: { description, specCheckpoint, doneCheckpoint, invokeDevWith },
      epic: "",
      status: status === "draft" ? "backlog" : rowStatusOf(status),
      declaration: readDeclaration(description, LISTED_STORY),
      place: { file: listFile, line },
    };
  });
  return {
    stories,
    tracker: null,
    specFolder: folder,
    sources: [listFile, ...(specFile ? [specFile] : [])],
    storyFolders: [posix.join(folder, "stories")],
  };
}
