import type { Server } from "@modelcontextprotocol/sdk/server/index.js";
import {
  ErrorCode,
  GetPromptRequestSchema,
  ListPromptsRequestSchema,
  McpError,
} from "@modelcontextprotocol/sdk/types.js";
import type { Project } from "@stepwright/sdk";
import { workflowsIn } from "./catalog.ts";
import { paragraphs } from "./text.ts";

const ARGS = { name: "args", description: "What to start it with, such as a story's number.", required: false };

/** Each workflow as a prompt, which IDEs show as a slash command. They are looked up each time, as files change. */
export function offerPrompts(server: Server, project: Project): void {
  server.registerCapabilities({ prompts: {} });

  server.setRequestHandler(ListPromptsRequestSchema, async () => ({
    prompts: workflowsIn(await project.list()).map(({ name, description }) => ({
      name,
      description,
      arguments: [ARGS],
    })),
  }));

  // It starts nothing itself, since a client may fetch a prompt only to show it.
  server.setRequestHandler(GetPromptRequestSchema, async ({ params }) => {
    const workflow = workflowsIn(await project.list()).find(({ name }) => name === params.name);
    if (!workflow) throw new McpError(ErrorCode.InvalidParams, `There is no workflow "${params.name}".`);
    const args = params.arguments?.args?.trim();
    const call = JSON.stringify({ workflow: workflow.name, ...(args && { args: [args] }) });
    const text = paragraphs(
      `Run the ${workflow.name} workflow with Stepwright: call its start_workflow tool with ${call}.`,
      "Then do what each result says under Next, until the run ends. Do not open the workflow's step files yourself. Menus and questions are mine to answer.",
    );
    return { description: workflow.description, messages: [{ role: "user", content: { type: "text", text } }] };
  });
}
