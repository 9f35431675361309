import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import * as acp from "@agentclientprotocol/sdk";
import { paragraphs } from "@stepwright/engine";
import { isMapping, StepwrightError, toFailure } from "@stepwright/parser";
import { limitUntil, type Trouble, troubleIn } from "../failures.ts";
import type { Job } from "../job.ts";
import { estimateTokens } from "../limits.ts";
import type { Session } from "../reply/converse.ts";
import { HOW_TO_TAG, mergeFields, type Reply } from "../reply/tags.ts";
import { type AgentProcess, AUTH_REQUIRED, missing } from "./process.ts";
import { Supervisor } from "./supervisor.ts";
import { Turn } from "./turn.ts";

const GRACE_MS = 500;
const HOW =
  "Hand those fields in as tags in your reply. Do not write the document with your own tools, and ask the person with <ask> alone:";
const GO_ON = "Go on without that, and finish the task.";
const ACCESS = { none: "Use no tools for this.", read: "You may read the project's files, and must change nothing." };
/** Gemini gives the provider's HTTP status as the error's code. */
const CODES: Record<number, Trouble["code"]> = {
  [AUTH_REQUIRED]: "unauthorized",
  401: "unauthorized",
  402: "no-credit",
  403: "unauthorized",
  429: "rate-limited",
};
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

/** An agent's work on one request. */
export class AgentSession implements Session {
  private readonly supervisor: Supervisor;
  private last: Turn | undefined;
  private silences = 0;

  constructor(
    private readonly job: Job,
    private readonly agent: AgentProcess,
    private readonly leave: (isSound: boolean) => Promise<void>,
  ) {
    this.supervisor = new Supervisor(job, agent.servers);
    agent.supervisor = this.supervisor;
  }

  async send(correction?: string): Promise<Reply> {
    const { job } = this;
    // Its last words may still be on their way when it has exited.
    const died = this.agent.child.ended.then(() => sleep(GRACE_MS, undefined, { ref: false }));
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

  async close(isSound: boolean): Promise<void> {
    if (this.job.signal.aborted)
      await Promise.race([this.agent.cancel().catch(() => {}), sleep(GRACE_MS, undefined, { ref: false })]);
    this.agent.supervisor = undefined;
    await this.leave(isSound);
    await this.supervisor.finish();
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
    const { job, supervisor, agent } = this;
    job.takeTurn();
    await supervisor.begin();
    const session = await agent.conversation(job);
    // The protocol has no place for the reason of a refusal.
    const text = correction ? paragraphs(...supervisor.refusals.splice(0), correction) : this.prompt();
    // A failure also comes through `nextUpdate`, after all that was said before it.
    session.prompt(text).catch(() => {});

    const turn = new Turn(job, supervisor, agent.habits);
    this.last = turn;
    let message = await session.nextUpdate();
    for (; message.kind !== "stop"; message = await session.nextUpdate()) turn.take(message.update);
    this.spend(message.response, turn.contextSize || estimateTokens(text), estimateTokens(turn.said));
    await supervisor.finish();

    const { length: refusals } = supervisor.refusals;
    // An agent that was refused may call that a cancellation.
    if (message.stopReason === "cancelled" && refusals > 0) return { reply: turn.end(), wasStopped: true };
    if (message.stopReason !== "end_turn") {
      const [code, cause, remedy] = STOPS[message.stopReason] ?? STOPS.cancelled;
      throw job.failure(code, `${job.place.name} ${cause}`, remedy);
    }
    const reply = turn.end();
    const isSilent = turn.said.trim() === "" && !turn.usedTools && refusals === 0 && job.written.size === 0;
    this.silences = isSilent ? this.silences + 1 : 0;
    if (this.silences > 1)
      throw job.reported(
        turn.timed(limitUntil(undefined)),
        "it twice ended its turn with no word, as at a usage limit",
      );
    return { reply, wasStopped: refusals > turn.refusalsPassed };
  }

  /** What the agent has been told earlier in this step is not sent again. */
  private prompt(): string {
    const { request } = this.job;
    const how = request.access ? ACCESS[request.access] : request.kind === "work" && `${HOW}\n${HOW_TO_TAG}`;
    const { passages, unchanged } = this.agent.heard.newsIn(request);
    for (const passage of passages) passage.markHeard();
    return unchanged
      ? paragraphs(unchanged, ...passages.map(({ text }) => text), how)
      : paragraphs(request.prompt, how);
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

  private async explain(error: unknown): Promise<Error> {
    const { job, agent } = this;
    if (error instanceof acp.RequestError) {
      // Codex's own words for it have come as text, and the error may have only details.
      const words = this.last?.report || `${error.message} ${JSON.stringify(error.data) ?? ""}`;
      const read = troubleIn(`${words} ${JSON.stringify(error.data)}`);
      const trouble = read.code === "agent-error" ? { code: CODES[error.code] ?? read.code } : read;
      const isKeyRefused = trouble.code === "unauthorized" && agent.hasKey;
      const remedy = isKeyRefused ? "correct the key in your environment, with which it was signed in" : undefined;
      return job.reported(this.last?.timed(trouble) ?? trouble, words, remedy);
    }
    const ending = await Promise.race([agent.child.ended, sleep(GRACE_MS)]);
    if (ending instanceof Error) return missing(job, agent.launch, `cannot be run (${ending.message})`);
    const how =
      ending === undefined ? toFailure(error).message : `${typeof ending === "number" ? "exit code " : ""}${ending}`;
    const why = [how, job.quote(agent.child.errorOutput)].filter(Boolean).join(": ");
    return job.failure(
      "agent-died",
      `${job.place.name} stopped before it had answered (${why})`,
      "check that it works by itself",
    );
  }
}
