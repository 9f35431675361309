import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import type { CallToolResult, Tool as ServerTool } from "@modelcontextprotocol/sdk/types.js";
import { invocationOf } from "@stepwright/files";
import { isMapping, type Mapping } from "@stepwright/parser";
import type { Environment } from "@stepwright/secrets";
import { Child } from "../child.ts";
import { offeredName, permittedTool } from "../defined/tools.ts";
import type { Job } from "../job.ts";
import { permit, resultFor, type Tool, toolError, usableName } from "../model/tool.ts";
import { causeOf, fetchIn } from "../network.ts";
import { pathsIn } from "../policy/policy.ts";
import type { Guest } from "../stays.ts";
import { notFound, remedyFor, type Server } from "./settings.ts";
import { transportTo } from "./stdio.ts";

/** The job's own time-out is the one that counts. */
const NO_TIMEOUT = 2 ** 31 - 1;
const START_MS = 120_000;
const MOST_PAGES = 20;

interface Link {
  client: Client;
  child?: Child;
  tools: Record<string, Tool>;
}

/** The settings' MCP servers, as tools for a model. */
export class Toolbox implements Guest {
  private readonly links = new Map<string, Link>();

  constructor(
    private readonly servers: readonly Server[],
    private readonly environment: Environment,
  ) {}

  get isAlive(): boolean {
    return [...this.links.values()].every(({ child }) => child?.isRunning !== false);
  }

  /** A server that cannot be had fails the request: work done without it would pass for work done with it. */
  async toolsFor(job: Job): Promise<Record<string, Tool>> {
    const missing = this.servers.filter(({ name }) => !this.links.has(name));
    const outcomes = await Promise.allSettled(missing.map((server) => this.connect(server, job)));
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
    return Object.assign({}, ...this.servers.map(({ name }) => this.links.get(name)?.tools));
  }

  /** An open HTTP stream would keep this process alive, so it is closed, and opened again when needed. */
  async setWaiting(isWaiting: boolean): Promise<void> {
    for (const [name, { child, client }] of this.links) {
      if (child) child.setWaiting(isWaiting);
      else if (this.links.delete(name)) await client.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.links.values()].map(({ child, client }) => child?.stop() ?? client.close()));
  }

  private async connect(server: Server, job: Job): Promise<void> {
    const link: Link = { client: new Client({ name: "stepwright", version: "1" }), tools: {} };
    let transport: Transport;
    if ("url" in server) {
      const options = { requestInit: { headers: server.headers }, fetch: fetchIn(this.environment) };
      transport = new StreamableHTTPClientTransport(new URL(server.url), options);
    } else {
      const invocation = invocationOf(server.command, job.context.files.root, { ...this.environment, ...server.env });
      if (!invocation) throw job.failure("mcp-server", notFound(server), `install it, or ${remedyFor(server)}`);
      link.child = new Child(invocation);
      transport = transportTo(link.child);
    }
    this.links.set(server.name, link);
    try {
      const options = { signal: job.signal, timeout: START_MS };
      await link.client.connect(transport, options);
      let cursor: string | undefined;
      for (let page = 0; page < MOST_PAGES && link.client.getServerCapabilities()?.tools; page++) {
        const listed = await link.client.listTools({ cursor }, options);
        Object.assign(link.tools, ...listed.tools.map((tool) => offered(server, link.client, tool)));
        cursor = listed.nextCursor;
        if (!cursor) break;
      }
      if (server.only && Object.keys(link.tools).length === 0) throw new Error(`it has no tool ${server.only.name}`);
    } catch (error) {
      const why = job.quote(`${causeOf(error)} ${link.child?.errorOutput ?? ""}`);
      throw job.failure("mcp-server", `The MCP server ${server.name} cannot be used (${why})`, remedyFor(server));
    }
  }
}

function offered(server: Server, client: Client, tool: ServerTool): Record<string, Tool> {
  const { only } = server;
  if (!only) return { [usableName(`${server.name}__${tool.name}`)]: toolOf(server, client, tool) };
  if (only.name !== tool.name) return {};
  return { [offeredName(only.as)]: permittedTool(only.as, (input, job) => callTool(client, tool.name, input, job)) };
}

function toolOf(server: Server, client: Client, { name, description = "", inputSchema }: ServerTool): Tool {
  return {
    description,
    parameters: inputSchema,
    async run(input, job) {
      if (!isMapping(input)) throw toolError("The arguments must be a JSON object.");
      const title = `${name} of the MCP server ${server.name}, with ${JSON.stringify(input)}`;
      await permit(job, { kind: "other", title, paths: pathsIn(input), isListed: server.allows(name) });
      return callTool(client, name, input, job);
    },
  };
}

async function callTool(client: Client, name: string, input: Mapping, job: Job): Promise<string> {
  // The SDK would cancel the call when the job ends, long after it has been answered.
  const call = new AbortController();
  const cancel = (): void => call.abort();
  job.signal.addEventListener("abort", cancel);
  const result = await client
    .callTool({ name, arguments: input }, undefined, { signal: call.signal, timeout: NO_TIMEOUT })
    .finally(() => job.signal.removeEventListener("abort", cancel));
  const text = resultFor(job, textOf(result as CallToolResult));
  if (result.isError) throw toolError(text);
  return text;
}

function textOf({ content, structuredContent }: CallToolResult): string {
  const parts = content.map((part) => {
    if (part.type === "text") return part.text;
    if (part.type === "resource_link") return part.uri;
    return part.type === "resource" && "text" in part.resource ? part.resource.text : `(Left out: ${part.type}.)`;
  });
  return parts.join("\n\n") || JSON.stringify(structuredContent) || "Done.";
}
