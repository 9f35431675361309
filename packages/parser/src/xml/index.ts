export { type Facts, pathsInCondition, settleCondition, variablesInCondition } from "../conditions/settle.ts";
export { type Block, flatten as flattenBlocks, type XmlStep } from "./blocks.ts";
export { compileXmlSteps, type XmlOptions, type XmlSteps } from "./compile.ts";
export { parseCsv, parseQuestions, type Question } from "./csv.ts";
export { hasXmlSteps } from "./detect.ts";
