import { openWorkflow, warningOfUnreached } from "@stepwright/catalog";
import type { Action } from "@stepwright/engine";
import type { Program } from "@stepwright/parser";

export const REPORT_UNREACHED = "workflow.report-unreached";

/** Warns of the step files that no run of this workflow can reach, so that "completed" never hides them. */
export const reportUnreached: Action = async (run) => {
  const workflow = await openWorkflow(run.files, run.workflow.entry, { overrides: run.options.set });
  const warning = await warningOfUnreached(run.files, workflow);
  if (warning) run.warn(warning);
};

/** Finding them means reading every step, which a run that goes through steps does not do until it is past them. */
export function withUnreachedReported(programs: readonly Program[], file: string): Program[] {
  const report: Program = { file, instructions: [{ op: "action", name: REPORT_UNREACHED, line: 1 }] };
  const goesOn = programs.some(({ instructions }) => instructions.some(({ op }) => op === "enter" || op === "call"));
  return goesOn ? [...programs, report] : [report, ...programs];
}
