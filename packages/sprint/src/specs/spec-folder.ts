import { posix } from "node:path";
import { type ProjectFiles, stemOf, tidyPath } from "@stepwright/files";
import { describeFailure, type Failure, InputError, listSome, textsOf, toFailure } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { slugOf } from "../ids.ts";
import { readSpec, type Spec } from "./spec.ts";
import { type ListedStory, readStoryList } from "./story-list.ts";

/** A plan that stands in for epics and tracker: `SPEC.md`, `stories.yaml`, and a file for each story that was begun. */
export interface SpecFolder {
  folder: string;
  title: string;
  /** Its `SPEC.md`, if it has one. */
  specFile: string | undefined;
  /** The documents that must be read with it. */
  companions: string[];
  /** Its `stories.yaml`, if it has one. */
  listFile: string | undefined;
  /** In the order in which they are to be built. */
  stories: FolderStory[];
  /** Why its list could not be read. */
  fault?: Failure;
  warnings: string[];
}

export interface FolderStory extends ListedStory {
  /** Its file's name, without `.md`. */
  key: string;
  /** Where it is written, or will be. */
  file: string;
  /** The files that have its id. More than one is a fault. */
  matches: string[];
  spec: Spec | undefined;
  /** Its spec's, `backlog` while it has none, and `draft` when the spec gives none. */
  status: string;
}

const SPEC_FILE = "SPEC.md";
const LIST_FILE = "stories.yaml";

/** The project's spec folders. One whose list cannot be read has no stories, and a warning that says why. */
export async function findSpecFolders({ files, layout }: Survey): Promise<SpecFolder[]> {
  const found = (await Promise.all(layout.searchFolders.map((folder) => layout.filesIn(folder)))).flat();
  const present = new Set(found);
  // Other tools have files of these names too, so one alone counts only in a folder that is named as BMad names them.
  const isSpecFolder = (folder: string): boolean =>
    /(?:^|\/)(?:specs\/[^/]+|spec-[^/]+)$/.test(folder) ||
    [SPEC_FILE, LIST_FILE].every((name) => present.has(tidyPath(folder, name)));
  const marks = found.filter((path) => [SPEC_FILE, LIST_FILE].includes(posix.basename(path)));
  const folders = [...new Set(marks.map((path) => posix.dirname(path)))].filter(isSpecFolder);
  return Promise.all(
    folders.map((folder) =>
      readSpecFolder(files, folder).catch(async (error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        const fault = toFailure(error);
        return { ...(await describe(files, folder)), stories: [], fault, warnings: [describeFailure(fault)] };
      }),
    ),
  );
}

export async function readSpecFolder(files: ProjectFiles, path: string): Promise<SpecFolder> {
  const folder = files.localPath(path);
  const about = await describe(files, folder);
  if (!about.listFile) return { ...about, stories: [], warnings: [] };
  const list = readStoryList((await files.read(about.listFile)) ?? "", about.listFile);
  const home = tidyPath(folder, "stories");
  const written = (await files.list(home))
    .filter(({ name, kind }) => kind === "file" && name.endsWith(".md"))
    .map(({ name }) => tidyPath(home, name));

  const stories = await Promise.all(
    list.stories.map(async (story): Promise<FolderStory> => {
      const matches = written.filter((file) => posix.basename(file).startsWith(`${story.id}-`));
      const [file = tidyPath(home, `${story.id}-${slugOf(story.title)}.md`)] = matches;
      const spec = matches.length > 0 ? readSpec(file, (await files.read(file)) ?? "") : undefined;
      return { ...story, key: stemOf(file), file, matches, spec, status: spec ? spec.status || "draft" : "backlog" };
    }),
  );
  const claimed = new Set(stories.flatMap(({ matches }) => matches));
  const strays = written.filter((file) => !claimed.has(file)).map((file) => posix.basename(file));
  const warnings = [
    ...list.warnings,
    ...stories.filter(({ matches }) => matches.length > 1).map((story) => `${home}: ${ambiguity(story)}`),
    ...(strays.length > 0 ? [`${about.listFile} has no entry for ${listSome(strays)}.`] : []),
  ];
  return { ...about, stories, warnings };
}

async function describe(files: ProjectFiles, folder: string): Promise<Omit<SpecFolder, "stories" | "warnings">> {
  const [specFile, listFile] = [tidyPath(folder, SPEC_FILE), tidyPath(folder, LIST_FILE)];
  const text = await files.peek(specFile);
  const { title, frontmatter } = readSpec(`${folder}.md`, text ?? "");
  const companions = textsOf(frontmatter.companions).map(async (name) => {
    const beside = tidyPath(folder, name);
    return files.localPath((await files.kind(beside)) ? beside : name.replace(/^\{project-root\}\//, ""));
  });
  return {
    folder,
    title,
    specFile: text === undefined ? undefined : specFile,
    companions: await Promise.all(companions),
    listFile: (await files.kind(listFile)) === "file" ? listFile : undefined,
  };
}

/** Stops unless the folder has a list that could be read. */
export function requireList({ folder, listFile, fault }: SpecFolder): void {
  if (fault) throw new InputError(fault.code, fault.message, fault);
  if (listFile) return;
  const message = `This spec has no ${LIST_FILE}; break it into stories with \`bmad run spec\`, or write epics for it.`;
  throw new InputError("no-story-list", message, { file: folder });
}

/** The story with exactly this id. */
export function folderStory(folder: SpecFolder, id: string): FolderStory {
  requireList(folder);
  const { listFile, stories } = folder;
  const story = stories.find((listed) => listed.id === id);
  if (!story) {
    const ids = stories.map((listed) => listed.id);
    const message = `There is no story "${id}" in this list; it has ${listSome(ids, 12) || "none"}.`;
    throw new InputError("unknown-story", message, { file: listFile });
  }
  if (story.matches.length > 1) throw new InputError("ambiguous-story", ambiguity(story), { file: story.file });
  return story;
}

function ambiguity({ id, matches }: FolderStory): string {
  return `Story ${id} has more than one file (${listSome(matches.map((file) => posix.basename(file)))}); keep one.`;
}
