export { checkExecutor, defaultExecutor, executorNamed, policyOnPaths } from "./named.ts";
export { protectedIn } from "./policy/protected.ts";
export { trustRecord } from "./settings/trust-record.ts";
export type { Confirm, Surroundings } from "./surroundings.ts";
export { textExecutor } from "./text-executor.ts";
