export { compileStepFile } from "./compile-step.ts";
export { stepLinksIn } from "./links.ts";
export { isInStepFolder, isNumberedAfter, isResumeStep, isStepFile } from "./names.ts";
export { pathWordsIn } from "./paths.ts";
