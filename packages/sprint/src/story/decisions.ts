import { type Section, sliceSection, subheadingsOf } from "@stepwright/discovery";
import { groupBy, outlineOf, plainText } from "@stepwright/parser";
import { DECISION_LABEL } from "../cues/documents.ts";

interface Decision {
  label: string;
  section: Section;
  /** The part of the section that states it. */
  part: Section;
}

/** A table's row or a bold line that opens with a label. */
const ROW = new RegExp(String.raw`^(?:\| *\**|(?:[-*] )?\*\*)${DECISION_LABEL.source}`, "gm");

/** Looks up the sections with a decision that a text names by its label, as in "per ADR-004", each with that part of it. */
export function decisionFinder(sections: readonly Section[]): (text: string) => Map<Section, Section> {
  let decisions: Decision[] | undefined;
  return (text) => {
    const wanted = new Set(Array.from(text.matchAll(new RegExp(DECISION_LABEL, "g")), labelOf));
    if (wanted.size === 0) return new Map();
    decisions ??= decisionsOf(sections);
    const named = decisions.filter(({ label }) => wanted.has(label));
    return new Map(
      Array.from(
        groupBy(named, ({ section }) => section),
        ([section, [only, ...more]]) => [section, only && more.length === 0 ? only.part : section],
      ),
    );
  };
}

/** A decision has a heading, or else a row. Where each chapter numbers them afresh, a label does not say which is meant. */
function decisionsOf(sections: readonly Section[]): Decision[] {
  const byLabel = (all: Decision[]): Map<string, Decision[]> => groupBy(all, ({ label }) => label);
  const found = new Map([...byLabel(sections.flatMap(rowsIn)), ...byLabel(sections.flatMap(headingsIn))]);
  return [...found.values()].flatMap((all) => (all.length === 1 ? all : []));
}

function rowsIn(section: Section): Decision[] {
  return Array.from(section.text.matchAll(ROW), (label) => ({ label: labelOf(label), section, part: section }));
}

function headingsIn(section: Section): Decision[] {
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
