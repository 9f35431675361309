export { type Facts, pathsInCondition, settleCondition, variablesInCondition } from "../conditions/settle.ts";
export { compileXmlSteps, type XmlSteps } from "./compile.ts";
export { parseCsv, parseQuestions, type Question } from "./csv.ts";
export { hasXmlSteps } from "./detect.ts";
