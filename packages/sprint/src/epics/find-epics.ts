import { posix } from "node:path";
import { chosenDocument, type Survey } from "@stepwright/discovery";
import { isWithin, stemOf } from "@stepwright/files";
import { InputError, listSome } from "@stepwright/parser";
import { canonicalId, SAME_STORY, titleFit, titleWords } from "../ids.ts";
import { parseEpics, type StoryDefinition } from "./parse-epics.ts";

export interface Epics {
  /** One definition of each story, in the order of the files. Different stories may share an id. */
  stories: StoryDefinition[];
  /** Further definitions of those same stories, which were passed over. */
  repeats: Map<StoryDefinition, StoryDefinition[]>;
  /** Files that are named like epics but define no story. */
  barren: string[];
}

/** Documents that walk through an epic's stories, criteria and all, without defining them. */
const REPORT =
  /(?:^|[^a-z])(?:retros?|retrospectives?|tech-?spec|test-design|test-plan|validation-report|readiness|traceability|trace|atdd|nfr|change-proposal|old|backup|bak|superseded)(?![a-z])/;

/** Every story that the project's epics define, wherever they are kept. */
export async function findEpics(survey: Survey): Promise<Epics> {
  const { layout } = survey;
  const chosen = await chosenDocument(survey, "epics");
  if (chosen) return readEpics(survey, chosen, () => true);

  const inPlanning = (file: string): boolean =>
    isWithin(layout.planning, file) &&
    (isWithin(layout.implementation, layout.planning) || !isWithin(layout.implementation, file));
  const usual = await candidatesIn(survey, [layout.planning, layout.output, layout.implementation]);
  const epics = await readEpics(survey, usual, inPlanning);
  // The config may name folders that the documents are not in.
  return epics.stories.length > 0
    ? epics
    : readEpics(survey, await candidatesIn(survey, layout.searchFolders), () => true);
}

async function candidatesIn({ layout }: Survey, folders: readonly string[]): Promise<string[]> {
  const candidates = await Promise.all(
    folders.map(async (folder) =>
      (await layout.documentsIn(folder)).filter((file) => {
        const path = posix.relative(posix.dirname(folder), file).toLowerCase().replace(/[_ ]/g, "-");
        const named = stemOf(path).includes("epic") || /(?:^|[/-])epics(?:-[^/]*)?\//.test(path);
        return named && !REPORT.test(posix.relative(folder, file).toLowerCase().replace(/[_ ]/g, "-"));
      }),
    ),
  );
  // `epics.md` before `epics-phase2.md`: the first plan keeps its place when a later one reuses its numbers.
  const isMain = (file: string): number => Number(/^epics?$/i.test(stemOf(file)));
  return [...new Set(candidates.flatMap((files) => files.toSorted((a, b) => isMain(b) - isMain(a))))];
}

async function readEpics({ files }: Survey, paths: string[], isTrusted: (file: string) => boolean): Promise<Epics> {
  const barren: string[] = [];
  const parsed = await Promise.all(
    paths.map(async (file) => {
      const text = (await files.read(file)) ?? "";
      if (isStoryFile(text)) return [];
      const stories = parseEpics(text, file);
      // Among the stories and their reports, a heading alone defines nothing.
      const defined = isTrusted(file) || stories.some((story) => story.specified) ? stories : [];
      if (defined.length === 0) barren.push(file);
      return defined;
    }),
  );
  return { ...mergeRepeats(parsed.flat()), barren: paths.filter((file) => barren.includes(file)) };
}

/** A story that has been written out, whose name happens to hold "epic". */
function isStoryFile(text: string): boolean {
  return /^# Story /m.test(text) && /^## (?:Dev Agent Record|Dev Notes|Tasks)/m.test(text);
}

function mergeRepeats(all: readonly StoryDefinition[]): Omit<Epics, "barren"> {
  const groupsById = new Map<string, StoryDefinition[][]>();
  const groups: StoryDefinition[][] = [];
  for (const story of all) {
    const rivals = groupsById.get(canonicalId(story.id)) ?? [];
    groupsById.set(canonicalId(story.id), rivals);
    const group = rivals.find(([first]) => first && isSameStory(first, story));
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
export function requireStories({ stories, barren }: Epics, { layout }: Survey): void {
  if (stories.length > 0) return;
  const [file] = barren;
  throw file
    ? new InputError("no-stories", "No story could be read here; head each one like `### Story 1.1: Title`.", { file })
    : new InputError(
        "no-epics",
        `No epics file was found in ${listSome(layout.searchFolders)}; write ${layout.planning}/epics.md, or name one with --set epics_file=PATH.`,
      );
}
