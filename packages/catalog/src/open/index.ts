export { readCentralConfig, readCustomization } from "./customization.ts";
export { filesOfFact } from "./facts.ts";
export { findSkill, findWorkflow, type ListedWorkflow, listWorkflows } from "./list.ts";
export { shortName } from "./names.ts";
export { type OpenOptions, openWorkflow } from "./open.ts";
export { unlessBroken } from "./places.ts";
export { isRune, RUN_RUNE } from "./rune.ts";
