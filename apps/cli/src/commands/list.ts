import type { Listing } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { describeFailure } from "../output/errors.ts";
import { clip, colour, present, safe, terminalWidth } from "../output/print.ts";

type Workflow = Listing["workflows"][number];

const TITLES: Record<Workflow["phase"], string> = {
  analysis: "Analysis: explore the idea",
  planning: "Planning: say what to build",
  solutioning: "Solutioning: say how, and in what order",
  implementation: "Implementation: build it",
  anytime: "At any time",
  own: "Your own",
  deprecated: "Deprecated names",
};
/** A description that has less room than this is not worth its place. */
const LEAST_ROOM = 16;

export const list: Handler = async ({ project, flags }) => present(await project.list(), flags.json, describe);

function describe({ workflows, agents }: Listing): string[] {
  // The project's own are listed first, and a built-in of the same name gives way.
  const named = workflows.filter(({ name }, index) => workflows.findIndex((other) => other.name === name) === index);
  const groups = Object.entries(TITLES).flatMap(([phase, title]) => {
    const own = named.filter((workflow) => workflow.phase === phase);
    if (own.length === 0) return [];
    const names = `  ${colour.dim(safe(own.map(({ name }) => name).join(", ")))}`;
    return [colour.bold(title), ...(phase === "deprecated" ? [names] : rows(own.map(rowOf))), ""];
  });
  const personas = agents.length > 0 ? [colour.bold("Personas"), ...describeAgents(agents), ""] : [];
  const talk = agents.length > 0 ? ", or talk to a persona with `bmad agent NAME`" : "";
  return [...groups, ...personas, `Start one with \`bmad run NAME\`${talk}.`];
}

function rowOf({ name, description, source }: Workflow): [string, string] {
  return [name, `${source === "builtin" ? "Built in. " : ""}${description.replace(/\s+Use (?:when|this|if).*/s, "")}`];
}

function describeAgents(agents: Listing["agents"]): string[] {
  const lines = rows(
    agents.map(({ name, displayName, title }) => [name, [...new Set([displayName, title])].filter(Boolean).join(", ")]),
  );
  return agents.map(({ error }, index) => `${lines[index]}${error ? colour.red(describeFailure(error)) : ""}`);
}

function rows(pairs: readonly [string, string][]): string[] {
  const width = Math.max(...pairs.map(([name]) => name.length));
  const room = terminalWidth() - width - 5;
  return pairs.map(
    ([name, text]) => `  ${safe(name).padEnd(width)}  ${room < LEAST_ROOM ? "" : colour.dim(clip(text, room))}`,
  );
}
