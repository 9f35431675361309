export { graphOfRune } from "./graph.ts";
export { checkRunefile, openRune } from "./open.ts";
export { describeRune, type RuneState } from "./record.ts";
export { optionsToRedo, runRune } from "./run.ts";
