import { fillVariables, variablesIn, wordsOf } from "@stepwright/parser";
import { stringify } from "yaml";
import { type Agent, type Home, introductionOf, type MenuItem } from "./agent.ts";
import { variablesFor } from "./home.ts";
import { knowledgeOf } from "./knowledge.ts";
import { isStandard } from "./menu.ts";
import { labelOf } from "./read/items.ts";
import { sidecarOf } from "./sidecar.ts";
import { targetOf } from "./targets.ts";
import { listed, voiceOf } from "./voice.ts";

/** What became of one thing that a persona has. */
export interface Capability {
  /** `persona`, `menu.CP`, `sidecar` and so on. */
  key: string;
  outcome: "kept" | "weakened" | "dropped";
  note: string;
}

const HOW_TO_WORK =
  "You work as a subagent, and cannot wait for the person. Do the task that you were given, following the procedure below that fits it if one does. Where a procedure asks the person, decide as they most likely would, and list those decisions in your report.";

/** A persona in parts that any tool's form can be put together from. Their variables are filled by `fill`. */
export interface Portrait {
  agent: Agent;
  /** In small letters and hyphens. */
  name: string;
  description: string;
  /** What it knows, and what it does first. */
  duties: string[];
  procedures: string[];
  /** The text of its memories, where it has a sidecar. */
  memories: string | undefined;
  memoryDuty: string;
  fill(text: string): string;
  /** What a subagent keeps of it. */
  capabilities: Capability[];
}

/** A persona in another tool's form: the file, where it belongs, and what that form cannot hold. */
export interface ExportedPersona {
  file: string;
  text: string;
  /** More files, by their names in the same folder. */
  beside?: { file: string; text: string }[];
  capabilities: Capability[];
  warnings?: string[];
}

export function asSubagent({ agent, duties, memoryDuty, procedures, fill }: Portrait): string {
  return fill([voiceOf(agent), ...duties, memoryDuty, HOW_TO_WORK, ...procedures].filter(Boolean).join("\n\n"));
}

export function toClaudeCode(portrait: Portrait): ExportedPersona {
  const { name, description, capabilities } = portrait;
  const text = `---\n${stringify({ name, description }, { lineWidth: 0 })}---\n\n${asSubagent(portrait)}\n`;
  return { file: `.claude/agents/${name}.md`, text, capabilities };
}

export async function portraitOf(home: Home, agent: Agent): Promise<Portrait> {
  const [variables, sidecar, knowledge] = await Promise.all([
    variablesFor(home, agent),
    sidecarOf(home, agent),
    knowledgeOf(home, agent),
  ]);
  const own = agent.menu.filter((item) => !isStandard(item));
  const procedures = await Promise.all(own.map((item) => procedureFor(home, agent, item)));
  const facts = agent.facts.filter((fact) => !fact.startsWith("file:"));
  const duties = [
    listed("Facts that always hold:", facts),
    listed("Before you start, read those of these files that exist:", knowledge.files),
    listed("Then do this:", agent.opening),
  ];
  const texts = procedures.map(({ text }) => text);
  const body = [voiceOf(agent), ...duties, ...texts].join("\n");
  const memories = sidecar?.files.get(sidecar.memories);

  const name = wordsOf(agent.name.normalize("NFKD").replace(/[^ -~]/g, "")).join("-") || "persona";
  const topics = agent.capabilities || agent.persona.role || agent.title || agent.name;
  const description = `${introductionOf(agent)}. Use for: ${fillVariables(topics, variables).replace(/\.$/, "")}.`;
  const fixed = variablesIn(body).filter((each) => Object.hasOwn(variables, each) && !/-root$/.test(each));
  const report = (has: unknown, key: string, outcome: Capability["outcome"], note: string): Capability[] =>
    has ? [{ key, outcome, note }] : [];
  return {
    agent,
    name,
    description,
    duties,
    procedures: texts,
    memories: sidecar && ((memories && (await home.files.read(memories))) ?? ""),
    memoryDuty: sidecar ? `Add anything that is worth knowing next time to the end of ${sidecar.memories}.` : "",
    fill: (text) => fillVariables(text, variables),
    capabilities: [
      ...report(true, "persona", "kept", "Role, identity, style and principles are the system prompt."),
      ...report(agent.criticalActions.length, "critical-actions", "kept", "They are in the system prompt."),
      ...report(agent.opening.length, "activation-steps", "kept", "They are done at the start of each task."),
      ...report(facts.length, "facts", "kept", "They are in the system prompt."),
      ...procedures.map(({ capability }) => capability),
      ...report(sidecar, "sidecar", "weakened", "The subagent is told to read and add to it; nothing makes it."),
      ...report(
        knowledge.files.some((file) => !sidecar || !file.includes("-sidecar/")),
        "files",
        "weakened",
        "Those found now are named, and are not loaded for it.",
      ),
      ...report(fixed.length, "config", "weakened", `Fixed at today's values: ${fixed.join(", ")}.`),
      ...report(true, "greeting", "dropped", "A subagent gets one task, with no greeting, numbered menu or chat."),
      ...report(true, "party-mode", "dropped", "A subagent cannot start others."),
      ...report(agent.icon, "icon", "dropped", "Subagents have none."),
    ],
  };
}

async function procedureFor(
  home: Home,
  agent: Agent,
  item: MenuItem,
): Promise<{ text: string; capability: Capability }> {
  const target = await targetOf(home, agent, item);
  const key = `menu.${item.code || item.phrases[0]}`;
  const dropped = (note: string) => ({ text: "", capability: { key, outcome: "dropped" as const, note } });
  if (target.kind === "unavailable") return dropped(`It ${target.message}.`);
  if (target.kind === "workflow" && target.workflow.source === "builtin") {
    return dropped(`${target.workflow.name} is built into Stepwright, and has no file to follow.`);
  }
  const text = [
    `## ${item.code && `${item.code}: `}${labelOf(item)}`,
    ...Object.entries(target.files).map(([kind, file]) => `Its ${kind} is in ${file}.`),
    target.kind === "prompt"
      ? target.text
      : `Read all of ${target.workflow.entry}, and follow it. ${target.instruction}`.trim(),
  ].join("\n\n");
  if (target.kind === "prompt")
    return { text, capability: { key, outcome: "kept", note: "Its instructions are included." } };
  const note = `The model follows ${target.workflow.name} by itself: no menus, and no run to resume.`;
  return { text, capability: { key, outcome: "weakened", note } };
}
