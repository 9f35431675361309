import type { ProjectFiles } from "@stepwright/files";
import { count, groupBy, listSome } from "@stepwright/parser";
import { matchTexts } from "../bm25.ts";
import { declarationsIn } from "./declarations.ts";
import { isHub, isSample, isSettings, isTest, mayBeBorrowed, subjectOf } from "./kinds.ts";
import type { Sources } from "./list-sources.ts";
import { pathFinder } from "./named.ts";
import { byChanges, byContent, byMention, byPath, byTitle, type Change, readSource, type Signal } from "./signals.ts";
import { testOf } from "./test-of.ts";

/** What is known of some work before it is done. */
export interface CodeQuery {
  text: string;
  /** Its subject in a few words. */
  title?: string;
  /** The File Lists of other stories, by their ids. */
  stories: readonly Change[];
  /** The files that each commit modified, the newest first. */
  commits: readonly (readonly string[])[];
}

export interface CodeFile {
  path: string;
  why: string[];
  /** The words by which the text names it, or a thing that it declares. */
  names: string[];
  /** Only the first few files have these two. */
  exports: string[];
  test: string | null;
}

export interface FoundCode {
  /** The likeliest to be changed first. */
  files: CodeFile[];
  /** How many source files there are. Past the limit, single files that are ignored count too. */
  total: number;
  /** How many of them were read. The others were ranked by their paths and history alone. */
  read: number;
}

interface Weighted {
  weight: number;
  signal: Signal;
}

/** Merely opening 5,000 files takes as long as starting Node three times. */
export const MOST_READ = 500;
const FEWEST_READ = 100;
/** Listing this many further files takes about as long as reading one, so one fewer is read. */
const LISTED_PER_READ = 10;
/** The tests that are named with a file count too. */
const MOST_NAMED = 15;
const DESCRIBED = 4;
/** Round numbers: finer ones did no better on a project that was left out of the fitting. */
const WEIGHTS = { mention: 2, name: 1, title: 1, content: 1.5, path: 1, stories: 1.5, commits: 0.75, hub: 0.5 };
const COMMIT_DECAY = 0.9;
/** For fixtures, and for what may be other people's code. */
const SELDOM_CHANGED = 0.5;
/** Of the best file's score. Below it, a shorter list is the better one. */
const LEAST_SHARE = 0.15;

/** Ranks source files by how likely some work is to change them, and says why. */
export async function findCode(files: ProjectFiles, sources: Sources, query: CodeQuery): Promise<FoundCode> {
  const { paths } = sources;
  const outward = signalsOfPaths(paths, query);
  const indexes = worthReading(sources, outward);
  const read = indexes.map((index) => paths[index] ?? "");
  const { words, names } = await byContent(files, query.text, read);
  const signals: Weighted[] = [
    ...outward.map((each) => ({ ...each, signal: among(indexes, each.signal) })),
    { weight: WEIGHTS.name, signal: names },
    { weight: WEIGHTS.title, signal: byTitle(query.title ?? "", read) },
    { weight: WEIGHTS.content, signal: words },
  ];
  const scores = raisedByTests(read, scoresOf(read, signals));
  const lastIfTest = (index: number): number => Number(isTest(read[index] ?? ""));
  const order = [...read.keys()].sort((a, b) => (scores[b] ?? 0) - (scores[a] ?? 0) || lastIfTest(a) - lastIfTest(b));
  const ranked = order.map((index) => read[index] ?? "");
  const least = (scores[order[0] ?? 0] ?? 0) * LEAST_SHARE;

  const chosen: CodeFile[] = [];
  const named = new Set<string>();
  let described = 0;
  for (const index of order) {
    const path = read[index] ?? "";
    if (named.size >= MOST_NAMED || (scores[index] ?? 0) <= least) break;
    if (named.has(path)) continue;
    named.add(path);
    const spelled = signals.flatMap(({ signal }) => signal.names?.(index) ?? []);
    const file: CodeFile = { path, why: reasons(signals, index), names: spelled, exports: [], test: null };
    chosen.push(file);
    if (described === DESCRIBED || isTest(path) || isSettings(path)) continue;
    described++;
    const exported = declarationsIn(path, await readSource(files, path)).filter(({ isExported }) => isExported);
    file.exports = inOrderOfUse([...new Set(exported.map(({ name }) => name))], query.text);
    const test = await testOf(files, path, sources, ranked);
    if (!test || (named.size >= MOST_NAMED && !named.has(test))) continue;
    file.test = test;
    named.add(test);
  }
  return { files: chosen, total: paths.length > MOST_READ ? paths.length : read.length, read: read.length };
}

