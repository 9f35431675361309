import { wordsOf } from "@stepwright/parser";

export type ReviewerId = "blind" | "edge" | "auditor";

/** One thing that a reviewer has raised. */
export interface Raised {
  title: string;
  detail: string;
  location?: { file: string; line?: number };
}

/** What came of one reviewer. */
export interface Layer {
  source: ReviewerId;
  findings: Raised[];
  failure?: string;
  /** How a reply in the wrong form was read: as far as its `parts` went, or as one piece of `prose`. */
  salvaged?: "parts" | "prose";
  /** Its JSON breaks off or has unreadable pieces. Not every agent says when its reply was cut off. */
  isTorn?: boolean;
}

export interface Finding extends Raised {
  id: number;
  sources: ReviewerId[];
  /** The reports of the same issue that were joined to this one. */
  also: Raised[];
}

/** From the one that asks most of the team to the one that asks nothing. */
export const CLASSES = ["intent_gap", "bad_spec", "patch", "defer", "reject"] as const;
export type FindingClass = (typeof CLASSES)[number];

export interface Classified extends Finding {
  class: FindingClass;
  /** What to clarify, how to amend the spec, or why it is in its class. */
  note: string;
}

const SOURCES: readonly ReviewerId[] = ["blind", "edge", "auditor"];
const NEARBY_LINES = 3;

/** All reviewers' findings in one numbered list. Only plain repeats are joined: the rest takes judgement. */
export function distinctFindings(layers: readonly Layer[]): Finding[] {
  const distinct: Finding[] = [];
  for (const { source, findings } of layers) {
    for (const raised of findings) {
      const finding: Finding = { ...raised, id: distinct.length + 1, sources: [source], also: [] };
      const twin = distinct.find((earlier) => isRepeat(earlier, finding));
      if (twin) distinct[twin.id - 1] = joined(twin, finding);
      else distinct.push(finding);
    }
  }
  return distinct;
}

function isRepeat(a: Finding, b: Finding): boolean {
  const [here, there] = [a.location, b.location];
  if (here && there && here.file !== there.file) return false;
  const apart = here?.line && there?.line ? Math.abs(here.line - there.line) : undefined;
  // A reviewer who says much the same twice means two things.
  if (b.sources.some((source) => a.sources.includes(source)))
    return !apart && a.title === b.title && a.detail === b.detail;
  const [ours, theirs] = [new Set(wordsOf(a.title)), new Set(wordsOf(b.title))];
  const likeness = [...ours].filter((word) => theirs.has(word)).length / new Set([...ours, ...theirs]).size;
  return apart === undefined ? likeness === 1 : apart <= NEARBY_LINES && likeness >= 0.7;
}

/** Two reports of one issue, in the words of the more specific, under the first one's number. */
export function joined(a: Finding, b: Finding): Finding {
  const precision = ({ location, sources }: Finding): number =>
    (location ? 2 : 0) + (location?.line ? 2 : 0) + Number(sources.includes("edge"));
  const [kept, { title, detail, location }] = precision(b) > precision(a) ? [b, a] : [a, b];
  const addsNothing = title === kept.title && detail === kept.detail;
  return {
    ...kept,
    id: a.id,
    sources: SOURCES.filter((source) => a.sources.includes(source) || b.sources.includes(source)),
    also: [...a.also, ...b.also, ...(addsNothing ? [] : [{ title, detail, location }])],
  };
}

export function placeOf({ location }: Raised): string {
  return location ? `${location.file}${location.line ? `:${location.line}` : ""}` : "";
}
