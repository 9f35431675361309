import type { Listing } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { clip, colour, present, safe, terminalWidth } from "../output/print.ts";

export const list: Handler = async ({ project, flags }) => present(await project.list(), flags.json, describe);

function describe({ workflows }: Listing): string[] {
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
