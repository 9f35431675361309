import { type Action, type ActionContext, bullets, paragraphs } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { describeFinding, describeResult, type Finding, REVIEWER_NAMES, scopeOf, sentence } from "@stepwright/review";
import { required } from "../sprint/memos.ts";
import { surveyFor } from "../survey.ts";
import { CLASSIFIED, LATER, layersOf, subjectOf } from "./memos.ts";

export const report: Action = async (run) => {
  const layers = layersOf(run);
  const findings = required(run, CLASSIFIED, "review.triage");
  const result = describeResult(layers, findings, run.recall(LATER) ?? []);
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

function headOf(run: ActionContext, reviewers: string): string {
  const { project_name: project, user_name: user, date } = run.variables;
  return paragraphs(
    `# Code review${project ? `: ${project}` : ""}`,
    bullets([
      `Run ${run.id} on ${date}${user ? `, for ${user}` : ""}, with executor ${run.options.executor}`,
      ...scopeOf(subjectOf(run), 100),
      reviewers,
    ]),
  );
}

/** In a folder of its own, where nothing takes it for a story. */
async function reportFile(run: ActionContext): Promise<string> {
  const { implementation } = (await surveyFor(run)).layout;
  return tidyPath(implementation, "reviews", `code-review-${run.variables.date}-${run.id}.md`);
}
