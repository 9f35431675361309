// What the command and the MCP server need besides the library's calls. It is no part of the public interface.
export { Heard, type Passage } from "@stepwright/engine";
export { disk, invocationOf, splitCommand, textIn } from "@stepwright/files";
export { insertMember } from "@stepwright/formats/json";
export { describeUnmerged } from "@stepwright/guide/advice";
export { gistOf, likelyDocument, withoutRules } from "@stepwright/guide/by-hand";
export { closestName, describeFailure, shellWord } from "@stepwright/parser";
export { type Cost, costsOf, type StepCost } from "./costs.ts";
export { trustTypedChecks } from "./ship/typed-checks.ts";
export { noteShownWarnings, shownWarnings } from "./shown-warnings.ts";
