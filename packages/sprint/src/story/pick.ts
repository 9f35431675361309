import { posix } from "node:path";
import { isWithin, tidyPath } from "@stepwright/files";
import { closestName, InputError, listSome, naturalOrder } from "@stepwright/parser";
import type { StoryDefinition } from "../epics/parse-epics.ts";
import {
  canonicalId,
  parentId,
  readKey,
  sameId,
  slugOf,
  storyKey,
  titleFit,
  titleFromKey,
  titleWords,
} from "../ids.ts";
import { SPEC_PREFIX } from "../specs/spec.ts";
import { nameOf, type Sprint } from "../sprint.ts";
import { folderForStory, type StoryFile, type StoryName } from "../story-files.ts";
import type { KnownStory } from "./known-story.ts";
import { findKin, type Kin } from "./learned/kin.ts";

/** The story to write, with all that later steps need to know of the sprint. */
export interface PickedStory extends KnownStory {
  definition: StoryDefinition;
  /** Where it is written already, or will be. */
  file: string;
  exists: boolean;
  /** The spec that build has made for it, where it has no file of its own. */
  spec?: string;
  /** The spec folder whose list it is in. Such a story has no epic and no row. */
  specFolder?: string;
  /** The other stories of its epic. */
  siblings: { id: string; title: string; status: string | null }[];
  /** The story with the highest lower number in the epic that has a file. */
  previous: (StoryName & { file: string }) | null;
  /** The files of the stories before it, the nearest first. */
  earlierFiles: string[];
  /** Absent for a story of a spec folder, and in runs that earlier releases began. */
  kin?: Kin;
}

export const EARLIER_STORIES = 12;

/** The tracker's stories in its order, then those that only the epics have. */
export function knownStories({ stories, epics }: Sprint): KnownStory[] {
  const tracked = new Set(stories.map(({ definition }) => definition));
  const untracked = epics.stories.filter((definition) => !tracked.has(definition));
  return [
    ...stories.map((story) => ({ ...nameOf(story), definition: story.definition, status: story.entry.status })),
    ...untracked.map((definition) => {
      const { id, title } = definition;
      return { id, title, key: storyKey(id, title), definition, status: null };
    }),
  ];
}

/** Finds the story that a person means by `2.4`, `2-4`, `2-4-user-auth`, `epic 2 story 4` or the path of its file. */
export function findStory(sprint: Sprint, wanted: string): { story: KnownStory; warnings: string[] } {
  const name = posix
    .basename(tidyPath(wanted.trim()))
    .replace(/\.md$/i, "")
    .replace(/^epic\s*(\S+?),?\s+story\s*/i, "$1.")
    .replace(/^(\d+) +(?=\d)/, "$1.");
  const known = knownStories(sprint);
  const byKey =
    known.find(({ key }) => key === wanted) ?? known.find(({ key }) => key.toLowerCase() === name.toLowerCase());
  if (byKey) return { story: byKey, warnings: [] };

  for (const reading of readKey(name)) {
    const words = titleWords(reading.name);
    // `2.4.1` names a story of its own; only a key's name may start with a number.
    if (words.size > 0 && !/\p{L}/u.test(reading.name)) continue;
    const fit = (story: KnownStory): number => titleFit(words, titleWords(story.title));
    const rank = (story: KnownStory): number =>
      fit(story) * 4 + Number(story.status !== null) + Number(story.status === "backlog");
    const numbered = known.filter(({ id }) => sameId(id, reading.id));
    const renumbered = known.filter(({ definition }) => definition && sameId(definition.id, reading.id));
    const [story, ...others] = (numbered.length > 0 ? numbered : renumbered).sort((a, b) => rank(b) - rank(a));
    if (!story) continue;
    const rivals = others.filter(({ status }) => status !== null).map(({ key }) => key);
    const warning = `More than one row has the number ${reading.id}; took ${story.key}, not ${listSome(rivals)}.`;
    return { story, warnings: rivals.length > 0 ? [warning] : [] };
  }
  throw unknownStory(sprint, wanted, name, known);
}

function unknownStory(
  { survey, tracker, epics }: Sprint,
  wanted: string,
  name: string,
  known: KnownStory[],
): InputError {
  const id = readKey(name)[0]?.id;
  const sameEpic = known.filter((story) => id && sameId(parentId(story.id), parentId(id))).map((story) => story.id);
  const guess = id
    ? undefined
    : closestName(
        name,
        known.map(({ key }) => key),
      );
  let remedy = "name one like 2.4, or see `bmad status`";
  if (guess) remedy = `did you mean ${guess}`;
  if (id && sameEpic.length > 0) remedy = `epic ${parentId(id)} has ${listSome([...new Set(sameEpic)], 12)}`;
  return new InputError(
    "unknown-story",
    `There is no story "${wanted}" in the tracker or the epics; ${remedy}${guess ? "?" : "."}`,
    {
      file: tracker ? survey.layout.tracker : epics.stories[0]?.file,
    },
  );
}

