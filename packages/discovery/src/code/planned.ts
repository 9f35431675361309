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
const MOST_NEIGHBOURS = 20;

/** The files of drawn source trees that a text names, and that the code does not have yet. */
export async function findPlanned(
  files: ProjectFiles,
  trees: readonly string[],
  text: string,
  { paths, allows }: Sources,
  found: FoundCode,
): Promise<PlannedFile[]> {
  if (trees.length === 0) return [];
  const taken = new Set(found.files.flatMap(({ names }) => names));
  const drawn = filesDrawn(trees, paths);
  const named = namedIn(text, drawn).filter(({ names }) => !names.some((name) => taken.has(name)));
  const planned: PlannedFile[] = [];
  for (const file of named) {
    if (planned.length === MOST_PLANNED) break;
    if (isOvertaken(file.path, drawn, paths) || (await files.kind(file.path))) continue;
    const placed = withClash(besideItsNeighbours(file, drawn, paths), paths);
    if (allows(placed.path)) planned.push(placed);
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
function isOvertaken(path: string, drawn: readonly DrawnFile[], existing: readonly string[]): boolean {
  if (builtAs(path, drawn, existing).length > 0) return true;
  if (!isTest(path)) return false;
  const folder = `${posix.dirname(path)}/`;
  const beside = existing.filter((other) => other.startsWith(folder));
  return beside.length > 0 && !beside.some(isTest) && existing.some(isTest);
}

/** The existing files that may be a planned one. Where many folders have a `handler.go`, its folder is part of its name. */
function builtAs(path: string, drawn: readonly DrawnFile[], existing: readonly string[]): string[] {
  const subject = subjectOf(path);
  const mayBeNamed = namePattern(subject);
  const isNamesake = (other: string): boolean =>
    mayBeNamed.test(other) && subjectOf(other) === subject && isTest(other) === isTest(path);
  const isCommon = drawn.some((other) => other.path !== path && isNamesake(other.path));
  const folderOf = (file: string): string => posix.basename(posix.dirname(file)).replace(/s$/, "");
  return existing.filter((other) => isNamesake(other) && (!isCommon || folderOf(other) === folderOf(path)));
}

/** Where a planned folder was never made and its files stand together in another, the next one goes there too. */
function besideItsNeighbours(file: PlannedFile, drawn: readonly DrawnFile[], existing: readonly string[]): PlannedFile {
  const folder = posix.dirname(file.path);
  if (folder === "." || existing.some((path) => path.startsWith(`${folder}/`))) return file;
  const neighbours = drawn.filter(({ path }) => posix.dirname(path) === folder).slice(0, MOST_NEIGHBOURS);
  const built = neighbours.flatMap(({ path }) =>
    builtAs(path, drawn, existing).filter((other) => nameOf(other) === nameOf(path)),
  );
  const [home, ...others] = new Set(built.map((path) => posix.dirname(path)));
  // One namesake may be chance.
  if (!home || others.length > 0 || built.length < 2) return file;
  const purpose = [file.purpose, `planned in \`${folder}\`, whose other files are here`].filter(Boolean).join("; ");
  return { ...file, path: posix.join(home, nameOf(file.path)), purpose };
}

/** Migrations are numbered, and a number that was planned may have been used since. */
function withClash(file: PlannedFile, existing: readonly string[]): PlannedFile {
  const start = /^(?:.*\/)?V?\d+[-_]/.exec(file.path)?.[0];
  const rival = start && !file.path.includes("/", start.length) && existing.find((other) => other.startsWith(start));
  return rival ? { ...file, purpose: `\`${nameOf(rival)}\` has that number already` } : file;
}
