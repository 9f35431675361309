import type { Section } from "@stepwright/discovery";
import type { sectionFinder } from "./citations.ts";
import { decisionFinder } from "./decisions.ts";
import { mentionsIn } from "./mentions.ts";

/** How likely a story is to need a section that the one before it cited. */
const CITED_AGAIN = 0.5;

/**
 * From 0 to 1, how much the stories before this one leaned on each section. The nearest count most, and so do those
 * whose citations match this story. `matches` has every section.
 */
export function citedShare(
  stories: readonly string[],
  find: ReturnType<typeof sectionFinder>,
  matches: ReadonlyMap<Section, number>,
): Map<Section, number> {
  const findDecisions = decisionFinder([...matches.keys()]);
  // What Stepwright cited says only what it ranked highly then, and would feed on itself.
  const cited = stories
    .filter((text) => !text.includes(ASSEMBLED_MARK))
    .map((text) =>
      strengthsOf([...mentionsIn(text).map(find), ...findDecisions(text).map(({ section }) => [section])]),
    );
  const fits = cited.map((strengths) => meanMatch(strengths, matches));
  const bestFit = Math.max(...fits);

  const shares = new Map<Section, number>();
  cited.forEach((strengths, distance) => {
    const kinship = bestFit > 0 ? (fits[distance] ?? 0) / bestFit : 1;
    for (const [section, strength] of strengths) {
      const chance = (CITED_AGAIN * strength * kinship) / Math.sqrt(1 + distance);
      shares.set(section, 1 - (1 - (shares.get(section) ?? 0)) * (1 - chance));
    }
  });
  return shares;
}

/** A citation that takes in many sections says less about each. */
function strengthsOf(citations: readonly (readonly Section[])[]): Map<Section, number> {
  const strengths = new Map<Section, number>();
  for (const found of citations) {
    for (const section of found)
      strengths.set(section, Math.max(strengths.get(section) ?? 0, 1 / Math.sqrt(found.length)));
  }
  return strengths;
}

function meanMatch(strengths: ReadonlyMap<Section, number>, matches: ReadonlyMap<Section, number>): number {
  let [matched, all] = [0, 0];
  for (const [section, strength] of strengths) {
    matched += strength * (matches.get(section) ?? 0);
    all += strength;
  }
  return all > 0 ? matched / all : 0;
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
