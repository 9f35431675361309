import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { groupBy } from "@stepwright/parser";
import { type DrawnFile, filesDrawn } from "./drawn-tree.ts";
import type { FoundCode } from "./find-code.ts";
import { bareName, inOneSpelling, isTest, nameOf, namePattern, subjectOf } from "./kinds.ts";
import type { Sources } from "./list-sources.ts";
import { namesIn, pathFinder, pathsIn } from "./named.ts";

export interface PlannedFile extends DrawnFile {
  /** The words by which the text names it. */
  names: string[];
}

const MOST_PLANNED = 12;

/** The files of drawn source trees that a text names, and that the code does not have yet. */
export async function findPlanned(
  files: ProjectFiles,
  trees: readonly string[],
  text: string,
  { paths, allows }: Sources,
  found: FoundCode,
): Promise<PlannedFile[]> {
  const taken = new Set(found.files.flatMap(({ names }) => names));
  const drawn = filesDrawn(trees, paths);
  const named = namedIn(text, drawn).filter(({ names }) => !names.some((name) => taken.has(name)));
  const planned: PlannedFile[] = [];
  for (const file of named) {
    if (planned.length === MOST_PLANNED) break;
    if (allows(file.path) && !isOvertaken(file.path, paths) && !(await files.kind(file.path)))
      planned.push(withClash(file, paths));
  }
  return planned;
}

/** A name counts if it can mean only one of them. */
function namedIn(text: string, drawn: readonly DrawnFile[]): PlannedFile[] {
  const find = pathFinder(drawn.map(({ path }) => path));
  const byName = groupBy(drawn.keys(), (at) => inOneSpelling(bareName(drawn[at]?.path ?? "")));
  const namings = [
    ...pathsIn(text).map((name) => ({ name, meant: find(name) })),
    ...namesIn(text).map((name) => ({ name, meant: byName.get(inOneSpelling(name)) ?? [] })),
  ];
  return drawn.flatMap((file, at) => {
    const names = namings.filter(({ meant }) => meant.length === 1 && meant[0] === at).map(({ name }) => name);
    return names.length > 0 ? { ...file, names } : [];
  });
}

/** Code is seldom laid out as it was planned: the file may be in another folder, or tests may be kept apart. */
function isOvertaken(path: string, existing: readonly string[]): boolean {
  const subject = subjectOf(path);
  const mayBeNamed = namePattern(subject);
  const isSame = (other: string): boolean => subjectOf(other) === subject && isTest(other) === isTest(path);
  if (existing.some((other) => mayBeNamed.test(other) && isSame(other))) return true;
  if (!isTest(path)) return false;
  const folder = `${posix.dirname(path)}/`;
  const beside = existing.filter((other) => other.startsWith(folder));
  return beside.length > 0 && !beside.some(isTest) && existing.some(isTest);
}

/** Migrations are numbered, and a number that was planned may have been used since. */
function withClash(file: PlannedFile, existing: readonly string[]): PlannedFile {
  const start = /^(?:.*\/)?V?\d+[-_]/.exec(file.path)?.[0];
  const rival = start && !file.path.includes("/", start.length) && existing.find((other) => other.startsWith(start));
  return rival ? { ...file, purpose: `\`${nameOf(rival)}\` has that number already` } : file;
}
