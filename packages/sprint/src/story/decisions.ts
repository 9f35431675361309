import { proseOf, type Section } from "@stepwright/discovery";
import { groupBy } from "@stepwright/parser";
import { DECISION_LABEL, PLACE_ON_GRID } from "../cues/documents.ts";
import type { Spot } from "./parts.ts";

type Decision = Spot & { label: string };

const HEADING = new RegExp(String.raw`^#{1,6} +[*\x60]*${DECISION_LABEL.source}`, "gm");
/** A table's row or a bold line that opens with a label. */
const ROW = new RegExp(String.raw`^(?:\| *\**|(?:[-*] )?\*\*)${DECISION_LABEL.source}`, "gm");

/** Looks up the decisions that a text names by their labels, as in "per ADR-004". */
export function decisionFinder(sections: readonly Section[]): (text: string) => Spot[] {
  let decisions: Decision[] | undefined;
  return (text) => {
    const said = text.replace(new RegExp(PLACE_ON_GRID, "gi"), "");
    const wanted = new Set(Array.from(said.matchAll(new RegExp(DECISION_LABEL, "g")), labelOf));
    if (wanted.size === 0) return [];
    decisions ??= decisionsOf(sections);
    return decisions.filter(({ label }) => wanted.has(label));
  };
}

/** A decision has a heading, or else a row. Where each chapter numbers them afresh, a label does not say which is meant. */
function decisionsOf(sections: readonly Section[]): Decision[] {
  const texts = sections.map((section) => ({ section, prose: proseOf(section) }));
  const byLabel = (form: RegExp): Map<string, Decision[]> => {
    const all = texts.flatMap(({ section, prose }) =>
      Array.from(prose.matchAll(form), (found) => ({
        label: labelOf(found),
        section,
        line: prose.slice(0, found.index).split("\n").length,
      })),
    );
    return groupBy(all, ({ label }) => label);
  };
  return [...new Map([...byLabel(ROW), ...byLabel(HEADING)]).values()].flatMap((all) => (all.length === 1 ? all : []));
}

function labelOf([, kind, number]: RegExpMatchArray): string {
  return `${kind} ${number}`;
}
