import type { StepAdapter } from "@stepwright/engine";
import type { ProjectFiles } from "@stepwright/files";
import { readable, type Workflow } from "@stepwright/parser";
import { buildCues, findSpecForm, isUnattended, withoutSections } from "@stepwright/sprint";
import { adaptBuildStep } from "./builds/adapt.ts";
import { adaptQuickStep } from "./builds/quick-flow.ts";
import { adaptReviewStep } from "./review/project-review.ts";

/** Stored runs refer to these names. */
export const STEP_ADAPTERS: Readonly<Record<string, StepAdapter>> = {
  build: adaptBuildStep,
  "quick-flow": adaptQuickStep,
  "code-review": adaptReviewStep,
};

const NO_SUBAGENTS = `Each reviewer gets a request of its own from the engine. Where the text asks for any other subagent and you \
have none, do its work yourself: that is never a reason to halt.`;
const SPEC_STATE = `The engine keeps the spec's \`status\`, baseline and count of review loops, and the sprint tracker, and it makes the \
diff. Leave those alone. Where the text says to HALT as blocked, give the blocking condition as \`halt\`. Where it says to go to \
another step, do what comes before that, and give the step as \`next\` if it is offered.`;

/** Names the adapter for a project's workflow whose state or reviewers are code's. A build is known by its template. */
export async function withAdapter(files: ProjectFiles, workflow: Workflow): Promise<Workflow> {
  const hasSteps = workflow.programs.some(({ instructions }) => instructions.some(({ op }) => op === "enter"));
  if (workflow.source !== "project" || !hasSteps) return workflow;
  const form = await findSpecForm(files, workflow.folder);
  const isQuick = /(?:^|-)quick-(?:dev|spec)$/.test(workflow.name);
  const adapter = form ? "build" : isQuick ? "quick-flow" : /(?:^|-)code-review$/.test(workflow.name) && "code-review";
  if (!adapter) return workflow;

  const rules = withoutSections(workflow.guidance, (title) => buildCues.PROTOCOL_TITLE.test(title))
    .split("\n")
    .filter((line) => !buildCues.RUNS_ALONE.test(line));
  const guidance = [readable(rules), NO_SUBAGENTS, ...(form ? [SPEC_STATE] : [])].join("\n\n");
  if (!form) return { ...workflow, adapter, guidance };
  const { output: _, template: __, ...rest } = workflow;
  const unattended = isUnattended(form)
    ? [{ file: workflow.entry, instructions: [{ op: "yolo" as const, line: 1 }] }]
    : [];
  return { ...rest, adapter, guidance, programs: [...unattended, ...workflow.programs] };
}
