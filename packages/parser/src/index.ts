export { type Failure, InputError, type Place, StepwrightError, toFailure } from "./errors.ts";
export { parseFrontmatter, peekFrontmatter } from "./frontmatter.ts";
export type { CompiledStep, Instruction } from "./instructions.ts";
export { type Heading, markCode, type Outline, outlineOf, plainText, splitLines, trimBlock } from "./markdown.ts";
export { compileStepFile, parseEntryFile } from "./step-file.ts";
export { fillVariables, resolveVariables, type Variables, variablesIn } from "./variables.ts";
export { closestName, count, listSome, naturalOrder, wordsOf } from "./words.ts";
export { isMapping, type Mapping, parseYamlMapping, scalarsOf, textsOf } from "./yaml.ts";
