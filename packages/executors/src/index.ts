export { checkExecutor, defaultExecutor, executorNamed, policyOnPaths } from "./named.ts";
export { Secrets } from "./secrets.ts";
export type { Confirm, Surroundings } from "./surroundings.ts";
