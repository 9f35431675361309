export { type Facts, pathsInCondition, settleCondition, variablesInCondition } from "../conditions/settle.ts";
export { compileXmlSteps, hasXmlSteps, type XmlSteps } from "./compile.ts";
export { parseCsv, parseQuestions, type Question } from "./csv.ts";
