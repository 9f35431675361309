import type { LoggedEvent } from "@stepwright/sdk";
import { type Cost, costsOf, type StepCost } from "@stepwright/sdk/apps";
import type { Handler } from "../command.ts";
import { describeFailure } from "../output/errors.ts";
import { clip, colour, indent, plural, present, safe, terminalWidth } from "../output/print.ts";
import { recorder } from "../trace.ts";

export const log: Handler = async ({ project, flags, args: [named] }) => {
  const events = await project.log(named);
  const run = named ?? events.find((event) => event.type === "started")?.run ?? "";
  const costs = costsOf(events, (await project.status(run)).executor);
  await (await recorder({ project, flags }))(run);
  return present({ run, events, ...costs }, flags.json, ({ steps, totals }) => [
    ...events.flatMap((event) => {
      const line = describe(event);
      return line ? `${colour.dim(new Date(event.at).toTimeString().slice(0, 8))} ${line}` : [];
    }),
    "",
    ...costTable(steps, totals),
  ]);
};

function costTable(steps: readonly StepCost[], totals: Cost): string[] {
  const isNarrow = terminalWidth() < 90;
  const nameOf = ({ workflow, step, title }: StepCost): string =>
    clip(
      `${workflow === steps[0]?.workflow ? "" : `${workflow}: `}${title || step || workflow}`,
      isNarrow ? Math.max(12, terminalWidth() - 46) : 40,
    );
  const figures = ({ tokens, workMs, waitMs }: Cost): string[] => [
    ...[tokens?.input, tokens?.cached, tokens?.output].map((amount) => amount?.toLocaleString("en") ?? "-"),
    duration(workMs),
    waitMs > 0 ? duration(waitMs) : "-",
  ];
  const rows = [
    ["Step", isNarrow ? "In" : "Tokens in", "Cached", isNarrow ? "Out" : "Tokens out", "Working", "Waiting"],
    ...steps.map((step) => [nameOf(step), ...figures(step)]),
    ["Total", ...figures(totals)],
  ];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row, index) => {
    const line = row.map((cell, column) => (column === 0 ? cell.padEnd(width(0)) : cell.padStart(width(column))));
    return index === 0 || index === rows.length - 1 ? colour.bold(line.join("  ")) : line.join("  ");
  });
}

function duration(ms: number): string {
  if (ms < 1_000) return `${ms} ms`;
  if (ms < 59_950) return `${(ms / 1_000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1_000);
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function describe(event: LoggedEvent): string | undefined {
  const brief = (text: string): string => clip(text, terminalWidth() - 30);
  switch (event.type) {
    case "started":
      return colour.bold(safe(`${event.workflow} (${event.entry}), run ${event.run}, ${event.at.slice(0, 10)}`));
    case "step":
      return colour.cyan(safe(`Step ${event.label ?? `${event.number} of ${event.total}`}: ${event.title}`));
    case "request":
      return `  #${event.id} ${event.kind}: ${brief(event.text)}`;
    case "answer": {
      // Drafts are shown whole: the log is where one that was never saved can be found again.
      const { text, halt, content = "", slots = {} } = event.answer;
      const draft = [...Object.values(slots), content].filter(Boolean).join("\n\n");
      return `  #${event.id} answer: ${brief(halt ? `halt: ${halt}` : text)}${draft && `\n${colour.dim(indent(safe(draft), " ".repeat(13)))}`}`;
    }
    case "message":
      return event.from === "workflow" ? `  ${brief(event.text)}` : undefined;
    case "warning":
      return `  ${colour.yellow("warning:")} ${safe(event.text)}`;
    case "tool":
      return `  ${safe(event.name)} ${brief(event.error ?? event.input)}`;
    case "usage":
      return `  ${safe(event.model)}: ${plural(event.inputTokens, "token")} in, ${event.outputTokens.toLocaleString("en")} out`;
    case "wrote":
      return `  ${colour.green("wrote")} ${safe(event.file)}`;
    case "ended":
      return `${colour.bold(event.status)}${event.error ? `: ${describeFailure(event.error)}` : ""}`;
    case "resumed":
      return colour.bold("resumed");
    case "text":
      return undefined;
  }
}
