export * as buildCues from "../cues/builds.ts";
export { isBlockedStatus } from "../statuses.ts";
export { type Duties, type Marks, type Part, readDuties, withoutSections } from "./duties.ts";
export { findSpecForm, isUnattended, type SpecForm } from "./form.ts";
export { freePath, readWanted } from "./request.ts";
export { readRoutes, routeFor, type StatusRoute } from "./routes.ts";
export { raiseRow } from "./row.ts";
export {
  countTasks,
  lockedIn,
  openTasksIn,
  sectionOf,
  withLocked,
  withoutComments,
  withTasksOpen,
} from "./sections.ts";
export {
  blankSpec,
  blockingConditionIn,
  bodyOf,
  type Keys,
  keyOf,
  logsOf,
  withBody,
  withHandedIn,
  withKeys,
  withLogsKept,
  withOutcome,
} from "./spec-text.ts";
