export { compileStepFile } from "./compile-step.ts";
export { stepLinksIn } from "./links.ts";
export { areModeFolders, isInStepFolder, isNumberedAfter, isResumeStep, isStepFile, isStepFolder } from "./names.ts";
export { pathWordsIn } from "./paths.ts";
