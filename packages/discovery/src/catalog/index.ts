export { findWorkflow, type ListedWorkflow, listWorkflows } from "./list.ts";
export { type OpenOptions, openWorkflow } from "./open.ts";
