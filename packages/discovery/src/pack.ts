import { peekFrontmatter } from "@stepwright/parser";
import { type Section, sliceSection } from "./sections.ts";

export const BYTES_PER_TOKEN = 4;

export interface RankedSection extends Section {
  /** How much the section is worth to the task, whatever its size. */
  value: number;
  /** The strongest reason for that, in words for a person. */
  why: string;
  /** Sections with a lower one are loaded before any with a higher one. Without it, 0. */
  priority?: number;
  /** Lines that the task cannot do without. They are in order and do not overlap. */
  essentials?: { startLine: number; endLine: number; why: string }[];
}

export interface Packed {
  loaded: RankedSection[];
  omitted: RankedSection[];
}

/** Added to each section's size when they are compared. Without it, scraps would beat every section of substance. */
const OVERHEAD_BYTES = 1_000;

/**
 * Fills a budget with whole sections, by priority and then by worth per byte. Essential lines are served first, and
 * load on their own where their section is not chosen. Both lists keep the documents' order.
 */
export function packSections(sections: readonly RankedSection[], budgetTokens: number): Packed {
  let room = budgetTokens * BYTES_PER_TOKEN;
  const reserved = new Map<RankedSection, RankedSection[]>();
  for (const section of sections) {
    for (const { startLine, endLine, why } of section.essentials ?? []) {
      const lines = { ...sliceSection(section, startLine, endLine), why, value: 0, essentials: [] };
      if (lines.bytes > room) continue;
      reserved.set(section, [...(reserved.get(section) ?? []), lines]);
      room -= lines.bytes;
    }
  }

  const worth = (section: RankedSection): number => section.value / (section.bytes + OVERHEAD_BYTES);
  const chosen = new Set<RankedSection>();
  const units = withTheirHeadings(sections);
  const order = [...units.keys()].sort((a, b) => (a.priority ?? 0) - (b.priority ?? 0) || worth(b) - worth(a));
  for (const unit of order.map((section) => units.get(section) ?? [])) {
    const cost = bytesOf(unit) - bytesOf(unit.flatMap((section) => reserved.get(section) ?? []));
    if (cost > room) continue;
    for (const section of unit) chosen.add(section);
    room -= cost;
  }
  return {
    loaded: sections.flatMap((section) => (chosen.has(section) ? section : (reserved.get(section) ?? []))),
    omitted: sections.flatMap((section) => (chosen.has(section) ? [] : around(section, reserved.get(section) ?? []))),
  };
}

/** A heading with no text of its own loads with the section below it, and never alone. */
function withTheirHeadings(sections: readonly RankedSection[]): Map<RankedSection, RankedSection[]> {
  const units = new Map<RankedSection, RankedSection[]>();
  let unit: RankedSection[] = [];
  sections.forEach((section, index) => {
    unit.push(section);
    const next = sections[index + 1];
    const leadsIn = next?.file === section.file && next.headings.length > section.headings.length;
    if (leadsIn && /^#[^\n]*(?:\n\s*)?$/.test(section.text)) return;
    units.set(section, unit);
    unit = [];
  });
  return units;
}

/** The size of some sections together. */
export function bytesOf(sections: readonly Section[]): number {
  return sections.reduce((sum, { bytes }) => sum + bytes, 0);
}

/** What is left of a section without some of its lines. */
function around(section: RankedSection, taken: readonly Section[]): RankedSection[] {
  if (taken.length === 0) return [section];
  return [section.startLine, ...taken.map(({ endLine }) => endLine + 1)].flatMap((start, index) => {
    const end = (taken[index]?.startLine ?? section.endLine + 1) - 1;
    return start <= end ? sliceSection(section, start, end) : [];
  });
}

/** The `priority` in a document's frontmatter, or 0. */
export function priorityOf(text: string): number {
  // Few documents have one, and parsing YAML is slow beside this test.
  if (!text.startsWith("---") || !/^priority *:/m.test(text)) return 0;
  const priority = Number(peekFrontmatter(text).priority);
  return Number.isFinite(priority) ? priority : 0;
}
