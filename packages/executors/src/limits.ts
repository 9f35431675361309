import { setMaxListeners } from "node:events";
import type { ExecutorContext, Request, Usage } from "@stepwright/engine";
import { count, StepwrightError } from "@stepwright/parser";
import type { Limits } from "./settings/settings.ts";

/** Counts turns and tokens for as long as a run goes on without the person. */
export class Meter {
  private readonly turns = new Map<string, number>();
  private step: string | undefined;
  private tokens = 0;

  constructor(private readonly limits: Limits) {}

  /** Throws where one more turn would pass a limit. */
  takeTurn({ id, access, folder }: Request, { run, step, tokensUsed }: ExecutorContext): void {
    if (step !== this.step) this.turns.clear();
    this.step = step;
    this.tokens = Math.max(this.tokens, tokensUsed);
    if (this.tokens >= this.limits.tokens) {
      const message = `This run has used ${this.tokens} tokens, and its limit is ${this.limits.tokens}; raise \`limits.tokens\` in stepwright.yaml, then go on with \`bmad resume ${run}\`.`;
      throw new StepwrightError("token-limit", message);
    }
    // Tasks that run side by side each have their own count.
    const account = access || folder ? id : "";
    const taken = this.turns.get(account) ?? 0;
    if (taken >= this.limits.turns) {
      const message = `This step has reached its limit of ${count(taken, "turn")}; \`bmad resume ${run}\` allows as many again, or raise \`limits.turns\` in stepwright.yaml.`;
      throw new StepwrightError("turn-limit", message);
    }
    this.turns.set(account, taken + 1);
  }

  spend({ inputTokens, outputTokens }: Usage): void {
    this.tokens += inputTokens + outputTokens;
  }
}

/** One request's time-out. Time that the person takes to approve something does not count. */
export class Deadline {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  private left: number;
  private since = 0;
  private pauses = 0;
  private timer: NodeJS.Timeout | undefined;
  private readonly cancel = (): void => this.controller.abort(this.context.signal?.reason);

  constructor(
    private readonly seconds: number,
    private readonly context: ExecutorContext,
  ) {
    this.left = seconds * 1000;
    // Every call and command of the request listens to it.
    setMaxListeners(0, this.signal);
    this.start();
    if (context.signal?.aborted) this.cancel();
    context.signal?.addEventListener("abort", this.cancel);
  }

  get millisecondsLeft(): number {
    return this.left - (this.pauses > 0 ? 0 : Date.now() - this.since);
  }

  async pausedFor<T>(work: () => Promise<T>): Promise<T> {
    this.left = this.millisecondsLeft;
    this.pauses++;
    clearTimeout(this.timer);
    try {
      return await work();
    } finally {
      if (--this.pauses === 0 && !this.signal.aborted) this.start();
    }
  }

  /** Also withdraws any question that is still open. */
  end(): void {
    clearTimeout(this.timer);
    this.context.signal?.removeEventListener("abort", this.cancel);
    this.controller.abort();
  }

  private start(): void {
    this.since = Date.now();
    const message = `This request has reached its time-out of ${this.seconds} s; try again with \`bmad resume ${this.context.run}\`, or raise \`limits.timeout\` in stepwright.yaml.`;
    this.timer = setTimeout(() => this.controller.abort(new StepwrightError("time-limit", message)), this.left);
  }
}

/** For a provider or an agent that reports no usage, so that the limit still holds. */
export function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / 4);
}
