import { once } from "node:events";
import { Readable, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import * as acp from "@agentclientprotocol/sdk";
import { paragraphs } from "@stepwright/engine";
import { isMapping, StepwrightError, toFailure } from "@stepwright/parser";
import { Child } from "../child.ts";
import type { Job } from "../job.ts";
import { estimateTokens } from "../limits.ts";
import { readerFor, type Session } from "../reply/converse.ts";
import { HOW_TO_TAG, mergeFields, type Reply } from "../reply/tags.ts";
import type { Launch } from "./agents.ts";
import { pickMode } from "./mode.ts";
import { Supervisor } from "./supervisor.ts";

const AUTH_REQUIRED = -32000;
const GRACE_MS = 500;
const HOW =
  "Hand those fields in as tags in your reply. Do not write the document with your own tools, and ask the person with <ask> alone:";
const GO_ON = "Go on without that, and finish the task.";
const ACCESS = { none: "Use no tools for this.", read: "You may read the project's files, and must change nothing." };
const STOPS: Record<Exclude<acp.StopReason, "end_turn">, [code: string, cause: string, remedy?: string]> = {
  max_tokens: [
    "length-limit",
    "was cut off at its length limit, and its reply was not saved",
    "raise that limit in the agent",
  ],
  max_turn_requests: ["turn-limit", "reached its own limit of turns"],
  refusal: ["refusal", "declined to answer", "reword the input or pick another --executor"],
  cancelled: ["agent-error", "cancelled its turn"],
};

/** An agent's process and session for one request, so that each starts with a fresh context. */
export class AgentSession implements Session {
  private readonly child: Child;
  private readonly supervisor: Supervisor;
  private readonly connection: acp.ClientConnection;
  private session: acp.ActiveSession | undefined;
  private errorOutput = "";

  constructor(
    private readonly job: Job,
    private readonly launch: Launch,
    private readonly onStarted: () => void,
  ) {
    const supervisor = new Supervisor(job);
    this.supervisor = supervisor;
    const environment = { ...launch.environment, ...(job.request.access === "none" && launch.blindfold) };
    this.child = new Child(launch.command, job.context.files.root, environment);
    const { stdin, stdout, stderr } = this.child.process;
    stderr.setEncoding("utf8").on("data", (text: string) => {
      this.errorOutput = (this.errorOutput + text).slice(-8000);
    });
    this.connection = acp
      .client({ name: "stepwright" })
      .onRequest("session/request_permission", ({ params }) => supervisor.permission(params))
      .onRequest("fs/read_text_file", ({ params }) => supervisor.read(params))
      .onRequest("fs/write_text_file", ({ params }) => supervisor.write(params))
      .connect(acp.ndJsonStream(Writable.toWeb(stdin), Readable.toWeb(stdout) as ReadableStream<Uint8Array>));
  }

  async send(correction?: string): Promise<Reply> {
    const { job } = this;
    // Its last words may still be on their way when it has exited.
    const died = this.child.ended.then(() => sleep(GRACE_MS, undefined, { ref: false }));
    const interrupted = Promise.race([died, once(job.signal, "abort")]).then(() =>
      Promise.reject(new Error("it stopped")),
    );
    try {
      return await Promise.race([this.reply(correction), interrupted]);
    } catch (error) {
      job.signal.throwIfAborted();
      throw error instanceof StepwrightError ? error : await this.explain(error);
    }
  }

  async close(): Promise<void> {
    if (this.job.signal.aborted && this.session) {
      const told = this.connection.agent.notify("session/cancel", { sessionId: this.session.sessionId });
      await Promise.race([told.catch(() => {}), sleep(GRACE_MS, undefined, { ref: false })]);
    }
    await this.child.stop();
    this.connection.close();
    await this.supervisor.finish();
  }

  private async open(): Promise<acp.ActiveSession> {
    const { job, launch } = this;
    const { agent } = this.connection;
    await this.supervisor.begin();
    const { protocolVersion } = await agent.request("initialize", {
      protocolVersion: acp.PROTOCOL_VERSION,
      clientCapabilities: { fs: { readTextFile: true, writeTextFile: true } },
    });
    if (protocolVersion !== acp.PROTOCOL_VERSION) {
      const cause = `${job.place.name} speaks version ${protocolVersion} of the protocol, and Stepwright version ${acp.PROTOCOL_VERSION}`;
      throw job.failure("agent-error", cause, "upgrade the older of the two");
    }
    const session = await agent.buildSession(job.context.files.root).start();
    await pickMode(agent, session.newSessionResponse, launch.mode);
    this.onStarted();
    return session;
  }

  /** Some agents end their turn at each refusal, with the work not done. */
  private async reply(correction: string | undefined): Promise<Reply> {
    let { reply, wasStopped } = await this.turn(correction);
    while (wasStopped && !reply.question) {
      const { talk, fields } = reply;
      ({ reply, wasStopped } = await this.turn(GO_ON));
      reply = { ...reply, talk: paragraphs(talk, reply.talk), fields: mergeFields(fields, reply.fields) };
    }
    return reply;
  }

  private async turn(correction: string | undefined): Promise<{ reply: Reply; wasStopped: boolean }> {
    const { job, supervisor } = this;
    const { prompt, kind, access } = job.request;
    job.takeTurn();
    this.session ??= await this.open();
    const how = access ? ACCESS[access] : kind === "work" && `${HOW}\n${HOW_TO_TAG}`;
    // The protocol has no place for the reason of a refusal.
    const text = correction ? paragraphs(...supervisor.refusals.splice(0), correction) : paragraphs(prompt, how);
    // A failure also comes through `nextUpdate`, after all that was said before it.
    this.session.prompt(text).catch(() => {});

    let reader = readerFor(job);
    let said = "";
    let contextSize = 0;
    let refusalsPassed = 0;
    for (;;) {
      const message = await this.session.nextUpdate();
      if (message.kind === "stop") {
        this.spend(message.response, contextSize || estimateTokens(text), estimateTokens(said));
        await supervisor.finish();
        const { length: refusals } = supervisor.refusals;
        if (message.stopReason === "end_turn") return { reply: reader.end(), wasStopped: refusals > refusalsPassed };
        // An agent that was refused may call that a cancellation.
        if (message.stopReason === "cancelled" && refusals > 0) return { reply: reader.end(), wasStopped: true };
        const [code, cause, remedy] = STOPS[message.stopReason] ?? STOPS.cancelled;
        throw job.failure(code, `${job.place.name} ${cause}`, remedy);
      }
      const { update } = message;
      if (update.sessionUpdate === "agent_message_chunk" && update.content.type === "text") {
        reader.push(update.content.text);
        said += update.content.text;
        refusalsPassed = supervisor.refusals.length;
      } else if (update.sessionUpdate === "usage_update") contextSize = update.used;
      else if (update.sessionUpdate === "tool_call" || update.sessionUpdate === "tool_call_update") {
        supervisor.observe(update);
        if (update.sessionUpdate !== "tool_call") continue;
        // What comes before a tool call is commentary: a paragraph of its own, and no part of a verdict.
        if (kind === "work" && !access) reader.push(said.endsWith("\n") ? "" : "\n");
        else reader = readerFor(job);
      }
    }
  }

  /** Usage is not yet a stable part of the protocol, so not every agent gives it. */
  private spend(response: object, input: number, output: number): void {
    const usage = "usage" in response && isMapping(response.usage) ? response.usage : {};
    const amount = (name: string): number => Math.max(0, Number(usage[name]) || 0);
    this.job.spend({
      model: this.job.place.name,
      inputTokens: amount("inputTokens") + amount("cachedReadTokens") + amount("cachedWriteTokens") || input,
      outputTokens: amount("outputTokens") || output,
      cachedTokens: amount("cachedReadTokens"),
    });
  }

  private async explain(error: unknown): Promise<StepwrightError> {
    const { job, launch } = this;
    const { name, surroundings } = job.place;
    const quote = (text: string): string => surroundings.secrets.mask(text).replace(/\s+/g, " ").trim().slice(-300);
    if (error instanceof acp.RequestError) {
      const cause = `${name} answered with an error (${quote(`${error.message} ${JSON.stringify(error.data) ?? ""}`)})`;
      const remedy = "sign in with the agent's own command or set its key";
      return error.code === AUTH_REQUIRED
        ? job.failure("unauthorized", cause, remedy)
        : job.failure("agent-error", cause, "check that it works by itself");
    }
    const ending = await Promise.race([this.child.ended, sleep(GRACE_MS)]);
    if (ending instanceof Error) {
      const why = "code" in ending && ending.code === "ENOENT" ? "was not found" : `cannot be run (${ending.message})`;
      return job.failure(
        "agent-missing",
        `${name} needs the command \`${launch.command[0]}\`, which ${why}`,
        launch.remedy,
      );
    }
    const how =
      ending === undefined ? toFailure(error).message : `${typeof ending === "number" ? "exit code " : ""}${ending}`;
    const cause = `${name} stopped before it had answered (${[how, quote(this.errorOutput)].filter(Boolean).join(": ")})`;
    return job.failure("agent-died", cause, "check that it works by itself");
  }
}
