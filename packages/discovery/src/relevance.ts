import { Bm25, matchTexts } from "./bm25.ts";
import { type Section, subheadingsOf, trailOf } from "./sections.ts";

/** How many times a word counts in a section's own headings, and in those above it. */
const HEADING_WEIGHTS = { own: 5, above: 2 };
/** Higher than is usual: a section that dwells on a word is about it, where an overview names each thing once. */
const SATURATION = 3;

/** BM25 scores of each section for a text, scaled so that the best is 1. */
export function relevanceTo(query: string, sections: readonly Section[]): number[] {
  return new Bm25(query, sections.map(withHeadingsRepeated), SATURATION).scores();
}

/** The same scores for their own headings alone. */
export function matchHeadings(query: string, sections: readonly Section[]): number[] {
  return matchTexts(query, sections.map(ownHeadings));
}

function ownHeadings(section: Section): string {
  return [section.headings.at(-1) ?? "", ...subheadingsOf(section)].join("\n");
}

function withHeadingsRepeated(section: Section): string {
  const own = ownHeadings(section);
  const above = trailOf(section).slice(0, -1).join("\n");
  return section.text + `\n${own}`.repeat(HEADING_WEIGHTS.own - 1) + `\n${above}`.repeat(HEADING_WEIGHTS.above);
}