/** All the files, or past the limit those whose paths and history speak for them most. */
function worthReading({ paths, allows }: Sources, signals: readonly Weighted[]): number[] {
  if (paths.length <= MOST_READ) return [...paths.keys()].filter((index) => allows(paths[index] ?? ""));
  const most = Math.max(FEWEST_READ, MOST_READ - Math.floor((paths.length - MOST_READ) / LISTED_PER_READ));
  const indexes: number[] = [];
  for (const index of bestFirst(scoresOf(paths, signals))) {
    if (allows(paths[index] ?? "") && indexes.push(index) === most) break;
  }
  return indexes;
}

/** All that is known of a file without opening it. */
function signalsOfPaths(paths: readonly string[], { text, stories, commits }: CodeQuery): Weighted[] {
  const find = pathFinder(paths);
  const exactly = (path: string): number[] => find(path).filter((index) => paths[index] === path);
  const history = commits.map((files, age) => ({ name: "", files, weight: COMMIT_DECAY ** age }));
  const inStories = (ids: string[]): string => `changed in ${ids.length > 1 ? "stories" : "story"} ${listSome(ids, 3)}`;
  const inCommits = (all: string[]): string => `changed by ${count(all.length, "recent commit")}`;
  return [
    { weight: WEIGHTS.mention, signal: byMention(text, find) },
    { weight: WEIGHTS.path, signal: byPath(text, paths) },
    { weight: WEIGHTS.stories, signal: byChanges(stories, find, inStories) },
    { weight: WEIGHTS.commits, signal: byChanges(history, exactly, inCommits) },
  ];
}

/** The same signal, for a list of some of its files. */
function among(indexes: readonly number[], { strength, why, names }: Signal): Signal {
  return {
    strength: (at) => strength(indexes[at] ?? -1),
    why: (at) => why(indexes[at] ?? -1),
    names: (at) => names?.(indexes[at] ?? -1) ?? [],
  };
}

function scoresOf(paths: readonly string[], signals: readonly Weighted[]): number[] {
  return paths.map((path, index) => {
    let evidence = 0;
    for (const { weight, signal } of signals) evidence += weight * signal.strength(index);
    if (evidence === 0) return 0;
    return (evidence + (isHub(path) ? WEIGHTS.hub : 0)) * (isSample(path) || mayBeBorrowed(path) ? SELDOM_CHANGED : 1);
  });
}

/** A test is written in the story's words, and its code in other ones. So a file counts as much as its own test. */
function raisedByTests(paths: readonly string[], scores: readonly number[]): number[] {
  const raised = [...scores];
  for (const namesakes of groupBy(paths.keys(), (index) => subjectOf(paths[index] ?? "")).values()) {
    const [subject, ...rivals] = namesakes.filter((index) => !isTest(paths[index] ?? ""));
    if (subject === undefined || rivals.length > 0 || !scores[subject]) continue;
    raised[subject] = Math.max(...namesakes.map((index) => scores[index] ?? 0));
  }
  return raised;
}

function bestFirst(scores: readonly number[]): number[] {
  return [...scores.keys()].sort((a, b) => (scores[b] as number) - (scores[a] as number));
}

/** The two strongest. That the text names a file, or a thing in it, is the first thing to say. */
function reasons(signals: readonly Weighted[], index: number): string[] {
  return signals
    .map(({ weight, signal }) => ({
      signal,
      isOutright: Boolean(signal.names?.(index).length),
      share: weight * signal.strength(index),
    }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => Number(b.isOutright) - Number(a.isOutright) || b.share - a.share)
    .slice(0, 2)
    .map(({ signal }) => signal.why(index));
}

/** Only a few are shown, so the names that a text uses come first, and then those that are made of its words. */
function inOrderOfUse(names: readonly string[], text: string): string[] {
  const scores = matchTexts(text, names);
  const use = new Map(names.map((name, at) => [name, 2 * Number(text.includes(name)) + (scores[at] ?? 0)]));
  return names.toSorted((a, b) => (use.get(b) ?? 0) - (use.get(a) ?? 0));
}
