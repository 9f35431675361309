import type { Section } from "./sections.ts";

export const BYTES_PER_TOKEN = 4;

export interface RankedSection extends Section {
  /** How much the section is worth to the task, whatever its size. */
  value: number;
  /** The strongest reason for that, in words for a person. */
  why: string;
}

export interface Packed {
  loaded: RankedSection[];
  omitted: RankedSection[];
}

/** What a section costs besides its text, in bytes. Without it, scraps would beat every section of substance. */
const OVERHEAD_BYTES = 600;

/** Fills a budget with whole sections, those worth most per byte first. Both lists keep the documents' order. */
export function packSections(sections: readonly RankedSection[], budgetTokens: number): Packed {
  const worth = (section: RankedSection): number => section.value / (section.bytes + OVERHEAD_BYTES);
  const chosen = new Set<RankedSection>();
  let room = budgetTokens * BYTES_PER_TOKEN;
  for (const section of sections.toSorted((a, b) => worth(b) - worth(a))) {
    if (section.bytes > room) continue;
    chosen.add(section);
    room -= section.bytes;
  }
  return {
    loaded: sections.filter((section) => chosen.has(section)),
    omitted: sections.filter((section) => !chosen.has(section)),
  };
}
