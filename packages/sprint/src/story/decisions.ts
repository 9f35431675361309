import { type Section, sliceSection, subheadingsOf } from "@stepwright/discovery";
import { groupBy, outlineOf, plainText } from "@stepwright/parser";
import { DECISION_LABEL } from "../cues/documents.ts";

interface Decision {
  label: string;
  section: Section;
  /** The part of the section that states it. */
  part: Section;
}

/** Looks up the sections with a decision that a text names by its label, as in "per ADR-004", each with that part of it. */
export function decisionFinder(sections: readonly Section[]): (text: string) => Map<Section, Section> {
  let decisions: Decision[] | undefined;
  return (text) => {
    const wanted = new Set(Array.from(text.matchAll(new RegExp(DECISION_LABEL, "g")), labelOf));
    if (wanted.size === 0) return new Map();
    // Where each chapter numbers its decisions afresh, a label does not say which is meant.
    decisions ??= [...groupBy(sections.flatMap(decisionsIn), ({ label }) => label).values()].flatMap((all) =>
      all.length === 1 ? all : [],
    );
    const named = decisions.filter(({ label }) => wanted.has(label));
    return new Map(
      Array.from(
        groupBy(named, ({ section }) => section),
        ([section, [only, ...more]]) => [section, only && more.length === 0 ? only.part : section],
      ),
    );
  };
}

function decisionsIn(section: Section): Decision[] {
  // Reading the outline is slow beside this test.
  if (![section.headings.at(-1) ?? "", ...subheadingsOf(section)].some((heading) => DECISION_LABEL.test(heading)))
    return [];
  return outlineOf(section.text).headings.flatMap(({ title, line, endLine }) => {
    const heading = plainText(title);
    const label = DECISION_LABEL.exec(heading);
    if (label?.index !== 0) return [];
    const part = sliceSection(section, section.startLine + line - 1, section.startLine + endLine - 1);
    return {
      label: labelOf(label),
      section,
      part: line > 1 ? { ...part, headings: [...part.headings, heading] } : part,
    };
  });
}

function labelOf([, kind, number]: RegExpMatchArray): string {
  return `${kind} ${number}`;
}
