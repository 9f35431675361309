import { findCode, findPlanned, isSettings, isSourcePath, listSources } from "@stepwright/discovery";
import { stemOf } from "@stepwright/files";
import { recentCommits } from "@stepwright/git";
import type { Survey } from "@stepwright/project";
import { CONTRASTED, FORBIDDEN, LEFT_ALONE, LEFT_FOR_LATER } from "../cues/stories.ts";
import { readKey } from "../ids.ts";
import { SPEC_PREFIX } from "../specs/spec.ts";
import { queryFor, titlesOf } from "./bearing.ts";
import type { StoryContext } from "./context.ts";
import { readFileList } from "./learned/file-list.ts";
import type { PickedStory } from "./pick.ts";
import type { Shelf } from "./shelf.ts";

const COMMITS = { read: 60, shown: 5 };
const RECENT_LISTS = 3;
/** What a File List counts for, beside that of the most similar story. */
const LIST_WEIGHTS = { prerequisite: 0.3, recent: 0.15 };
/** `**Acceptance Criteria:**` and a fence's language are words of every story, and of many tests' comments. */
const LABELS = /^(?:\*\*[^*`\n]{1,30}:\*\*|```\w*)/gm;

/** What the source and its history hold for a story. `plannedTrees` is a promise, so that git runs while they are sought. */
export async function gatherCode(
  survey: Survey,
  story: PickedStory,
  shelf: Shelf,
  plannedTrees: Promise<readonly string[]>,
  isProtected: (path: string) => boolean,
): Promise<Required<Pick<StoryContext, "code" | "toCreate" | "commits">>> {
  const [history, sources, stories, trees] = await Promise.all([
    recentCommits(survey.files, COMMITS.read),
    listSources(survey, isProtected),
    fileLists(shelf, story),
    plannedTrees,
  ]);
  const isSource = (path: string): boolean => isSourcePath(path) && !isProtected(path);
  const commits = history.filter(({ files }) => files.some(isSource));
  const text = queryFor(story).replace(LABELS, "").replace(new RegExp(LEFT_ALONE, "gi"), "");
  const code = await findCode(survey.files, sources, {
    text,
    title: titlesOf(story),
    stories,
    commits: commits.map(({ modified }) => modified),
  });
  // Stories that changed files, and no source: the code is kept elsewhere, and what it lacks cannot be told.
  const isCodeElsewhere = code.total === 0 && stories.some(({ files }) => files.some(isSourcePath));
  return {
    code,
    toCreate: isCodeElsewhere ? [] : await findPlanned(survey.files, trees, askedFor(text), sources, code),
    commits: worthShowing(
      commits.map(({ hash, subject, files }) => ({ hash, subject, files: files.filter(isSource) })),
    ),
  };
}

/** A story's text without what it names only to rule it out. */
function askedFor(text: string): string {
  return text
    .replace(new RegExp(CONTRASTED, "gi"), "")
    .split(/\n|[.;] /)
    .flatMap((clause) => (LEFT_FOR_LATER.test(clause) ? [] : clause.replace(new RegExp(FORBIDDEN, "gi"), "")))
    .join("\n");
}

/** A release that only raises version numbers says nothing of how the code is written. */
export function worthShowing(commits: StoryContext["commits"]): StoryContext["commits"] {
  const ofCode = commits.filter(({ files }) => !files.every(isSettings));
  return (ofCode.length > 0 ? ofCode : commits).slice(0, COMMITS.shown);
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
