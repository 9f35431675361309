export * as layerCues from "./cues/layers.ts";
export { type Diff, describeLeftOut, describeSize, lengthOf, narrowed } from "./diff.ts";
export {
  type Classified,
  distinctFindings,
  type Finding,
  type FindingClass,
  type Layer,
  type ReviewerId,
} from "./findings.ts";
export { briefLayer, DIFF_NAME, quoteChange } from "./layers/brief-layer.ts";
export { hasReviewers, type ReviewLayer, readLayers } from "./layers/read-layers.ts";
export { parsePatch } from "./patch.ts";
export { type Protection, requireReadable } from "./protection.ts";
export { readFindings } from "./read-findings.ts";
export { messagesOf, readSource } from "./read-source.ts";
export { replyIn } from "./reply.ts";
export { describeFinding, describeLayer, describeResult, sentence } from "./report.ts";
export { REVIEWER_BRIEFS, REVIEWER_NAMES, type Reviewer, reviewersOf } from "./reviewers.ts";
export { meansNoSpec, readGiven, type Source, sourceInPaths, splitList } from "./source.ts";
export { contextOf } from "./spec-context.ts";
export { describeLater, groupsOf, LONG_DIFF, onlyFlag } from "./split.ts";
export { type Quoted, type Spec, type Subject, scopeOf } from "./subject.ts";
export { MEANINGS, triageTask } from "./triage.ts";
export { applyVerdicts, classesFor, readVerdicts, type Verdicts } from "./verdicts.ts";
