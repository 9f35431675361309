import type { Listing } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { describeFailure } from "../output/errors.ts";
import { clip, colour, present, safe, terminalWidth } from "../output/print.ts";

export const list: Handler = async ({ project, flags }) => present(await project.list(), flags.json, describe);

function describe({ workflows, agents }: Listing): string[] {
  return [...describeWorkflows(workflows), ...(agents.length > 0 ? ["", ...describeAgents(agents)] : [])];
}

function describeAgents(agents: Listing["agents"]): string[] {
  const rows = agents.map((agent) => ({
    ...agent,
    who: clip([...new Set([agent.displayName, agent.title])].filter(Boolean).join(", "), 40),
  }));
  const [nameWidth, whoWidth] = [
    Math.max(...rows.map(({ name }) => name.length)),
    Math.max(...rows.map(({ who }) => who.length)),
  ];
  return [
    colour.bold("Agents"),
    ...rows.map(({ name, who, entry, error }) => {
      const rest = error ? colour.red(describeFailure(error)) : `${who.padEnd(whoWidth)}  ${colour.dim(safe(entry))}`;
      return `  ${safe(name).padEnd(nameWidth)}  ${rest}`;
    }),
  ];
}

function describeWorkflows(workflows: Listing["workflows"]): string[] {
  const width = Math.max(...workflows.map(({ name }) => name.length));
  const homeOf = ({ source, entry }: Listing["workflows"][number]): string =>
    source === "builtin"
      ? "Built in"
      : `In ${entry
          .split("/")
          .slice(0, /^[._]/.test(entry) ? 2 : 1)
          .join("/")}`;
  const homes = [...new Set(workflows.map(homeOf))];
  return homes.flatMap((home, index) => [
    ...(index > 0 ? [""] : []),
    colour.bold(safe(home)),
    ...workflows
      .filter((workflow) => homeOf(workflow) === home)
      .map(({ name, description }) => {
        const gist = description.replace(/\s+Use (?:when|this).*/s, "");
        return `  ${safe(name).padEnd(width)}  ${colour.dim(clip(gist, terminalWidth() - width - 5))}`;
      }),
  ]);
}
