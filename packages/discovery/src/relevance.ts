import { Bm25 } from "./bm25.ts";
import type { Section } from "./sections.ts";

const HEADING_WEIGHT = 3;

/** BM25 scores of each section for a text, scaled so that the best is 1. */
export function relevanceTo(query: string, sections: readonly Section[]): number[] {
  return matchSections(query, sections).scores();
}

export function matchSections(query: string, sections: readonly Section[]): Bm25 {
  return new Bm25(
    query,
    sections.map(({ text, headings }) => text + `\n${headings.at(-1) ?? ""}`.repeat(HEADING_WEIGHT - 1)),
  );
}
