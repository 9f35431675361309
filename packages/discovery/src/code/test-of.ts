import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { isSample, isTest, subjectOf } from "./kinds.ts";
import { readSource } from "./signals.ts";

const MOST_OPENED = 40;
const IMPORT = /^[ \t]*(?:import|from|use|using|#include|\} from|.{0,80}\brequire(?:_relative)?)\b.{1,300}/gm;

/** The test of a file: the nearest that is named after it, or else the first of `paths` that imports it. */
export async function testOf(files: ProjectFiles, path: string, paths: readonly string[]): Promise<string | undefined> {
  const [subject, family] = [subjectOf(path), familyOf(path)];
  const runsIt = (other: string): boolean => isTest(other) && !isSample(other) && familyOf(other) === family;
  const namesakes = paths.filter((other) => other !== path && subjectOf(other) === subject);
  // `users/model.test.ts` is not the test of `orders/model.ts`.
  const rivals = namesakes.filter((other) => !isTest(other) && familyOf(other) === family);
  const [nearest] = namesakes
    .filter((test) => runsIt(test) && rivals.every((rival) => nearness(test, rival) <= nearness(test, path)))
    .sort((a, b) => nearness(b, path) - nearness(a, path));
  if (nearest || rivals.length > 0) return nearest;

  let opened = 0;
  for (const test of paths) {
    if (!runsIt(test)) continue;
    const imports = ((await readSource(files, test)).match(IMPORT) ?? []).join(" ").toLowerCase().replace(/[-_]/g, "");
    if (imports.match(/(?<=[/.:]|from |import )[a-z\d]+/g)?.includes(subject)) return test;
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
