import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { Advice, Project, Suggestion } from "@stepwright/sdk";
import type { Pager } from "./pages.ts";
import { listed, paragraphs } from "./text.ts";
import { textOf } from "./tools.ts";

export function offerNext(server: McpServer, project: Project, pager: Pager): void {
  server.registerTool(
    "next",
    {
      title: "What to do next",
      description:
        "Says where the project stands between an idea and shipped stories, and what to start or resume now. Use it when the person asks what is next, and after a workflow has ended.",
      annotations: { readOnlyHint: true, openWorldHint: false },
    },
    () => textOf(async () => pager.first({ parts: [{ text: describeAdvice(await project.next()) }] }), pager),
  );
}

function describeAdvice({ project, phase, stages, suggestions, notes, warnings }: Advice): string {
  return paragraphs(
    listed(
      `${project} is in the phase "${phase}":`,
      stages.map(({ name, state, detail }) => `${name}: ${state}${detail && ` (${detail})`}`),
    ),
    listed(
      "To offer the person, the best first:",
      suggestions.map((suggestion) => `${suggestion.why} ${callFor(suggestion)}`),
    ),
    listed("To pass on to the person:", [...notes, ...warnings]),
  );
}

function callFor({ command, args: [verb, ...words] }: Suggestion): string {
  if (verb === "resume") return `Call resume_workflow with run ${JSON.stringify(words[0])}.`;
  if (verb !== "run" && verb !== "ship") return `They run \`${command}\` in a terminal.`;
  const [workflow, ...args] = verb === "ship" ? [verb, ...words] : words;
  return `Call start_workflow with workflow "${workflow}"${args.length > 0 ? ` and args ${JSON.stringify(args)}` : ""}.`;
}
