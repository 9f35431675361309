import type { ProjectFiles } from "@stepwright/files";
import { count, listSome } from "@stepwright/parser";
import { declarationsIn } from "./declarations.ts";
import { isHub, isSample, isTest } from "./kinds.ts";
import { pathFinder } from "./named.ts";
import { byChanges, byContent, byMention, byPath, type Change, readSource, type Signal } from "./signals.ts";
import { testOf } from "./test-of.ts";

/** What is known of some work before it is done. */
export interface CodeQuery {
  text: string;
  /** The File Lists of other stories, by their ids. */
  stories: readonly Change[];
  /** The files that each commit modified, the newest first. */
  commits: readonly (readonly string[])[];
}

export interface CodeFile {
  path: string;
  why: string[];
  /** Only the first few files have these two. */
  exports: string[];
  test: string | null;
}

export interface FoundCode {
  /** The likeliest to be changed first. */
  files: CodeFile[];
  /** How many source files there are. */
  total: number;
  /** There are too many to read, so their text did not count. */
  isByPaths: boolean;
}

export const MOST_READ = 10_000;
/** The tests that are named with a file count too. */
const MOST_NAMED = 15;
const DESCRIBED = 4;
/** Round numbers: finer ones did no better on a project that was left out of the fitting. */
const WEIGHTS = { mention: 2, name: 1, content: 1.5, path: 1, stories: 1.5, commits: 0.75, hub: 0.5 };
const COMMIT_DECAY = 0.9;
const SAMPLE_WEIGHT = 0.5;
/** Of the best file's score. Below it, a shorter list is the better one. */
const LEAST_SHARE = 0.15;

/** Ranks source files by how likely some work is to change them, and says why. */
export async function findCode(files: ProjectFiles, paths: readonly string[], query: CodeQuery): Promise<FoundCode> {
  const isByPaths = paths.length > MOST_READ;
  const signals = await signalsFor(files, paths, query, isByPaths);
  const scores = paths.map((path, index) => {
    const evidence = signals.reduce((sum, [weight, signal]) => sum + weight * signal.strength(index), 0);
    return evidence && (evidence + (isHub(path) ? WEIGHTS.hub : 0)) * (isSample(path) ? SAMPLE_WEIGHT : 1);
  });
  const order = [...paths.keys()].sort((a, b) => (scores[b] ?? 0) - (scores[a] ?? 0));
  const ranked = order.map((index) => paths[index] ?? "");
  const least = (scores[order[0] ?? 0] ?? 0) * LEAST_SHARE;

  const chosen: CodeFile[] = [];
  const named = new Set<string>();
  let described = 0;
  for (const index of order) {
    const path = paths[index] ?? "";
    if (named.size >= MOST_NAMED || (scores[index] ?? 0) <= least) break;
    if (named.has(path)) continue;
    named.add(path);
    const file: CodeFile = { path, why: reasons(signals, index), exports: [], test: null };
    chosen.push(file);
    if (described === DESCRIBED || isTest(path)) continue;
    described++;
    const exported = declarationsIn(path, await readSource(files, path)).filter(({ isExported }) => isExported);
    file.exports = inOrderOfUse([...new Set(exported.map(({ name }) => name))], query.text);
    const test = await testOf(files, path, ranked);
    if (!test || (named.size >= MOST_NAMED && !named.has(test))) continue;
    file.test = test;
    named.add(test);
  }
  return { files: chosen, total: paths.length, isByPaths };
}

async function signalsFor(
  files: ProjectFiles,
  paths: readonly string[],
  { text, stories, commits }: CodeQuery,
  isByPaths: boolean,
): Promise<[weight: number, signal: Signal][]> {
  const indexes = new Map(paths.map((path, index) => [path, index]));
  const meant = pathFinder(paths);
  const find = (written: string): number[] => meant(written).flatMap((path) => indexes.get(path) ?? []);
  const history = commits.map((files, age) => ({ name: "", files, weight: COMMIT_DECAY ** age }));
  const exactly = (path: string): number[] => [indexes.get(path) ?? []].flat();
  const { words, names } = await byContent(files, text, isByPaths ? [] : paths);
  return [
    [WEIGHTS.mention, byMention(text, find)],
    [WEIGHTS.name, names],
    [WEIGHTS.content, words],
    [WEIGHTS.path, byPath(text, paths)],
    [
      WEIGHTS.stories,
      byChanges(stories, find, (ids) => `changed in ${ids.length > 1 ? "stories" : "story"} ${listSome(ids, 3)}`),
    ],
    [WEIGHTS.commits, byChanges(history, exactly, (all) => `changed by ${count(all.length, "recent commit")}`)],
  ];
}

/** The two strongest. That the story names a file, or a thing in it, is always worth saying. */
function reasons(signals: readonly [number, Signal][], index: number): string[] {
  return signals
    .map(([weight, signal], at) => ({ signal, share: signal.strength(index) * (at < 2 ? 10 : weight) }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share)
    .slice(0, 2)
    .map(({ signal }) => signal.why(index));
}

/** The names that a text uses come first, since only a few are shown. */
function inOrderOfUse(names: readonly string[], text: string): string[] {
  return names.toSorted((a, b) => Number(text.includes(b)) - Number(text.includes(a)));
}
