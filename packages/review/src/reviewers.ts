import { paragraphs, type SeparateTask } from "@stepwright/engine";
import type { ReviewerId } from "./findings.ts";
import { groundRules, quoteDiff, quoteSpec, type Subject } from "./subject.ts";

export const REVIEWER_NAMES: Record<ReviewerId, string> = {
  blind: "Blind Hunter",
  edge: "Edge Case Hunter",
  auditor: "Acceptance Auditor",
};

export interface Reviewer extends SeparateTask {
  id: ReviewerId;
  /** What it may see, in words. */
  sees: string;
}

const AS_LIST = `Reply with a Markdown list and nothing else, one item for each finding. If you find nothing, reply \
with exactly: No findings.`;

/** What each looks for, apart from how it is to reply. */
export const REVIEWER_BRIEFS: Record<ReviewerId, string> = {
  blind: `You are reviewing a change with nothing but its diff. You are not told what it is for, so that its \
author's reasons cannot persuade you. Look for what is wrong or missing: faulty logic, security holes, lost data, \
races, leaks, errors that are swallowed, names that mislead, tests that cannot fail. Report what the diff shows, and \
leave out matters of taste.`,
  edge: `You are looking for the inputs and states that a change does not handle. Follow every branch and \
boundary that the diff touches: empty, missing, huge and repeated values, the first and the last element, a failure \
half-way, two callers at once. You may read the project to see whether a case is handled elsewhere; change nothing. \
Report only the cases that are not handled.`,
  auditor: `You are checking a change against the spec that it is meant to meet. Look for acceptance criteria \
that it breaks, places where it departs from the spec's intent, behaviour that is specified and not there, and code \
that goes against a constraint in the spec or its context. Take no ticked box or note of completion on trust.`,
};

const BLIND = `${REVIEWER_BRIEFS.blind}

${AS_LIST} Write each item as:

- **A one-line title** (\`path:line\`): what goes wrong, and when.`;

const EDGE = `${REVIEWER_BRIEFS.edge}

Reply with a JSON array and nothing else, or with [] if you find none. Each element has four strings: "location" \
(path:line), "trigger_condition" (one line), "guard_snippet" (the least code that would handle it) and \
"potential_consequence".`;

const AUDITOR = `${REVIEWER_BRIEFS.auditor}

${AS_LIST} Write each item as:

- **A one-line title** (\`path:line\`): the criterion or constraint that is broken, and the evidence in the diff.`;

/** Each reviewer's prompt holds all that it may see, and no more. */
export function reviewersOf(subject: Subject): Reviewer[] {
  const [diff, spec] = [quoteDiff(subject.diff), subject.spec];
  const prompt = (id: ReviewerId, task: string, ...material: string[]): string =>
    paragraphs(`# ${REVIEWER_NAMES[id]}`, task, groundRules(subject), ...material);
  const reviewers: Reviewer[] = [
    { id: "blind", sees: "the diff alone", access: "none", text: prompt("blind", BLIND, diff) },
    { id: "edge", sees: "the diff, and may read the project", access: "read", text: prompt("edge", EDGE, diff) },
  ];
  if (!spec) return reviewers;
  const text = prompt("auditor", AUDITOR, quoteSpec(spec), diff);
  return [...reviewers, { id: "auditor", sees: "the diff, the spec and its context", access: "none", text }];
}
