import type { ProjectFiles } from "@stepwright/files";
import { groupBy, listSome } from "@stepwright/parser";
import { Bm25, scaled } from "../bm25.ts";
import { declaresAny } from "./declarations.ts";
import { bareName, isTest } from "./kinds.ts";
import { MOST_NAMESAKES, namedBy, namesIn, pathsIn } from "./named.ts";

/** One kind of evidence that a file will be changed. */
export interface Signal {
  /** From 0 to 1, for the file at this index of the list. */
  strength(index: number): number;
  /** In words for a person. */
  why(index: number): string;
  /** The words by which the work's text names the file, or a thing in it. */
  names?(index: number): string[];
}

/** Files that earlier work changed together: a story's File List, or a commit. */
export interface Change {
  name: string;
  files: readonly string[];
  weight: number;
}

/** A file says what it is about long before this many characters. */
const READ_LENGTH = 32_000;

export function byPath(query: string, paths: readonly string[]): Signal {
  const names = paths.map((path) => path.replace(/\.\w+$/, ""));
  return byWords(new Bm25(query, names), "its path matches");
}

export function byTitle(title: string, paths: readonly string[]): Signal {
  const isNamed = paths.map(namedBy(title));
  return { strength: (index) => Number(isNamed[index] ?? false), why: () => "its name is in the story's title" };
}

/** Reads each file once, for its words and for the names that it declares. */
export async function byContent(
  files: ProjectFiles,
  query: string,
  paths: readonly string[],
): Promise<{ words: Signal; names: Signal }> {
  const bm25 = new Bm25(query);
  const names = namesIn(query);
  const isNamed = new Set(names);
  const declaredIn = declaresAny(names);
  const owners: { name: string; index: number }[] = [];
  for (const [index, path] of paths.entries()) {
    const text = await readSource(files, path);
    bm25.add(text.slice(0, READ_LENGTH));
    if (isTest(path)) continue;
    const own = new Set([...declaredIn(path, text), ...(isNamed.has(bareName(path)) ? [bareName(path)] : [])]);
    for (const name of own) owners.push({ name, index });
  }
  const owned = [...groupBy(owners, ({ name }) => name)].map(
    ([name, all]): Naming => [name, all.map(({ index }) => index)],
  );
  const declares = (found: string[]): string =>
    `declares ${listSome(
      found.map((name) => `\`${name}\``),
      3,
    )}, which the story names`;
  return { words: byWords(bm25, "its text matches"), names: byNaming(owned, declares) };
}

/** A file that is binary after all has no text. */
export async function readSource(files: ProjectFiles, path: string): Promise<string> {
  const text = (await files.peek(path)) ?? "";
  return text.slice(0, 1_000).includes("\0") ? "" : text;
}

function byWords(bm25: Bm25, verb: string): Signal {
  const scores = bm25.scores();
  const why = (index: number): string => {
    const telling = bm25
      .wordsIn(index)
      .filter((word) => /\D/.test(word))
      .slice(0, 3);
    const shown = telling.map((word) => `"${word.replace(/^\p{Lu}\p{Ll}+$/u, (plain) => plain.toLowerCase())}"`);
    return `${verb} ${shown.join(", ") || "common words of the story"}`;
  };
  return { strength: (index) => scores[index] ?? 0, why };
}

export function byMention(text: string, find: (written: string) => number[]): Signal {
  return byNaming(
    pathsIn(text).map((path): Naming => [path, find(path)]),
    () => "the story names it",
  );
}

type Naming = [name: string, files: number[]];

/** A name that several files answer to is shared out between them. */
function byNaming(namings: readonly Naming[], why: (names: string[]) => string): Signal {
  const shares = groupBy(
    namings.flatMap(([name, files]) =>
      files.length > MOST_NAMESAKES ? [] : files.map((index) => ({ index, name, share: 1 / files.length })),
    ),
    ({ index }) => index,
  );
  const names = (index: number): string[] => shares.get(index)?.map(({ name }) => name) ?? [];
  return {
    names,
    strength: (index) => shares.get(index)?.reduce((most, { share }) => Math.max(most, share), 0) ?? 0,
    why: (index) => why(names(index)),
  };
}

/** A change of many files says less about each, and the tenth change of a file says less than the first. */
export function byChanges(
  changes: readonly Change[],
  find: (written: string) => number[],
  why: (names: string[]) => string,
): Signal {
  const found = new Map<number, { sum: number; names: string[] }>();
  for (const { name, files, weight } of changes) {
    const indexes = new Set(files.map(find).flatMap((meant) => (meant.length === 1 ? meant : [])));
    for (const index of indexes) {
      const { sum, names } = found.get(index) ?? { sum: 0, names: [] };
      found.set(index, { sum: sum + weight / Math.sqrt(indexes.size), names: [...names, name] });
    }
  }
  const shares = scaled(Array.from(found.values(), ({ sum }) => Math.sqrt(sum)));
  const strengths = new Map(Array.from(found.keys(), (index, at) => [index, shares[at] ?? 0]));
  return { strength: (index) => strengths.get(index) ?? 0, why: (index) => why(found.get(index)?.names ?? []) };
}
