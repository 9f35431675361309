import { scalarsOf } from "@stepwright/parser";
import { CLASSES, type Classified, type Finding, type FindingClass, joined } from "./findings.ts";
import { objectsIn } from "./salvage-json.ts";

/** What triage says of one finding. */
export interface Verdict {
  class?: FindingClass;
  note: string;
  sameAs?: number;
}

export type Verdicts = Map<number, Verdict>;

const UNJUDGED = "Triage gave this no usable class, so it is kept here. Judge it yourself.";

export function classesFor(hasSpec: boolean): FindingClass[] {
  return CLASSES.slice(hasSpec ? 0 : 2);
}

/** The usable verdicts in a reply. One for a finding that does not exist, or in a class that does not, is not. */
export function readVerdicts(reply: string, findings: readonly Finding[], hasSpec: boolean): Verdicts {
  const known = (id: string | undefined): number | undefined =>
    findings.find((finding) => finding.id === Number(id?.replace("#", "")))?.id;
  const verdicts: Verdicts = new Map();
  for (const object of objectsIn(reply, ["id", "class"]).objects) {
    const fields = scalarsOf(object);
    const id = known(fields.id);
    const named = fields.class?.trim().toLowerCase().replace(/[ -]/, "_");
    const kind = classesFor(hasSpec).find((name) => name === named);
    const sameAs = known(fields.same_as);
    if (id === undefined || (!kind && (sameAs ?? id) === id)) continue;
    const earlier = verdicts.get(id);
    if (!earlier || rankOf(kind) < rankOf(earlier.class))
      verdicts.set(id, { class: kind, note: fields.note?.trim() ?? "", sameAs });
  }
  return verdicts;
}

function rankOf(kind: FindingClass | undefined): number {
  return kind ? CLASSES.indexOf(kind) : CLASSES.length;
}

/** Every finding ends in exactly one class. Those on one issue are joined, in the most demanding class of any. */
export function applyVerdicts(findings: readonly Finding[], verdicts: Verdicts): Classified[] {
  let groups = findings.map((finding) => [finding]);
  for (const [id, { sameAs }] of verdicts) {
    const linked = groups.filter((group) => group.some((finding) => finding.id === id || finding.id === sameAs));
    groups = [...groups.filter((group) => !linked.includes(group)), linked.flat().sort((a, b) => a.id - b.id)];
  }
  const classified = groups.map((group): Classified => {
    const [verdict] = group
      .flatMap(({ id }) => verdicts.get(id) ?? [])
      .sort((a, b) => rankOf(a.class) - rankOf(b.class));
    const outcome = verdict?.class ? { class: verdict.class, note: verdict.note } : undefined;
    return { ...group.reduce((a, b) => joined(a, b)), ...(outcome ?? { class: "patch", note: UNJUDGED }) };
  });
  return classified.sort((a, b) => a.id - b.id);
}
