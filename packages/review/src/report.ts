import { bullets, paragraphs } from "@stepwright/engine";
import { count } from "@stepwright/parser";
import { type Classified, type Finding, type FindingClass, type Layer, placeOf } from "./findings.ts";
import { REVIEWER_NAMES } from "./reviewers.ts";
import { describeLater } from "./split.ts";

const SECTIONS: { kind: FindingClass; title: string; note: string }[] = [
  { kind: "intent_gap", title: "Intent Gaps", note: "To clarify" },
  { kind: "bad_spec", title: "Bad Spec", note: "Proposed amendment" },
  { kind: "patch", title: "Patch", note: "Triage" },
  { kind: "defer", title: "Defer", note: "Triage" },
];
const INCOMPLETE =
  "The review is incomplete: not every reviewer gave a proper result. Run it again before you rely on it.";

/** The body of a report. `later` has the flags that select what a split has left for other runs. */
export function describeResult(
  layers: readonly Layer[],
  findings: readonly Classified[],
  later: readonly string[],
): string {
  const among = (kind: FindingClass): Classified[] => findings.filter((finding) => finding.class === kind);
  const sections = SECTIONS.filter(({ kind }) => among(kind).length > 0).map(({ kind, title, note }) => {
    const entries = among(kind).map((one) => paragraphs(describeFinding(one), one.note && `**${note}:** ${one.note}`));
    return paragraphs(`## ${title}`, ...entries);
  });
  const counts = [...SECTIONS.map(({ kind }) => `${among(kind).length} ${kind}`), `${among("reject").length} rejected`];
  return paragraphs(
    ...sections,
    "## Summary",
    `${counts.join(", ")}.`,
    bullets(layers.filter(({ failure, salvaged }) => failure || salvaged).map(describeLayer)),
    conclusion(findings, layers.every(isProper)),
    describeLater(later),
  );
}

export function describeLayer({ source, failure, salvaged, isTorn, findings }: Layer): string {
  const name = REVIEWER_NAMES[source];
  if (failure) return sentence(`The ${name} failed: ${failure}`);
  const outcome = salvaged === "prose" ? "it is taken as one finding" : `${count(findings.length, "finding")} salvaged`;
  return `The ${name}'s reply ${isTorn ? "could not be read whole" : "was not in the form asked for"}; ${outcome}.`;
}

export function describeFinding(finding: Finding): string {
  const { id, title, detail, sources, also } = finding;
  const place = placeOf(finding);
  return paragraphs(
    `### ${id}. ${title}`,
    `${place && `\`${place}\` · `}${sources.join("+")}`,
    detail,
    ...also.map((other) => `Also raised as: ${sentence(other.title)} ${other.detail}`.trim()),
  );
}

export function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

/** Prose may have been a refusal, and a torn reply may have had more to say. Neither vouches for the change. */
function isProper({ failure, salvaged, isTorn }: Layer): boolean {
  return !failure && !isTorn && salvaged !== "prose";
}

/** Only a complete review may say that the change needs nothing. */
function conclusion(findings: readonly Classified[], isComplete: boolean): string {
  const has = (...kinds: FindingClass[]): boolean => findings.some((finding) => kinds.includes(finding.class));
  const advice = paragraphs(
    has("intent_gap", "bad_spec") &&
      "Go back to planning: settle the intent or amend the spec before building on this.",
    has("patch") && "Nothing has been fixed. Apply the patches by hand, or give this report to your coding agent.",
  );
  if (!isComplete) return paragraphs(advice, INCOMPLETE);
  if (advice) return advice;
  if (has("defer")) return "This change needs nothing: what was found is older than it.";
  if (findings.length === 0) return "Clean review: no findings were raised.";
  return `Clean review: all that was raised (${count(findings.length, "finding")}) was noise.`;
}
