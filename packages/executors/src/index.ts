export { Child, withoutModelKeys } from "./child.ts";
export { failureInReply } from "./failures.ts";
export { checkExecutor, defaultExecutor, executorNamed, policyOnPaths, proveExecutor } from "./named.ts";
export { protectedIn } from "./policy/protected.ts";
export { keyVariablesOf } from "./settings/settings.ts";
export { trustRecord } from "./settings/trust-record.ts";
export { endStay } from "./stays.ts";
export type { Confirm, Surroundings } from "./surroundings.ts";
export { textExecutor } from "./text-executor.ts";
