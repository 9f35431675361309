export * from "./entry/index.ts";
export {
  describeFailure,
  type Failure,
  InputError,
  type Place,
  type Problem,
  StepwrightError,
  toFailure,
} from "./errors.ts";
export { fenced } from "./fenced.ts";
export { frontmatterLength, parseFrontmatter, peekFrontmatter } from "./frontmatter.ts";
export { groupBy } from "./group.ts";
export { wantsApproval } from "./halts.ts";
export * from "./inputs/index.ts";
export * from "./instructions.ts";
export { lighterFor } from "./lighter.ts";
export { mapTexts } from "./map-texts.ts";
export {
  cellsOf,
  type Heading,
  markCode,
  type Outline,
  outlineOf,
  plainText,
  splitLines,
  trimBlock,
} from "./markdown.ts";
export { oneLine } from "./one-line.ts";
export { progressFormOf } from "./progress-form.ts";
export * from "./steps/index.ts";
export { fillVariables, resolveVariables, type Variables, variablesIn } from "./variables.ts";
export { closestName, count, listSome, naturalOrder, shellWord, wordsOf } from "./words.ts";
export * from "./xml/index.ts";
export { isMapping, type Mapping, mendYaml, namesOf, parseYamlMapping, scalarsOf, textsOf, yamlFault } from "./yaml.ts";
export { appendYaml, dropYaml, setYaml } from "./yaml-edit/edit.ts";
export { readYaml, type YamlNode, type YamlPath, yamlChild } from "./yaml-edit/tree.ts";
