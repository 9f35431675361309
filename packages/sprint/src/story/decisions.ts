import { type Section, sliceSection } from "@stepwright/discovery";
import { groupBy, outlineOf, plainText } from "@stepwright/parser";
import { DECISION_LABEL } from "../cues/documents.ts";

/** The sections that hold a decision which a text names by its label, as in "per ADR-004", each with that part of it. */
export function decisionsNamed(text: string, sections: readonly Section[]): Map<Section, Section> {
  const wanted = new Set(Array.from(text.matchAll(new RegExp(DECISION_LABEL, "g")), labelOf));
  if (wanted.size === 0) return new Map();
  const found = sections.flatMap((section) =>
    outlineOf(section.text).headings.flatMap(({ title, line, endLine }) => {
      const heading = plainText(title);
      const label = DECISION_LABEL.exec(heading);
      if (label?.index !== 0 || !wanted.has(labelOf(label))) return [];
      const part = sliceSection(section, section.startLine + line - 1, section.startLine + endLine - 1);
      return {
        label: labelOf(label),
        section,
        part: line > 1 ? { ...part, headings: [...part.headings, heading] } : part,
      };
    }),
  );
  // Where each chapter numbers its decisions afresh, a label does not say which is meant.
  const unique = [...groupBy(found, ({ label }) => label).values()].flatMap((all) => (all.length === 1 ? all : []));
  const bySection = groupBy(unique, ({ section }) => section);
  return new Map(
    Array.from(bySection, ([section, [only, ...more]]) => [section, only && more.length === 0 ? only.part : section]),
  );
}

function labelOf([, kind, number]: RegExpMatchArray): string {
  return `${kind} ${number}`;
}
