import { peekFrontmatter } from "@stepwright/parser";
import type { Section } from "./sections.ts";

export const BYTES_PER_TOKEN = 4;

export interface RankedSection extends Section {
  /** How much the section is worth to the task, whatever its size. */
  value: number;
  /** The strongest reason for that, in words for a person. */
  why: string;
  /** Sections with a lower one are loaded before any with a higher one. Without it, 0. */
  priority?: number;
}

export interface Packed {
  loaded: RankedSection[];
  omitted: RankedSection[];
}

/** What a section costs besides its text, in bytes. Without it, scraps would beat every section of substance. */
const OVERHEAD_BYTES = 600;

/** Fills a budget with whole sections, by priority and then by worth per byte. Both lists keep the documents' order. */
export function packSections(sections: readonly RankedSection[], budgetTokens: number): Packed {
  const worth = (section: RankedSection): number => section.value / (section.bytes + OVERHEAD_BYTES);
  const chosen = new Set<RankedSection>();
  let room = budgetTokens * BYTES_PER_TOKEN;
  for (const section of sections.toSorted((a, b) => (a.priority ?? 0) - (b.priority ?? 0) || worth(b) - worth(a))) {
    if (section.bytes > room) continue;
    chosen.add(section);
    room -= section.bytes;
  }
  return {
    loaded: sections.filter((section) => chosen.has(section)),
    omitted: sections.filter((section) => !chosen.has(section)),
  };
}

/** The `priority` in a document's frontmatter, or 0. */
export function priorityOf(text: string): number {
  // Few documents have one, and parsing YAML is slow beside this test.
  if (!text.startsWith("---") || !/^priority *:/m.test(text)) return 0;
  const priority = Number(peekFrontmatter(text).priority);
  return Number.isFinite(priority) ? priority : 0;
}
