import { posix } from "node:path";
import { isBundled, isWithin, stemOf, tidyPath } from "@stepwright/files";
import { fillVariables, type InputPattern, type Variables, variablesIn, wordsOf } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { type Glob, splitGlob } from "./glob.ts";
import { isImplementation, isIndex, nameWords, withoutLookAlikes } from "./look-alikes.ts";

/** What is needed to turn a workflow's globs into files. */
export interface Search {
  survey: Survey;
  glob: Glob;
  variables: Variables;
}

interface Place {
  base: string;
  tail: string;
  /** A document kept somewhere else than the pattern says may be looked for there. */
  movable: boolean;
}

export interface Matches {
  files: string[];
  /** Where it looked, for a person. */
  looked: string[];
}

/** A glob with its variables filled in. One variable's value often holds another. */
export function fillGlob(glob: string, variables: Variables): string {
  return [1, 2, 3].reduce((text) => fillVariables(text, variables), glob);
}

/** The files that some globs match. Failing any, those of the same name further down or in the other usual folders. */
export async function findMatches(search: Search, pattern: InputPattern, globs: readonly string[]): Promise<Matches> {
  const places = globs.flatMap((glob) => placesOf(search, pattern, glob));
  const movable = places.filter((place) => place.movable);
  const folders = [...new Set([...movable.map(({ base }) => base), ...search.survey.layout.searchFolders])];
  const tails = [...new Set(movable.map(({ tail }) => atAnyDepth(tail)))];
  // Going through a whole repository is slow, so that comes last.
  const isSweep = ({ base, tail }: Place): boolean => base === "." && tail.startsWith("**/");
  const isShallow = ({ base, tail }: Place): boolean => base !== "." && isWithin(".", base) && !tail.includes("**");
  const rounds = [
    places.filter((place) => !isSweep(place)),
    ...folders.filter((base) => base !== ".").map((base) => tails.map((tail) => ({ base, tail, movable: true }))),
    movable.map((place) => ({ ...place, base: posix.dirname(place.base) })).filter(isShallow),
    movable.map((place) => ({ ...place, base: "." })).filter(({ tail }) => !tail.includes("/")),
    places.filter(isSweep),
  ];

  const bases = [...places.map(({ base }) => base), ...(movable.length > 0 ? folders : [])];
  const looked = [...new Set(bases)].map((base) => (base === "." ? "the project's root" : base));
  for (const round of rounds) {
    const files = (await Promise.all(round.map((place) => filesAt(search, pattern, place)))).flat();
    if (files.length > 0) return { files: [...new Set(files)], looked };
  }
  return { files: [], looked };
}

/** The glob for the same names further down. A folder of parts may hold dated folders in turn. */
function atAnyDepth(tail: string): string {
  return `**/${tail.replace(/^\*\*\//, "").replace(/(?<!\*\*)\/\*\.md$/, "/**/*.md")}`;
}

function placesOf({ survey, variables }: Search, pattern: InputPattern, written: string): Place[] {
  const local = (path: string): string => (isBundled(path) ? path : survey.files.localPath(tidyPath(path)));
  const glob = fillGlob(written, variables);
  if (variablesIn(glob).length > 0 || glob.trim() === "") return [];
  const folders = pattern.folders.map((folder) => fillGlob(folder, variables)).filter((f) => !variablesIn(f).length);
  if (glob.startsWith("*") && folders.length > 0) {
    const tail = glob.startsWith("**/") ? glob : `**/${glob}`;
    const anywhere = glob.startsWith("**/") ? [{ base: ".", tail, movable: true }] : [];
    return [...folders.map((folder) => ({ base: local(folder), tail, movable: true })), ...anywhere];
  }
  const { base, tail } = splitGlob(tidyPath(glob));
  const place = { base: local(base), tail };
  const { searchFolders } = survey.layout;
  const homes = [".", ...searchFolders, ...["planning_artifacts", "output_folder"].map((name) => variables[name])];
  const isAtHome = homes.some((home) => home !== undefined && local(fillGlob(home, variables)) === place.base);
  const isExact = place.base === "." && !tail.includes("*");
  return [{ ...place, movable: isAtHome && !isExact && askedWords(tail).length > 0 }];
}

/** The words by which a glob knows its document. */
function askedWords(tail: string): string[] {
  return wordsOf(tail.replace(/(?:index)?\.\w+$/i, ""));
}

async function filesAt({ survey, glob }: Search, { strategy }: InputPattern, place: Place): Promise<string[]> {
  const { base, tail, movable } = place;
  const matched = await glob(base, tail);
  // A glob for the index stands for all the parts beside it.
  const indexes = strategy !== "INDEX_GUIDED" && isIndex(tail) ? matched : [];
  const parts = await Promise.all(indexes.map((index) => glob(posix.dirname(index), "**/*.md")));
  const files = [...matched, ...parts.flat()];
  const asked = askedWords(tail);
  if (asked.length === 0 || !tail.includes("*")) return files;

  // Two letters turn up inside other words: `*ux*` does not mean "linux".
  const short = asked.filter((word) => /^[a-z]{2}$/.test(word) && tail.toLowerCase().includes(`*${word}*`));
  const hasWords = (file: string): boolean =>
    short.every((word) => nameWords(file).some((own) => own.startsWith(word) || own === `ui${word}`));
  const wantsPlanning = movable && !asked.some((word) => /^(?:stor|spec|retro|context|sprint)/.test(word));
  const isStory = (file: string): boolean => wantsPlanning && isImplementation(survey, file);
  return withoutLookAlikes(
    survey,
    base,
    files.filter((file) => hasWords(file) && !isStory(file)),
    asked,
  );
}

/** An index and the documents that it links to. The budget decides later which of their sections bear on the task. */
export async function linkedFrom({ survey, glob }: Search, index: string): Promise<string[]> {
  const text = (await survey.files.read(index)) ?? "";
  const links = text.matchAll(
    /\]\(<([^<>#\n]{1,300})|\]\(([^\s()#<]{1,300})|^\[[^\]\n]{1,200}\]: +([^\s#]+)|`([^\s`]+\.md)`/gm,
  );
  const targets = new Set(Array.from(links, (link) => decoded(link.slice(1).find(Boolean) ?? "")));
  const found = [...targets]
    .filter((target) => /\.(?:md|markdown|txt)$/i.test(target) && !/^(?:\w+:|\/)|[*?]/.test(target))
    .map((target) => tidyPath(posix.dirname(index), target))
    // A document's links must not bring files from outside the project into a prompt.
    .filter((path) => isWithin(".", path) || isWithin(posix.dirname(index), path))
    .map((path) => glob(posix.dirname(path), posix.basename(path)));
  return [index, ...(await Promise.all(found)).flat()];
}

function decoded(target: string): string {
  try {
    return decodeURIComponent(target);
  } catch {
    return target;
  }
}

/** Whether a file is the part that a name such as `epic-2.md` means: `epic-02-billing.md` is, `epic-21.md` is not. */
export function isPartNamed(name: string, file: string): boolean {
  const words = (path: string): string[] =>
    (
      stemOf(path)
        .toLowerCase()
        .match(/\d+(?:\.\d+)*[a-z]?(?!\p{L})|\d+|\p{L}+/gu) ?? []
    ).map((word) => word.replace(/^0+(?=\d)/, ""));
  const own = words(file);
  return words(name).length > 0 && words(name).every((word, index) => own[index] === word);
}
