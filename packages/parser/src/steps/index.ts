export { compileStepFile } from "./compile-step.ts";
export { stepLinksIn } from "./links.ts";
export { isResumeStep, isStepFile } from "./names.ts";
