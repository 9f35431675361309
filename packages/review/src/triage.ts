import { bullets, fenced, paragraphs } from "@stepwright/engine";
import { type Finding, type FindingClass, placeOf } from "./findings.ts";
import { groundRules, type Quoted, quote, quoteDiff, quoteSpec, type Subject } from "./subject.ts";
import { classesFor } from "./verdicts.ts";

export const MEANINGS: Record<FindingClass, string> = {
  intent_gap: "what is wanted was never said, and nothing that is known settles it",
  bad_spec: "the spec is wrong or unclear, and the code followed it",
  patch: "the code can be fixed, and nobody has to decide anything first",
  defer: "real, but it was there before this change",
  reject: "noise, mistaken, or handled elsewhere",
};

/** Asks for a verdict on each finding. `level` is the skill of whoever reads the notes. */
export function triageTask(
  subject: Subject,
  findings: readonly Finding[],
  rules: readonly Quoted[],
  level?: string,
): string {
  const { diff, spec } = subject;
  const listed = findings.map((finding) => {
    const { id, sources, title, detail, also } = finding;
    const more = also.map((other) => `${other.title}: ${other.detail}`);
    return { id, source: sources.join("+"), title, detail: paragraphs(detail, ...more), location: placeOf(finding) };
  });
  return paragraphs(
    "# Triage",
    "Reviewers who knew little of this project raised the findings below. Check each against the diff, and against the project if you can read it; change nothing. Put each in exactly one class:",
    bullets(classesFor(spec !== null).map((name) => `\`${name}\`: ${MEANINGS[name]}`)),
    !spec && "There is no spec. A doubt about what was wanted is `patch` if code can settle it, and `defer` if not.",
    "When in doubt between two classes, take the one that comes first above. Reject only what you can show to be so.",
    `Reply with a JSON array and nothing else, with one element for every finding: {"id": 1, "class": "patch", "note": "…"}. The note gives the reason in a sentence${spec ? "; for `intent_gap` it says what to clarify, and for `bad_spec` it is the amendment that you propose" : ""}. Where a finding is the same issue as another, add "same_as" with the other's id.`,
    level && `The notes are for a reader whose skill level is: ${level}.`,
    groundRules(subject),
    ...rules.map((file) => quote("The team's rules", file)),
    spec ? quoteSpec(spec) : "",
    quoteDiff(diff),
    "## The findings",
    fenced(JSON.stringify(listed, null, 1)),
  );
}
