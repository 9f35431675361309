import { Readable, Writable } from "node:stream";
import * as acp from "@agentclientprotocol/sdk";
import { Heard } from "@stepwright/engine";
import { invocationOf, programFor } from "@stepwright/files";
import type { Environment } from "@stepwright/secrets";
import { Child } from "../child.ts";
import type { Job } from "../job.ts";
import { notFound, remedyFor, type Server } from "../mcp/settings.ts";
import type { Guest } from "../stays.ts";
import { type Habits, habitsOf, keyMethodOf } from "./adapters.ts";
import type { Launch } from "./agents.ts";
import { pickMode } from "./mode.ts";
import type { Supervisor } from "./supervisor.ts";

export const AUTH_REQUIRED = -32000;

/** An agent's process and its one conversation, which last for a step. */
export class AgentProcess implements Guest {
  readonly child: Child;
  readonly heard = new Heard();
  /** That of the request under way. Between requests there is none, and the agent is allowed nothing. */
  supervisor: Supervisor | undefined;
  habits: Habits = {};
  /** Whether it was signed in with a key from the environment. */
  hasKey = false;
  private readonly connection: acp.ClientConnection;
  private session: acp.ActiveSession | undefined;

  constructor(
    job: Job,
    readonly launch: Launch,
    readonly servers: readonly Server[],
    private readonly onStarted: () => void,
  ) {
    const environment = { ...launch.environment, ...(job.request.access === "none" && launch.blindfold) };
    const invocation = invocationOf(launch.command, job.context.files.root, environment);
    if (!invocation) throw missing(job, launch, "was not found");
    this.child = new Child(invocation);
    const { stdin, stdout } = this.child.process;
    const supervisor = (): Supervisor => {
      if (this.supervisor) return this.supervisor;
      throw acp.RequestError.invalidRequest(undefined, "no task is under way");
    };
    this.connection = acp
      .client({ name: "stepwright" })
      .onRequest("session/request_permission", ({ params }) => supervisor().permission(params))
      .onRequest("fs/read_text_file", ({ params }) =>
        supervisor().read(params, this.habits.readsBeforeWriting ? "" : undefined),
      )
      .onRequest("fs/write_text_file", ({ params }) => supervisor().write(params))
      .connect(acp.ndJsonStream(Writable.toWeb(stdin), Readable.toWeb(stdout) as ReadableStream<Uint8Array>));
  }

  get isAlive(): boolean {
    return this.child.isRunning;
  }

  setWaiting(isWaiting: boolean): void {
    this.child.setWaiting(isWaiting);
  }

  async conversation(job: Job): Promise<acp.ActiveSession> {
    this.session ??= await this.open(job);
    return this.session;
  }

  async cancel(): Promise<void> {
    if (this.session) await this.connection.agent.notify("session/cancel", { sessionId: this.session.sessionId });
  }

  async close(): Promise<void> {
    await this.child.stop();
    this.connection.close();
  }

  private async open(job: Job): Promise<acp.ActiveSession> {
    const { launch } = this;
    const { agent } = this.connection;
    const greeting = await agent.request("initialize", {
      protocolVersion: acp.PROTOCOL_VERSION,
      // Without notices, an adapter's warnings come mixed into the agent's reply.
      clientCapabilities: { fs: { readTextFile: true, writeTextFile: true }, session: { notices: {} } },
    });
    if (greeting.protocolVersion !== acp.PROTOCOL_VERSION) {
      const cause = `${job.place.name} speaks version ${greeting.protocolVersion} of the protocol, and Stepwright version ${acp.PROTOCOL_VERSION}`;
      throw job.failure("agent-error", cause, "upgrade the older of the two");
    }
    this.habits = habitsOf(greeting);
    if (this.habits.warning) job.warn(this.habits.warning);

    const mcpServers = this.servers.map((server) => handedOver(server, greeting, job, launch.environment));
    const start = (): Promise<acp.ActiveSession> =>
      agent.buildSession({ cwd: job.context.files.root, mcpServers }).start();
    const session = await start().catch(async (error) => {
      // Only when it asks: signing in would replace a login that the person has made.
      const method =
        error instanceof acp.RequestError && error.code === AUTH_REQUIRED && keyMethodOf(greeting, launch.environment);
      if (!method) throw error;
      this.hasKey = true;
      await agent.request("authenticate", { methodId: method.id });
      return start();
    });
    await pickMode(agent, session.newSessionResponse, launch.mode);
    this.onStarted();
    return session;
  }
}

export function missing(job: Job, { command, remedy }: Launch, why: string): Error {
  return job.failure("agent-missing", `${job.place.name} needs the command \`${command[0]}\`, which ${why}`, remedy);
}

function handedOver(
  server: Server,
  greeting: acp.InitializeResponse,
  job: Job,
  environment: Environment,
): acp.McpServer {
  const { name } = server;
  const pairs = (values: Environment): { name: string; value: string }[] =>
    Object.entries(values).map(([key, value = ""]) => ({ name: key, value }));
  if ("url" in server) {
    if (greeting.agentCapabilities?.mcpCapabilities?.http)
      return { type: "http", name, url: server.url, headers: pairs(server.headers) };
    throw job.failure("mcp-server", `${job.place.name} cannot use the MCP server ${name} over HTTP`, remedyFor(server));
  }
  // By its whole path, as the protocol demands. The agent would look for a bare name in the project first.
  const [program = "", ...args] = server.command;
  const command = programFor(program, job.context.files.root, { ...environment, ...server.env });
  if (!command) throw job.failure("mcp-server", notFound(server), `install it, or ${remedyFor(server)}`);
  return { name, command, args, env: pairs(server.env) };
}
