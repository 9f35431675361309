export { BUILTIN_ACTIONS } from "./actions.ts";
export { STEP_ADAPTERS } from "./adapters.ts";
export { ACTING_AGENT, AGENT_WORKFLOW } from "./agents/names.ts";
export { BUILTIN_FILES } from "./builtin-files.ts";
export { builtinWorkflows, chooseWorkflow } from "./choose-workflow.ts";
export { materialFor } from "./inputs.ts";
export { prefersBuiltin } from "./prefers-builtin.ts";
export { previewInputs } from "./preview-inputs.ts";
export { SHIP_WORKFLOW, shipActions } from "./ship/index.ts";
