export { type Agent, type Home, introductionOf, type MenuItem } from "./agent.ts";
export { agentFileAt, agentNamed, type Found, listAgents, OWN_FOLDER, openAgent } from "./catalog.ts";
export { compileAgent } from "./compile.ts";
export {
  asSubagent,
  type Capability,
  type ExportedPersona,
  type Portrait,
  portraitOf,
  toClaudeCode,
} from "./export.ts";
export { homeOf, variablesFor } from "./home.ts";
export { filesNamedIn } from "./knowledge.ts";
export { type Entry, fullMenu, type Match, matchMenu, titleOf } from "./menu.ts";
export { checkNewName, type Taken, takenBy } from "./names.ts";
export { labelOf } from "./read/items.ts";
export { overrideFile } from "./read/overrides.ts";
export { parseSource } from "./read/source.ts";
export { type KeyPath, type YamlLines, yamlLines } from "./read/yaml-lines.ts";
export { type Sidecar, sidecarOf, withNote } from "./sidecar.ts";
export { type Target, targetOf } from "./targets.ts";
export { type AgentReport, validateAgent } from "./validate/validate.ts";
export { briefingOf, lendPersona, listed } from "./voice.ts";
