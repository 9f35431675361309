import { posix } from "node:path";
import { chosenDocument } from "@stepwright/discovery";
import { isWithin, stemOf } from "@stepwright/files";
import { groupBy, InputError, listSome } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { canonicalId, MOST_RIVALS, readKey, SAME_STORY, titleFit, titleWords } from "../ids.ts";
import type { EntryFinder } from "./goals.ts";
import { type EpicsFile, readEpicsFile, type StoryDefinition } from "./parse-epics.ts";
import { unreadWarnings } from "./unread.ts";
import { newestEpics } from "./versions.ts";

export interface Epics {
  /** One definition of each story, in the order of the files. Different stories may share an id. */
  stories: StoryDefinition[];
  /** Further definitions of those same stories, which were passed over. */
  repeats: Map<StoryDefinition, StoryDefinition[]>;
  /** Files that are named like epics but define no story. */
  barren: string[];
  /** Some of the stories stand in the PRD, as BMad 4 has them. */
  areInPrd: boolean;
  /** The first marker of a merge conflict. */
  conflict: EpicsFile["conflict"];
  /** On files that were passed over. */
  warnings: string[];
  /** Warnings on epics and stories that are named, but could not be read. */
  unread(): string[];
}

/** Documents that walk through an epic's stories, criteria and all, without defining them. */
const REPORT =
  /(?:^|[^a-z])(?:retros?|retrospectives?|tech-?spec|test-design|test-plan|validation-report|readiness|traceability|trace|atdd|nfr|change-proposal|old|backup|bak|superseded)(?![a-z])/;
/** A part of split epics is named after its title, which may hold any word: `epic-7-backup-and-restore.md`. */
const TITLED_PART = /^epic-?\d[\da-z.]*-(?!(?:old|backup|bak|superseded)$)/;

/** Every story that the project's epics define, wherever they are kept. `keys` are the tracker's. */
export async function findEpics(survey: Survey, keys: readonly string[] = []): Promise<Epics> {
  const { layout } = survey;
  const chosen = await chosenDocument(survey, "epics");
  if (chosen) return readEpics(survey, { files: chosen, doubtful: new Set() }, () => true);

  const inPlanning = (file: string): boolean =>
    isWithin(layout.planning, file) &&
    (isWithin(layout.implementation, layout.planning) || !isWithin(layout.implementation, file));
  const usual = await candidatesIn(survey, [layout.planning, layout.output, layout.implementation]);
  const epics = await readEpics(survey, usual, inPlanning);
  // The config may name folders that the documents are not in.
  const wider = await candidatesIn(survey, layout.searchFolders);
  if (epics.stories.length === 0) return readEpics(survey, wider, () => true);

  // A side plan may lie nearer than the one that the tracker was made from.
  const known = new Set(usual.files);
  const further = wider.files.filter((file) => !known.has(file));
  if (further.length === 0) return epics;
  const isMet = titledIn(epics.stories);
  const unmet = keys.filter((key) => !isMet(key));
  const { stories } = await readEpics(survey, { ...wider, files: further }, () => true);
  const agreeing = [...groupBy(stories, ({ file }) => file)].flatMap(([file, own]) =>
    unmet.some(titledIn(own)) ? file : [],
  );
  const isTrusted = (file: string): boolean => inPlanning(file) || agreeing.includes(file);
  return agreeing.length > 0 ? readEpics(survey, { ...usual, files: [...known, ...agreeing] }, isTrusted) : epics;
}

/** Tells whether a tracker's key has both the number and the title of one of these stories. */
function titledIn(stories: readonly StoryDefinition[]): (key: string) => boolean {
  const byId = groupBy(stories, ({ id }) => canonicalId(id));
  return (key) =>
    readKey(key).some(({ id, name }) =>
      (byId.get(canonicalId(id)) ?? [])
        .slice(0, MOST_RIVALS)
        .some(({ title }) => titleFit(titleWords(name), titleWords(title)) >= SAME_STORY),
    );
}

interface Candidates {
  files: string[];
  /** Those of them that may be reports. They count only for epics that no other file defines. */
  doubtful: Set<string>;
}

async function candidatesIn({ layout }: Survey, folders: readonly string[]): Promise<Candidates> {
  const files = new Set<string>();
  const doubtful = new Set<string>();
  // `epics.md` before `epics-phase2.md`: the first plan keeps its place when a later one reuses its numbers.
  const isMain = (file: string): number => Number(/(?:^|\/)epics?\.md$/i.test(file));
  const spelled = (path: string): string => path.toLowerCase().replace(/[_ ]/g, "-");
  for (const folder of new Set(folders)) {
    const named = (await layout.documentsIn(folder)).filter((file) => /epic/i.test(file));
    for (const file of named.sort((a, b) => isMain(b) - isMain(a))) {
      const below = spelled(folder === "." ? file : file.slice(folder.length + 1));
      const path = `${spelled(posix.basename(folder))}/${below}`;
      const inEpicsFolder = /(?:^|[/-])epics(?:-[^/]*)?\//.test(path);
      if (!stemOf(path).includes("epic") && !inEpicsFolder) continue;
      if (REPORT.test(below)) {
        if (!TITLED_PART.test(stemOf(path)) || !(inEpicsFolder || posix.dirname(file) === layout.planning)) continue;
        doubtful.add(file);
      }
      files.add(file);
    }
  }
  return { files: [...files], doubtful };
}

