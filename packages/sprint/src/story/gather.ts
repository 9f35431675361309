import { findCode, isHub, isSourcePath, listSources } from "@stepwright/discovery";
import { stemOf } from "@stepwright/files";
import { recentCommits } from "@stepwright/git";
import type { Survey } from "@stepwright/project";
import { readKey } from "../ids.ts";
import { SPEC_PREFIX } from "../specs/spec.ts";
import { queryFor } from "./bearing.ts";
import type { EarlierStory, StoryContext } from "./context.ts";
import { epicRules } from "./epic-rules.ts";
import { judgeFor } from "./learned/items.ts";
import { readFileList, readNotes } from "./learned/lessons.ts";
import { findReminders } from "./learned/reminders.ts";
import { choosePassages } from "./passages.ts";
import type { PickedStory } from "./pick.ts";
import { findReferences, type References, STORY_BUDGET } from "./references.ts";
import { epicSpecs, teamRules } from "./rules.ts";
import { type Shelf, shelfOf } from "./shelf.ts";

export interface Gathering {
  /** In tokens, for the planning documents. */
  budget?: number | undefined;
  /** The policy's word on a path. */
  isProtected(path: string): boolean;
}

const COMMITS = { read: 60, shown: 5 };
const EARLIER_SHOWN = 4;
const RECENT_LISTS = 3;
/** What a File List counts for, beside that of the most similar story. */
const LIST_WEIGHTS = { prerequisite: 0.3, recent: 0.15 };
/** Deferred work concerns a story if it is about one of so many of its first files, unless all work changes that file. */
const LIKELY_FILES = 3;

/** Collects all that a story is written from: the documents, the code, and what earlier work has taught. */
export async function gatherStory(
  survey: Survey,
  story: PickedStory,
  { budget = STORY_BUDGET, isProtected }: Gathering,
): Promise<{ context: StoryContext; references: References }> {
  const [history, references, sources, shelf] = await Promise.all([
    recentCommits(survey.files, COMMITS.read),
    findReferences(survey, story, budget),
    listSources(survey, isProtected),
    shelfOf(survey, isProtected),
  ]);
  const isSource = (path: string): boolean => isSourcePath(path) && !isProtected(path);
  const commits = history.filter(({ files }) => files.some(isSource));
  const code = await findCode(survey.files, sources, {
    text: queryFor(story),
    stories: await fileLists(shelf, story),
    commits: commits.map(({ modified }) => modified),
  });
  const likely = code.files.slice(0, LIKELY_FILES).flatMap(({ path }) => (isHub(path) ? [] : path));
  const context: StoryContext = {
    version: 2,
    code,
    ...choosePassages(story, references),
    requirements: references.requirements,
    epicSpecs: await epicSpecs(shelf, story),
    epicRules: await epicRules(shelf, story),
    rules: await teamRules(survey, shelf, story),
    earlier: await earlierStories(shelf, story, isProtected),
    reminders: await findReminders(shelf, story, likely),
    commits: commits
      .slice(0, COMMITS.shown)
      .map(({ hash, subject, files }) => ({ hash, subject, files: files.filter(isSource) })),
  };
  return { context, references };
}

/** The File Lists of the stories that are like this one, that it builds on, or that came just before it. */
async function fileLists(
  shelf: Shelf,
  { kin, earlierFiles }: PickedStory,
): Promise<{ name: string; files: string[]; weight: number }[]> {
  const weights = new Map<string, number>();
  const add = (file: string, weight: number): unknown => weights.set(file, (weights.get(file) ?? 0) + weight);
  for (const { file, likeness } of kin?.similar ?? []) add(file, likeness ** 2);
  for (const { file } of kin?.prerequisites ?? []) if (file) add(file, LIST_WEIGHTS.prerequisite);
  for (const [distance, file] of earlierFiles.slice(0, RECENT_LISTS).entries())
    add(file, LIST_WEIGHTS.recent / (1 + distance));
  const weighty = [...weights].filter(([, weight]) => weight > 0).sort((a, b) => b[1] - a[1]);
  return Promise.all(
    weighty.map(async ([file, weight]) => {
      const text = (await shelf.read(file)) ?? "";
      const known = [...(kin?.similar ?? []), ...(kin?.prerequisites ?? [])].find((other) => other.file === file);
      return { name: known?.id ?? idOf(file, text), files: readFileList(text), weight };
    }),
  );
}

/** Whether `4-6-3-name.md` is story 4.6 or 4.6.3, its heading tells. */
function idOf(file: string, text: string): string {
  const readings = readKey(stemOf(file).replace(SPEC_PREFIX, ""));
  const heading = /^# .*/m.exec(text)?.[0] ?? "";
  return (readings.find(({ id }) => heading.includes(id)) ?? readings.at(-1))?.id ?? stemOf(file);
}

/** The previous story, or for an epic's first the last epic's last; and the stories that this one builds on. */
async function earlierStories(
  shelf: Shelf,
  story: PickedStory,
  isProtected: Gathering["isProtected"],
): Promise<EarlierStory[]> {
  const { previous, kin } = story;
  const last = !previous && kin?.lastEpic?.story;
  const all: Omit<EarlierStory, "notes" | "files">[] = [
    ...(previous ? [{ ...previous, tie: "previous" as const }] : []),
    ...(kin?.prerequisites ?? []).flatMap(({ id, title, file }) =>
      file ? { id, title, file, tie: "prerequisite" as const } : [],
    ),
    ...(last ? [{ ...last, tie: "last epic" as const }] : []),
  ];
  const judge = judgeFor(queryFor(story));
  const distinct = all.filter(({ file }, index) => all.findIndex((other) => other.file === file) === index);
  const read = distinct.slice(0, EARLIER_SHOWN).map(async (earlier) => {
    const text = await shelf.read(earlier.file);
    if (text === undefined) return [];
    const files = readFileList(text).filter((path) => !shelf.documents.includes(path) && !isProtected(path));
    return { ...earlier, notes: readNotes(text, judge), files };
  });
  return (await Promise.all(read)).flat();
}
