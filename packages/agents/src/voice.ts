import { fillVariables, type Workflow } from "@stepwright/parser";
import { type Agent, type Home, introductionOf } from "./agent.ts";
import { variablesFor } from "./home.ts";
import { knowledgeOf } from "./knowledge.ts";

/** A heading over a list, or nothing when the list is empty. */
export function listed(heading: string, items: readonly string[]): string {
  const bullets = items.map((item) => `- ${item.replaceAll("\n", "\n  ")}`);
  return items.length > 0 ? `${heading}\n\n${bullets.join("\n")}` : "";
}

/** Who a persona is, as told to the model that plays it. */
export function voiceOf(agent: Agent): string {
  const { role, identity, style, principles } = agent.persona;
  return [
    `You are ${introductionOf(agent)}. Stay in that character in all that you say to the person.`,
    role && `Your role: ${role}`,
    identity && `Who you are: ${identity}`,
    style && `How you talk: ${style}`,
    listed("Your principles:", principles),
    listed("Your critical actions, which hold for all your work:", agent.criticalActions),
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** A persona's voice, and what it knows. */
export async function briefingOf(
  home: Home,
  agent: Agent,
): Promise<Pick<Workflow, "guidance" | "facts" | "factFiles" | "problems">> {
  const [variables, knowledge] = await Promise.all([variablesFor(home, agent), knowledgeOf(home, agent)]);
  const fill = (text: string): string => fillVariables(text, variables);
  const facts = agent.facts.filter((fact) => !fact.startsWith("file:")).map(fill);
  return { guidance: fill(voiceOf(agent)), facts, factFiles: knowledge.files, problems: knowledge.problems };
}

/** The workflow as a persona runs it: in its voice, with what it knows. The workflow's own rules stay. */
export async function lendPersona(home: Home, agent: Agent, workflow: Workflow): Promise<Workflow> {
  const { guidance, facts, factFiles, problems } = await briefingOf(home, agent);
  return {
    ...workflow,
    guidance: `${guidance}\n\n${workflow.guidance}`.trim(),
    facts: [...facts, ...workflow.facts],
    factFiles: [...new Set([...factFiles, ...workflow.factFiles])],
    problems: [...workflow.problems, ...problems],
  };
}
