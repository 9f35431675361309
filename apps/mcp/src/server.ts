import { once } from "node:events";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import { InputError, type Project } from "@stepwright/sdk";
import { Connection } from "./connection.ts";
import { offerNext } from "./next.ts";
import { LEAST_ROOM, Pager, roomOf } from "./pages.ts";
import { offerPrompts } from "./prompts.ts";
import { offerTools } from "./tools.ts";

const INSTRUCTIONS = `Stepwright runs this project's BMad Method workflows. It keeps the order of the steps, loads the \
inputs and saves the document; you write and judge; the person decides. Start a workflow with start_workflow, and do \
not open its step files yourself. Each result holds one request and ends with what to do next; a long one comes in pages, \
through read_page. Never answer a menu or a question that is meant for the person.`;

export interface ServerOptions {
  /** False leaves all asking to the agent, in the chat. */
  forms?: boolean | undefined;
  /** The most bytes in one result, in place of what the client is known to take. */
  resultSize?: number | undefined;
}

/** Serves a project on standard input and output until the input ends. Calls that are under way then still finish. */
export async function serveOverStdio(
  project: Project,
  version: string,
  { forms = true, resultSize }: ServerOptions = {},
): Promise<void> {
  if (resultSize !== undefined && resultSize < LEAST_ROOM)
    throw new InputError("usage", `A result needs more room; give --result-size ${LEAST_ROOM} or more.`);
  const server = new McpServer({ name: "stepwright", title: "Stepwright", version }, { instructions: INSTRUCTIONS });
  const closed = new AbortController();
  const pager = new Pager(() => resultSize ?? roomOf(server.server.getClientVersion()?.name));
  offerTools(server, project, new Connection(project, server.server, closed.signal, forms), pager);
  offerNext(server, project, pager);
  offerPrompts(server.server, project);

  const ended = once(process.stdin, "end");
  await server.connect(new StdioServerTransport());
  await ended;
  closed.abort();
}
