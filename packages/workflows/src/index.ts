export { BUILTIN_ACTIONS } from "./actions.ts";
export { BUILTIN_FILES } from "./builtin-files.ts";
export { builtinWorkflows, chooseWorkflow, prefersBuiltin } from "./choose-workflow.ts";
export { materialFor } from "./inputs.ts";
export { previewInputs } from "./preview-inputs.ts";
