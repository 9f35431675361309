import { asSubagent, type ExportedPersona, type Portrait } from "@stepwright/agents";
import { multilineText, quoted } from "./toml.ts";

/** A persona as one of Codex's custom agents, which are subagents too. */
export function personaFor(portrait: Portrait): ExportedPersona {
  const { name, description, capabilities } = portrait;
  const lines = [
    `name = ${quoted(name)}`,
    `description = ${quoted(description)}`,
    `developer_instructions = ${multilineText(asSubagent(portrait))}`,
  ];
  return { file: `.codex/agents/${name}.toml`, text: `${lines.join("\n")}\n`, capabilities };
}
