import type { ShipState } from "@stepwright/sdk";
import { listed, paragraphs } from "./text.ts";

/** How a ship run's stories stand, and what the person can do next. */
export function describeShip({ stories, report, next }: ShipState): string {
  const rows = stories.map(({ id, outcome, commit, reason }) =>
    [`${id}: ${outcome}${commit ? ` as ${commit.slice(0, 7)}` : ""}.`, reason].filter(Boolean).join(" "),
  );
  const commands = next.map(({ command, why }) => `\`${command}\` ${why}.`);
  return paragraphs(
    listed("Stories:", rows),
    report !== null && `The report is ${report}.`,
    listed("For the person to run:", commands),
  );
}
