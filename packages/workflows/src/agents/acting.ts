import { type Agent, type Home, homeOf, lendPersona, openAgent, variablesFor } from "@stepwright/agents";
import type { OpenOptions } from "@stepwright/catalog";
import type { ProjectFiles } from "@stepwright/files";
import { fillVariables, PARTY_MODE, type Workflow } from "@stepwright/parser";
import { AGENT_WORKFLOW } from "./names.ts";

/** A workflow of a run that has a persona: the one that was started, or any that it calls. */
export async function actedBy(
  files: ProjectFiles,
  persona: string,
  workflow: Workflow,
  { from, overrides = {} }: OpenOptions,
): Promise<Workflow> {
  // In a discussion the persona is one voice among several.
  if (workflow.folder === PARTY_MODE) return workflow;
  const home = await homeOf(files, overrides);
  const agent = await openAgent(home, persona);
  const lent = await lendPersona(home, agent, workflow);
  if (from) {
    const isFromMenu = AGENT_WORKFLOW.startsWith(`${from.folder}/`);
    const passed = isFromMenu ? [overrides.data, overrides.menu_template].flatMap((file) => file || []) : [];
    return { ...lent, factFiles: [...lent.factFiles, ...passed] };
  }
  // A conversation has its activation steps done with its greeting.
  if (workflow.entry === AGENT_WORKFLOW) return { ...lent, name: `agent ${agent.name}` };
  return { ...lent, opening: [...(await openingOf(home, agent)), ...lent.opening] };
}

export async function openingOf(home: Home, agent: Agent): Promise<string[]> {
  const variables = await variablesFor(home, agent);
  return agent.opening.map((step) => fillVariables(step, variables));
}
