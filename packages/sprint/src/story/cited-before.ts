import type { Section } from "@stepwright/discovery";
import { mentionsIn, type sectionFinder } from "./citations.ts";

/** From 0 to 1, how much the stories before this one leaned on each section. The nearest count most. */
export function citedShare(stories: readonly string[], find: ReturnType<typeof sectionFinder>): Map<Section, number> {
  const shares = new Map<Section, number>();
  // What Stepwright cited says only what it ranked highly then, and would feed on itself.
  const byAuthors = stories.filter((text) => !text.includes(ASSEMBLED_MARK));
  byAuthors.forEach((text, distance) => {
    const strengths = new Map<Section, number>();
    for (const found of mentionsIn(text).map(find)) {
      for (const section of found)
        strengths.set(section, Math.max(strengths.get(section) ?? 0, 1 / Math.sqrt(found.length)));
    }
    for (const [section, strength] of strengths) {
      const chance = (0.5 * strength) / Math.sqrt(1 + distance);
      shares.set(section, 1 - (1 - (shares.get(section) ?? 0)) * (1 - chance));
    }
  });
  return shares;
}

/** From 0 to 1, how much of all that was cited is in each file. With few citations, no file has much. */
export function citedFiles(cited: ReadonlyMap<Section, number>): Map<string, number> {
  const total = [...cited.values()].reduce((sum, share) => sum + share, 1);
  const shares = new Map<string, number>();
  for (const [{ file }, share] of cited) shares.set(file, (shares.get(file) ?? 0) + share / total);
  return shares;
}

/** Stands in every story that was put together without a model. */
export const ASSEMBLED_MARK = "No model wrote this story";
