import type { Advice, Stage } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { canPrompt } from "../follow.ts";
import { colour, present, print, safe, terminalWidth } from "../output/print.ts";

const MARKS: Record<Stage["state"], string> = {
  done: colour.green("✓"),
  current: colour.cyan("▸"),
  ahead: "○",
  optional: colour.dim("○"),
  skipped: colour.dim("–"),
};
const HINT = "Enter starts it · ↑↓ or a number picks another";

export const next: Handler = async (invocation) => {
  const advice = await invocation.project.next();
  if (!canPrompt(invocation))
    return present(advice, invocation.flags.json, () => [...describe(advice), ...listed(advice)]);

  present(advice, false, describe);
  const { suggestions } = advice;
  const options = suggestions.map(({ command, why }, index) => ({ key: String(index + 1), label: command, note: why }));
  const { pick } = await import("../terminal/reply-prompt.ts");
  const picked = suggestions[Number(await pick([...options, { key: "Q", label: "Not now" }], "1", HINT)) - 1];
  if (!picked) return 0;
  print("");
  return invocation.perform(picked.args);
};

function describe({ project, stages, notes }: Advice): string[] {
  const width = Math.max(...stages.map(({ name }) => name.length));
  const rows = stages.map(({ name, state, detail }) => {
    const label = state === "current" ? colour.bold(name.padEnd(width)) : name.padEnd(width);
    const remark = detail || (state === "optional" ? "optional" : "");
    return `  ${MARKS[state]} ${label}  ${colour.dim(shortened(safe(remark), terminalWidth() - width - 6))}`.trimEnd();
  });
  return [colour.bold(safe(project)), "", ...rows, "", ...notes.flatMap((note) => [safe(note), ""])];
}

/** A path gives up its folders, from the top. */
function shortened(text: string, room: number): string {
  const shorter = text.replace(/^(?:…\/)?[^/…]+\//, "…/");
  return text.length <= room || shorter === text ? text : shortened(shorter, room);
}

function listed({ suggestions }: Advice): string[] {
  return suggestions.flatMap(({ command, why }, index) => [
    `${index === 0 ? "Next:" : "  Or:"} ${safe(command)}`,
    `      ${safe(why)}`,
  ]);
}
