export { priorityOf } from "../pack.ts";
export { type Discovered, discoverInputs, type InputGroup } from "./discover.ts";
export { packInputs, WORKFLOW_BUDGET } from "./pack-inputs.ts";
export { renderInputs } from "./render.ts";
