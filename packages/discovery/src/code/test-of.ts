import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { isSample, isTest, namePattern, subjectOf } from "./kinds.ts";
import type { Sources } from "./list-sources.ts";
import { readSource } from "./signals.ts";

const MOST_OPENED = 15;
const IMPORT = /^[ \t]*(?:import|from|use|using|#include|\} from)\b.{1,300}|\brequire(?:_relative)?\b.{1,300}/gm;
/** The names in an import, but not the folders on the way to them. */
const IMPORTED = /(?<=[/.:]|from |import )[a-z\d]+(?![a-z\d]|\/(?!index\b))/g;
/** Imports stand at the top. */
const HEAD_LENGTH = 3_000;

/** The test of a file: the nearest that is named after it, or else the first of `likeliest` that imports it. */
export async function testOf(
  files: ProjectFiles,
  path: string,
  { paths, allows }: Sources,
  likeliest: readonly string[],
): Promise<string | undefined> {
  const [subject, family] = [subjectOf(path), familyOf(path)];
  const runsIt = (other: string): boolean => isTest(other) && !isSample(other) && familyOf(other) === family;
  const mayBeNamed = namePattern(subject);
  const namesakes = paths.filter(
    (other) => other !== path && mayBeNamed.test(other) && subjectOf(other) === subject && allows(other),
  );
  // `users/model.test.ts` is not the test of `orders/model.ts`.
  const rivals = namesakes.filter((other) => !isTest(other) && familyOf(other) === family);
  const [nearest] = namesakes
    .filter((test) => runsIt(test) && rivals.every((rival) => nearness(test, rival) <= nearness(test, path)))
    .sort((a, b) => nearness(b, path) - nearness(a, path));
  if (nearest || rivals.length > 0) return nearest;

  let opened = 0;
  for (const test of likeliest) {
    if (!runsIt(test)) continue;
    const imports = ((await readSource(files, test)).slice(0, HEAD_LENGTH).match(IMPORT) ?? [])
      .join(" ")
      .toLowerCase()
      .replace(/[-_]/g, "");
    if (imports.match(IMPORTED)?.includes(subject)) return test;
    if (++opened === MOST_OPENED) break;
  }
  return undefined;
}

/** How many folders' names two paths share. */
function nearness(a: string, b: string): number {
  const folders = b.split("/").slice(0, -1);
  return a.split("/").filter((name) => folders.includes(name)).length;
}

/** Files that one test runner would load. */
function familyOf(path: string): string {
  return posix
    .extname(path)
    .replace(/^\.(?:[cm]?[jt]sx?|vue|svelte)$/, ".js")
    .replace(/^\.(?:cc|cpp|hpp|h)$/, ".c")
    .replace(".exs", ".ex");
}
