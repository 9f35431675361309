import type { Action } from "@stepwright/engine";
import diffStep from "../../builtin/code-review/steps/step-01-diff.md?raw";
import specStep from "../../builtin/code-review/steps/step-02-spec.md?raw";
import checkpointStep from "../../builtin/code-review/steps/step-03-checkpoint.md?raw";
import briefStep from "../../builtin/code-review/steps/step-04-brief.md?raw";
import reviewStep from "../../builtin/code-review/steps/step-05-review.md?raw";
import triageStep from "../../builtin/code-review/steps/step-06-triage.md?raw";
import reportStep from "../../builtin/code-review/steps/step-07-report.md?raw";
import entry from "../../builtin/code-review/workflow.md?raw";
import { buildDiff } from "./build-diff.ts";
import { confirm } from "./checkpoint.ts";
import { brief, collect } from "./collect.ts";
import { loadSpec } from "./load-spec.ts";
import { runProjectLayers } from "./project-review.ts";
import { report } from "./report.ts";
import { triage } from "./triage.ts";

export const REVIEW_FILES: [path: string, text: string][] = [
  ["builtin:code-review/steps/step-01-diff.md", diffStep],
  ["builtin:code-review/steps/step-02-spec.md", specStep],
  ["builtin:code-review/steps/step-03-checkpoint.md", checkpointStep],
  ["builtin:code-review/steps/step-04-brief.md", briefStep],
  ["builtin:code-review/steps/step-05-review.md", reviewStep],
  ["builtin:code-review/steps/step-06-triage.md", triageStep],
  ["builtin:code-review/steps/step-07-report.md", reportStep],
  ["builtin:code-review/workflow.md", entry],
];

export const REVIEW_ACTIONS: Record<string, Action> = {
  "review.build-diff": buildDiff,
  "review.load-spec": loadSpec,
  "review.confirm": confirm,
  "review.brief": brief,
  "review.run-layers": runProjectLayers,
  "review.collect": collect,
  "review.triage": triage,
  "review.report": report,
};
