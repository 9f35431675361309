import type { LoggedEvent } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { describeFailure } from "../output/errors.ts";
import { clip, colour, indent, plural, present, safe, terminalWidth } from "../output/print.ts";

export const log: Handler = async ({ project, flags, args: [run = ""] }) =>
  present({ run, events: await project.log(run) }, flags.json, ({ events }) =>
    events.flatMap((event) => {
      const line = describe(event);
      return line ? `${colour.dim(new Date(event.at).toTimeString().slice(0, 8))} ${line}` : [];
    }),
  );

function describe(event: LoggedEvent): string | undefined {
  const brief = (text: string): string => clip(text, terminalWidth() - 30);
  switch (event.type) {
    case "started":
      return colour.bold(safe(`${event.workflow} (${event.entry}), ${event.at.slice(0, 10)}`));
    case "step":
      return colour.cyan(safe(`Step ${event.number} of ${event.total}: ${event.title}`));
    case "request":
      return `  #${event.id} ${event.kind}: ${brief(event.text)}`;
    case "answer": {
      // Drafts are shown whole: the log is where one that was never saved can be found again.
      const { text, content = "", slots = {} } = event.answer;
      const draft = [...Object.values(slots), content].filter(Boolean).join("\n\n");
      return `  #${event.id} answer: ${brief(text)}${draft && `\n${colour.dim(indent(safe(draft), " ".repeat(13)))}`}`;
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
    case "text":
      return undefined;
  }
}
