import { isAbsolute, relative } from "node:path";
import { isWithin, tidyPath } from "@stepwright/files";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { isRecord } from "../worktrees/keep.ts";

/** A criterion's evidence: a file by its path in the repository, and the same as it is shown. */
export interface Cited {
  n: number;
  path: string;
  shown: string;
}

/** A path that a builder gave, in the repository. */
export function pathOf({ yard }: Ship, { slot }: Work, given: string): string {
  const path = given.trim().replace(/^`(.*)`$/, "$1");
  return tidyPath(yard.paths.prefix, isAbsolute(path) ? relative(yard.builder(slot).folder, path) : path);
}

/** What the builder gave for each criterion, as its text and as a place. */
export function citationsOf(ship: Ship, work: Work): { n: number; text: string; path: string; line?: number }[] {
  return work.criteria.map(({ n }) => {
    const text = work.evidence[n] ?? "";
    const [, file = "", line] = /^(.*?)(?:(?::|#L)(\d+)(?:[-:]L?\d+)?)?$/s.exec(text.trim()) ?? [];
    return { n, text, path: pathOf(ship, work, file), line: line === undefined ? undefined : Number(line) };
  });
}

/** Holds each criterion's evidence against the tree. */
export async function checkEvidence(
  ship: Ship,
  story: Story,
  work: Work,
): Promise<{ cited: Cited[]; faults: string[] }> {
  const { repository, paths } = ship.yard;
  const given = citationsOf(ship, work);
  const inside = given.map(({ path }) => path).filter((path) => isWithin(".", path) && !path.includes("\0"));
  const present = await repository.filesAmong(work.tree, inside);
  const faults: string[] = [];
  for (const { n, text, path, line } of given) {
    const content = present.has(path) ? (await repository.read(work.tree, path))?.trimEnd() : undefined;
    const lines = content?.split("\n").length;
    if (!text) faults.push(`Criterion ${n} has none.`);
    else if (isRecord(ship, story, path))
      faults.push(`Criterion ${n} cites ${text}, which is the plan and shows nothing.`);
    else if (!present.has(path))
      faults.push(`Criterion ${n} cites ${text}, which is no file of what would be committed.`);
    else if (content === "") faults.push(`Criterion ${n} cites ${text}, which is empty.`);
    else if (lines !== undefined && line !== undefined && (line < 1 || line > lines))
      faults.push(`Criterion ${n} cites ${text}, and that file ends at line ${lines}.`);
  }
  const cited = given.map(({ n, path, line }) => ({ n, path, shown: paths.shown(path) + (line ? `:${line}` : "") }));
  return { cited, faults };
}
