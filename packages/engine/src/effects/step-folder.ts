import { posix } from "node:path";
import { type ProjectFiles, tidyPath } from "@stepwright/files";
import { isNumberedAfter, isResumeStep, isStepFile } from "@stepwright/parser";
import { labelOf } from "../machine/step-label.ts";

/** What the entry's list, or else the names in a step's folder, tell of it. No other step file may be opened. */
export async function placeAmongSteps(
  files: ProjectFiles,
  file: string,
  listed: readonly string[] = [],
): Promise<{ number: number; total: number; label?: string; following: string | undefined }> {
  const at = listed.indexOf(file);
  if (at >= 0) {
    const after = listed[at + 1];
    return { number: at + 1, total: listed.length, following: after && posix.relative(posix.dirname(file), after) };
  }
  const [folder, own] = [posix.dirname(file), posix.basename(file)];
  const names = (await files.list(folder))
    .map(({ name }) => name)
    .filter((name) => name === own || (isStepFile(`${folder}/${name}`) && !isResumeStep(name)));
  // Letters that start at `a` are alternatives, of which a run takes one; `02`, `02b`, `02c` follow each other.
  const alternatives = new Set(names.flatMap((name) => /^(\D*\d+)a\b/.exec(name)?.[1] ?? []));
  const stageOf = (name: string): string => {
    const numbered = /^\D*\d+/.exec(name)?.[0] ?? "";
    return alternatives.has(numbered) ? numbered : name;
  };
  const stages = [...new Set(names.map(stageOf))];
  const following = names.find((name) => isNumberedAfter(name, own));
  const count = { number: stages.indexOf(stageOf(own)) + 1, total: stages.length };
  const numberOf = (name: string): string => /^\D*?0*(\d+(?:[a-z](?![a-z]))?)/i.exec(name)?.[1] ?? "";
  return { ...count, ...labelOf(count, numberOf(own), names.map(numberOf)), following };
}

/**
 * When a workflow is split into several, a link into a folder of steps that went to another one stays behind. It is
 * followed only if this workflow has no such folder at all, and just one of its neighbours has the file.
 */
export async function findInSibling(files: ProjectFiles, target: string, folder: string): Promise<string | undefined> {
  const ending = /(?:^|\/)([^/.]*steps[^/]*)\/([^/]+)$/.exec(target)?.slice(1);
  if (!ending?.[0] || (await files.kind(tidyPath(folder, ending[0])))) return undefined;
  const siblings = (await files.list(posix.dirname(folder))).map(({ name }) => tidyPath(folder, "..", name, ...ending));
  const kinds = await Promise.all(siblings.map((path) => files.kind(path)));
  const [only, ...others] = siblings.filter((_, index) => kinds[index] === "file");
  return others.length === 0 ? only : undefined;
}
