import { parseYamlMapping } from "@stepwright/parser";
import type { Agent, Home } from "../agent.ts";
import { mappingOf, textOf } from "./items.ts";
import { partsOf } from "./source.ts";
import { yamlLines } from "./yaml-lines.ts";

/** The file in which a project changes a persona that it has installed. */
export function overrideFile({ install }: Home, { form, id, module, name }: Agent, config = "_config"): string {
  if (form === "skill") return `${install}/custom/${id}.toml`;
  return `${install}/${config}/agents/${module || "custom"}-${name}.customize.yaml`;
}

/** Applies the project's `customize.yaml`. The installer may have compiled it in already, so nothing is added twice. */
export async function withOverrides(home: Home, agent: Agent): Promise<Agent> {
  for (const file of ["_config", "_cfg"].map((config) => overrideFile(home, agent, config))) {
    const text = await home.files.read(file);
    if (text !== undefined) return overridden(agent, text, file);
  }
  return agent;
}

function overridden(agent: Agent, text: string, file: string): Agent {
  const fields = parseYamlMapping(text, file);
  const { lineOf } = yamlLines(text);
  const { persona, criticalActions, facts, prompts, menu } = partsOf(fields, (...path) => ({
    file,
    line: lineOf(path),
  }));
  const { name, title, icon } = mappingOf(mappingOf(fields.agent).metadata);
  return {
    ...agent,
    displayName: textOf(name) || agent.displayName,
    title: textOf(title) || agent.title,
    icon: textOf(icon) || agent.icon,
    persona: Object.values(persona).some(({ length }) => length > 0) ? persona : agent.persona,
    criticalActions: merged(agent.criticalActions, criticalActions, String),
    facts: merged(agent.facts, facts, String),
    prompts: merged(agent.prompts, prompts, ({ id }) => id),
    menu: merged(agent.menu, menu, ({ trigger }) => trigger.replace(/^\*/, "")),
  };
}

function merged<T>(base: readonly T[], more: readonly T[], keyOf: (item: T) => string): T[] {
  const [known, replacing] = [new Set(base.map(keyOf)), new Map(more.map((item) => [keyOf(item), item]))];
  return [...base.map((item) => replacing.get(keyOf(item)) ?? item), ...more.filter((item) => !known.has(keyOf(item)))];
}
