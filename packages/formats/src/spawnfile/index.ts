import { type Capability, type ExportedPersona, introductionOf, listed, type Portrait } from "@stepwright/agents";
import { stringify } from "yaml";

const USUAL_RUNTIME = "openclaw";
const NAMES = { identity: "IDENTITY.md", soul: "SOUL.md", system: "AGENTS.md", memory: "MEMORY.md" };
const HOW_TO_WORK = "Follow the procedure below that fits what you are asked, if one does.";
const NOT_COPIED = "The project's files are named and not copied, so its workspace has to hold the project.";

/** A persona as a Spawnfile agent: the manifest, and beside it the documents that say who it is. */
export function personaFor(portrait: Portrait, runtime: string | undefined): ExportedPersona {
  const { agent, name, description, fill, duties, procedures, memories } = portrait;
  const { role, identity, style, principles } = agent.persona;
  const parts = {
    identity: [`You are ${introductionOf(agent)}.`, role && `Your role: ${role}`, identity],
    soul: [style && `How you talk: ${style}`, listed("Your principles:", principles)],
    system: [
      listed("Your critical actions, which hold for all your work:", agent.criticalActions),
      ...duties,
      HOW_TO_WORK,
      ...procedures,
    ],
    memory: memories === undefined ? [] : ["Keep what is worth knowing next time.", memories.trim()],
  };
  const documents = Object.entries(parts).flatMap(([key, texts]) => {
    const text = texts.filter(Boolean).join("\n\n");
    // Memories are quoted as they are.
    return text
      ? [{ key, file: NAMES[key as keyof typeof NAMES], text: `${key === "memory" ? text : fill(text)}\n` }]
      : [];
  });
  const manifest = {
    spawnfile_version: "0.1",
    kind: "agent",
    name,
    // Spawnfile would take this for a variable, and has no escape for it.
    description: description.replaceAll("${", "$ {"),
    runtime: runtime || USUAL_RUNTIME,
    workspace: { docs: Object.fromEntries(documents.map(({ key, file }) => [key, file])) },
  };
  return {
    file: `spawn/${name}/Spawnfile`,
    text: stringify(manifest, { lineWidth: 0 }),
    beside: documents,
    capabilities: portrait.capabilities.map(inSpawnfile),
    warnings: runtime
      ? []
      : [`A persona has no runtime, so it is ${USUAL_RUNTIME}; choose another with --set runtime=NAME.`],
  };
}

const NOTES: Record<string, string> = {
  persona: `Role and identity are in ${NAMES.identity}, style and principles in ${NAMES.soul}.`,
  "critical-actions": `They are in ${NAMES.system}.`,
  facts: `They are in ${NAMES.system}.`,
  sidecar: `Today's memories are copied to ${NAMES.memory}, and the two then grow apart.`,
  files: NOT_COPIED,
  greeting: "It has no greeting or numbered menu.",
  "party-mode": "It is exported alone, without a team.",
  icon: "Spawnfile has none.",
};

function inSpawnfile(capability: Capability): Capability {
  const { key, outcome, note } = capability;
  const followsFile = key.startsWith("menu.") && outcome === "weakened";
  return { key, outcome, note: NOTES[key] ?? (followsFile ? `${note} ${NOT_COPIED}` : note) };
}
