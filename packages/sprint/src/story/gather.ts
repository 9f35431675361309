import { posix } from "node:path";
import { isManifest } from "@stepwright/discovery";
import type { Survey } from "@stepwright/project";
import { queryFor } from "./bearing.ts";
import type { EarlierStory, StoryContext } from "./context.ts";
import { epicRules } from "./epic-rules.ts";
import { gatherCode } from "./gather-code.ts";
import { readFileList } from "./learned/file-list.ts";
import { judgeFor } from "./learned/items.ts";
import { readNotes } from "./learned/lessons.ts";
import { findReminders } from "./learned/reminders.ts";
import { choosePassages, plannedTrees } from "./passages.ts";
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

const EARLIER_SHOWN = 4;
/** Deferred work concerns a story if it is about one of so many of its first files, unless that is a manifest. */
const LIKELY_FILES = 3;

/** Collects all that a story is written from: the documents, the code, and what earlier work has taught. */
export async function gatherStory(
  survey: Survey,
  story: PickedStory,
  { budget = STORY_BUDGET, isProtected }: Gathering,
): Promise<{ context: StoryContext; references: References }> {
  const shelf = await shelfOf(survey, isProtected);
  const documents = findReferences(survey, story, budget);
  const [references, source] = await Promise.all([
    documents,
    gatherCode(survey, story, shelf, documents.then(plannedTrees), isProtected),
  ]);
  const likely = source.code.files
    .slice(0, LIKELY_FILES)
    .flatMap(({ path }) => (isManifest(posix.basename(path)) ? [] : path));
  const context: StoryContext = {
    version: 2,
    ...source,
    ...choosePassages(story, references),
    requirements: references.requirements,
    epicSpecs: await epicSpecs(shelf, story),
    epicRules: await epicRules(shelf, story),
    rules: await teamRules(survey, shelf, story),
    earlier: await earlierStories(shelf, story, isProtected),
    reminders: await findReminders(shelf, story, likely),
  };
  return { context, references };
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