/** Works out where a story goes and what surrounds it. */
export async function placeStory(sprint: Sprint, story: KnownStory, definition: StoryDefinition): Promise<PickedStory> {
  const known = knownStories(sprint);
  const isSelf = (other: KnownStory): boolean => other.definition === definition;
  const inEpic = (other: KnownStory): boolean =>
    other.definition?.epic === definition.epic ||
    (other.status !== null && story.status !== null && sameId(parentId(other.id), parentId(story.id)));
  const byNumber = (a: KnownStory, b: KnownStory): number => naturalOrder(canonicalId(a.id), canonicalId(b.id));
  const siblings = known.filter((other) => !isSelf(other) && inEpic(other)).sort(byNumber);
  const lower = siblings.filter((other) => byNumber(other, story) < 0).reverse();
  const before = known
    .slice(0, known.findIndex(isSelf))
    .filter((other) => !inEpic(other))
    .reverse();

  const earlier: (KnownStory & { file: string })[] = [];
  for (const other of [...lower, ...before]) {
    if (earlier.length === EARLIER_STORIES) break;
    const file = await sprint.fileOf(other);
    if (file) earlier.push({ ...other, file: file.path });
  }

  const found = await sprint.fileOf(story);
  const existing = found?.spec ? undefined : found;
  const keys = new Set(known.map(({ key }) => key));
  // Reports and spikes have such names too, and must not draw the story into their folder.
  const written = sprint.storyFiles.filter(
    ({ key, path }) => keys.has(key) || (!SPEC_PREFIX.test(key) && earlier.some(({ file }) => file === path)),
  );
  const folder = folderForStory(story.id, written, await emptyHome(sprint));
  const previous = earlier.find(inEpic);
  return {
    ...story,
    definition,
    file: existing?.path ?? tidyPath(folder, `${safeFileName(fileStem(sprint, story, written))}.md`),
    exists: existing !== undefined,
    ...(found?.spec && { spec: found.path }),
    siblings: siblings.map(({ id, title, status }) => ({ id, title, status })),
    previous: previous ? { id: previous.id, key: previous.key, title: previous.title, file: previous.file } : null,
    earlierFiles: earlier.map(({ file }) => file),
    kin: await findKin(
      sprint,
      story,
      known.filter((other) => !isSelf(other)),
      before,
    ),
  };
}

/** Where the first story of all goes. */
async function emptyHome({ survey: { files, layout }, declaredFolder }: Sprint): Promise<string> {
  if (declaredFolder && declaredFolder !== layout.implementation && isWithin(layout.implementation, declaredFolder)) {
    return declaredFolder;
  }
  const subfolder = tidyPath(layout.implementation, "stories");
  return (await files.kind(subfolder)) === "folder" ? subfolder : layout.implementation;
}

/** Where BMad 4 is at work, a story is named as its agents look for it: `1.2.close-account`. */
function fileStem({ survey, epics }: Sprint, { id, key, title }: StoryName, written: readonly StoryFile[]): string {
  const isDotted = epics.areInPrd && written.some((file) => /^\d+\.\d+\./.test(file.key));
  return survey.config.isVersion4 || isDotted ? `${id}.${slugOf(title)}` : key;
}

/** A key is anyone's text, and must not lead into another folder. */
function safeFileName(key: string): string {
  return key.replace(/[\\/:*?"<>|{}\p{Cc}]/gu, "-");
}

/** What the person should know about how the story's definition was chosen. */
export function definitionWarnings({ epics }: Sprint, { id, key }: StoryName, definition: StoryDefinition): string[] {
  const where = ({ file, line }: StoryDefinition): string => `${file}:${line}`;
  if (!sameId(id, definition.id)) {
    return [`${key} is Story ${definition.id} in ${where(definition)}: the titles agree, though the numbers do not.`];
  }
  const others = [
    ...(epics.repeats.get(definition) ?? []),
    ...epics.stories.filter((other) => other !== definition && sameId(other.id, id)),
  ];
  if (others.length === 0) {
    return isOtherTitle(key, definition.title)
      ? [`${key} was matched by its number alone: ${where(definition)} calls Story ${id} "${definition.title}".`]
      : [];
  }
  return [`Story ${id} is defined more than once; took ${where(definition)}, not ${listSome(others.map(where))}.`];
}

/** A key that shares no word with its title, though both are in Latin letters, may be another story's. */
function isOtherTitle(key: string, title: string): boolean {
  const [name, words] = [titleWords(titleFromKey(key)), titleWords(title)];
  const isLatin = (all: Set<string>): boolean => all.size > 1 && [...all].every((word) => /^[a-z\d]+$/.test(word));
  return isLatin(name) && isLatin(words) && titleFit(name, words) === 0;
}
