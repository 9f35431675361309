export { Child, withoutModelKeys } from "./child.ts";
export type { DefinedModel, DefinedTool, Definitions, KeyHeader } from "./defined/definitions.ts";
export { failureInReply } from "./failures.ts";
export { type FoundExecutor, type FoundExecutors, findExecutors } from "./find.ts";
export {
  checkExecutor,
  defaultExecutor,
  executorNamed,
  keyVariablesIn,
  policyOnPaths,
  proveExecutor,
} from "./named.ts";
export { protectedIn } from "./policy/protected.ts";
export { type WholePolicy, wholePolicy } from "./policy/whole.ts";
export { isWebAddress } from "./settings/entries.ts";
export { trustRecord } from "./settings/trust-record.ts";
export { endStay } from "./stays.ts";
export type { Confirm, Surroundings } from "./surroundings.ts";
export { textExecutor } from "./text-executor.ts";