async function readEpics(
  survey: Survey,
  { files, doubtful }: Candidates,
  isTrusted: (file: string) => boolean,
): Promise<Epics> {
  const barren: string[] = [];
  const parsed: EpicsFile[] = [];
  const others: EpicsFile[] = [];
  for (const file of files) {
    const text = (await survey.files.read(file)) ?? "";
    if (isStoryFile(text)) continue;
    const read = readEpicsFile(text, file, listedBeside(file, others));
    const { stories } = read;
    // Among the stories and their reports, a heading alone defines nothing.
    const defines = (isTrusted(file) && !doubtful.has(file)) || stories.some((story) => story.specified);
    if (defines && stories.length > 0) parsed.push(read);
    else if (!doubtful.has(file)) {
      barren.push(file);
      if (isTrusted(file)) others.push(read);
    }
  }
  const { stories: all, warnings } = newestEpics(parsed.flatMap(({ stories }) => stories));
  const epicOf = (story: StoryDefinition): string => canonicalId(story.epic.id);
  const certain = new Set(all.filter((story) => story.specified && !doubtful.has(story.file)).map(epicOf));
  return {
    ...mergeRepeats(all.filter((story) => !doubtful.has(story.file) || !certain.has(epicOf(story)))),
    barren,
    areInPrd: false,
    conflict: parsed.find(({ conflict }) => conflict)?.conflict,
    warnings,
    unread: () => unreadWarnings([...parsed, ...others], all),
  };
}

/** Splitting the epics leaves their list in a part of its own, beside the others. */
function listedBeside(file: string, storyless: readonly EpicsFile[]): EntryFinder {
  const folder = posix.dirname(file);
  return (epic) => {
    const parts = /epics[^/]*$/i.test(folder) ? storyless.filter((part) => posix.dirname(part.file) === folder) : [];
    const entry = parts.map(({ entryOf }) => entryOf(epic)).find((each) => each?.isListed);
    // Its heading is not one that this file can be cited by.
    return entry && { ...entry, heading: undefined };
  };
}

/** Whether a text is a story that has been written out. Its name may happen to hold "epic". */
export function isStoryFile(text: string): boolean {
  return /^# Story /m.test(text) && /^## (?:Dev Agent Record|Dev Notes|Tasks)/m.test(text);
}

function mergeRepeats(all: readonly StoryDefinition[]): Pick<Epics, "stories" | "repeats"> {
  const groupsById = new Map<string, StoryDefinition[][]>();
  const groups: StoryDefinition[][] = [];
  for (const story of all) {
    const rivals = groupsById.get(canonicalId(story.id)) ?? [];
    groupsById.set(canonicalId(story.id), rivals);
    const group = rivals.slice(0, MOST_RIVALS).find(([first]) => first && isSameStory(first, story));
    if (group) group.push(story);
    else groups.push(rivals[rivals.push([story]) - 1] ?? []);
  }

  // Of a whole file and the shards that were cut from it, the shards are the ones kept up to date.
  const rank = (story: StoryDefinition): number => Number(story.specified) * 2 + Number(/epics\//i.test(story.file));
  const repeats = new Map<StoryDefinition, StoryDefinition[]>();
  for (const group of groups) {
    const [best, ...others] = group.toSorted((a, b) => rank(b) - rank(a));
    if (best) repeats.set(best, best.specified ? others.filter((other) => other.specified) : others);
  }
  return { stories: [...repeats.keys()], repeats };
}

function isSameStory(a: StoryDefinition, b: StoryDefinition): boolean {
  return a.specified !== b.specified || titleFit(titleWords(a.title), titleWords(b.title)) >= SAME_STORY;
}

/** Stops unless there are stories to work from. An empty plan would otherwise pass for a finished one. */
export function requireStories({ stories, barren, conflict }: Epics, { layout, config }: Survey): void {
  if (conflict)
    throw new InputError("merge-conflict", "The epics hold an unresolved merge conflict; resolve it first.", conflict);
  if (stories.length > 0) return;
  if (config.isVersion4) {
    const message =
      "This is a BMad 4 project, and neither its PRD nor its shards have a story headed like `### Story 1.1 Title`; add some, or use --set epics_file=PATH.";
    throw new InputError("no-stories", message);
  }
  const [file] = barren;
  throw file
    ? new InputError("no-stories", "No story could be read here; head each one like `### Story 1.1: Title`.", { file })
    : new InputError(
        "no-epics",
        `No epics file was found in ${listSome(layout.searchFolders)}; write ${layout.planning}/epics.md, or name one with --set epics_file=PATH.`,
      );
}
