export { docketFor, openCase } from "./docket.ts";
export { judge, judgingWorkflow, unjudged } from "./judge.ts";
export type { EvalResult } from "./result.ts";
export { type ReasoningTrace, type RunRecord, traceOf } from "./trace.ts";
export { verdictsOf } from "./verdicts.ts";
