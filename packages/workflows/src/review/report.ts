import { type Action, type ActionContext, bullets, paragraphs } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { count } from "@stepwright/parser";
import { required } from "../sprint/memos.ts";
import { surveyFor } from "../survey.ts";
import { describeLater, scopeOf } from "./checkpoint.ts";
import { type Classified, type Finding, type FindingClass, type Layer, placeOf } from "./findings.ts";
import { CLASSIFIED, diffOf, LATER, layersOf, specOf } from "./memos.ts";
import { REVIEWER_NAMES } from "./reviewers.ts";

const SECTIONS: { kind: FindingClass; title: string; note: string }[] = [
  { kind: "intent_gap", title: "Intent Gaps", note: "To clarify" },
  { kind: "bad_spec", title: "Bad Spec", note: "Proposed amendment" },
  { kind: "patch", title: "Patch", note: "Triage" },
  { kind: "defer", title: "Defer", note: "Triage" },
];
const INCOMPLETE =
  "The review is incomplete: not every reviewer gave a proper result. Run it again before you rely on it.";

export const report: Action = async (run) => {
  const layers = layersOf(run);
  const findings = required(run, CLASSIFIED, "review.triage");
  const among = (kind: FindingClass): Classified[] => findings.filter((finding) => finding.class === kind);
  const sections = SECTIONS.filter(({ kind }) => among(kind).length > 0).map(({ kind, title, note }) => {
    const entries = among(kind).map((one) => paragraphs(describeFinding(one), one.note && `**${note}:** ${one.note}`));
    return paragraphs(`## ${title}`, ...entries);
  });
  const counts = [...SECTIONS.map(({ kind }) => `${among(kind).length} ${kind}`), `${among("reject").length} rejected`];
  const result = paragraphs(
    ...sections,
    "## Summary",
    `${counts.join(", ")}.`,
    bullets(layers.filter(({ failure, salvaged }) => failure || salvaged).map(describeLayer)),
    conclusion(findings, layers.every(isProper)),
    describeLater(run.recall(LATER) ?? []),
  );
  const reviewers = layers.map(({ source, failure }) => `${REVIEWER_NAMES[source]}${failure ? " (failed)" : ""}`);
  const file = await reportFile(run);
  await run.update(file, () => `${paragraphs(headOf(run, `Reviewers: ${reviewers.join(", ")}`), result)}\n`);
  run.set({ review_file: file });
  run.tell(result);
};

/** Fails the run, keeping what there is in the report. The step is done again when the run is resumed. */
export async function failUntilResumed(
  run: ActionContext,
  what: string,
  causes: readonly string[],
  unsorted: readonly Finding[],
): Promise<never> {
  const remedy = `Try again with \`bmad resume ${run.id}\`, or add \`--executor none\` to do this by hand.`;
  const text = paragraphs(
    "# Code review: not finished",
    `${what} ${remedy}`,
    bullets(causes),
    unsorted.length > 0 && "## Findings, not yet sorted",
    ...unsorted.map(describeFinding),
  );
  await run.update(await reportFile(run), () => `${text}\n`);
  return run.fail({ code: "review-failed", message: [what, ...causes.map(sentence), remedy].join(" ") });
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

function sentence(text: string): string {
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

function headOf(run: ActionContext, reviewers: string): string {
  const { project_name: project, user_name: user, date } = run.variables;
  return paragraphs(
    `# Code review${project ? `: ${project}` : ""}`,
    bullets([
      `Run ${run.id} on ${date}${user ? `, for ${user}` : ""}, with executor ${run.options.executor}`,
      ...scopeOf(diffOf(run), specOf(run), 100),
      reviewers,
    ]),
  );
}

/** In a folder of its own, where nothing takes it for a story. */
async function reportFile(run: ActionContext): Promise<string> {
  const { implementation } = (await surveyFor(run)).layout;
  return tidyPath(implementation, "reviews", `code-review-${run.variables.date}-${run.id}.md`);
}
