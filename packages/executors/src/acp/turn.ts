import type { SessionUpdate } from "@agentclientprotocol/sdk";
import { isMapping } from "@stepwright/parser";
import { ADAPTER_ASIDE } from "../cues/failures.ts";
import { failureInReply, limitUntil, type Trouble, troubleIn } from "../failures.ts";
import type { Job } from "../job.ts";
import { readerFor } from "../reply/converse.ts";
import type { Reply } from "../reply/tags.ts";
import type { Habits } from "./adapters.ts";
import type { Supervisor } from "./supervisor.ts";

/** One turn of an agent, as its updates come in. */
export class Turn {
  said = "";
  usedTools = false;
  contextSize = 0;
  /** How many refusals there had been when it last spoke. */
  refusalsPassed = 0;
  private reader: ReturnType<typeof readerFor>;
  /** The last text, while it may be the adapter's report of a failure. */
  report = "";
  private hasBroken = false;
  private limitLifts: number | undefined;

  constructor(
    private readonly job: Job,
    private readonly supervisor: Supervisor,
    private readonly habits: Habits,
  ) {
    this.reader = readerFor(job);
  }

  take(update: SessionUpdate): void {
    switch (update.sessionUpdate) {
      case "agent_message_chunk":
        if (update.content.type === "text") this.hear(update.content.text, Boolean(update.messageId));
        return;
      case "notice":
        if (update.severity !== "info")
          this.job.warn(`${this.job.place.name}: ${[update.title, update.description].filter(Boolean).join(". ")}`);
        return;
      case "usage_update": {
        this.contextSize = update.used;
        const limit = update._meta?.["_claude/rateLimit"];
        if (isMapping(limit) && limit.status === "rejected") this.limitLifts = Number(limit.resetsAt) * 1000;
        return;
      }
      case "session_info_update": {
        const codex = update._meta?.codex;
        if (isMapping(codex) && isMapping(codex.threadStatus))
          this.hasBroken = codex.threadStatus.type === "systemError";
        return;
      }
      case "tool_call":
        this.release();
        // What comes before a tool call is commentary: a paragraph of its own, and no part of a verdict.
        if (this.job.request.kind === "work" && !this.job.request.access)
          this.reader.push(this.said.endsWith("\n") ? "" : "\n");
        else this.reader = readerFor(this.job);
        this.usedTools = true;
        this.supervisor.observe(update);
        return;
      case "tool_call_update":
        this.supervisor.observe(update);
    }
  }

  /** The reply of a turn that was said to have ended well. Throws where it did not. */
  end(): Reply {
    if (this.report || this.hasBroken) {
      const words = this.report || "it gave no reason";
      throw this.job.reported(this.timed(troubleIn(words)), words);
    }
    const trouble = !this.usedTools && this.job.written.size === 0 && failureInReply(this.said);
    if (trouble) throw this.job.reported(this.timed(trouble), this.said);
    return this.reader.end();
  }

  /** Claude's adapter gives the exact time apart from the words. */
  timed(trouble: Trouble): Trouble {
    return trouble.code === "rate-limited" ? { ...trouble, ...limitUntil(this.limitLifts) } : trouble;
  }

  /** Codex's own words carry the id of their message. What its adapter adds has none, and ends in a blank line. */
  private hear(text: string, hasId: boolean): void {
    const isAdapters = this.habits.failsInText && !hasId && text.endsWith("\n\n") && !text.includes("</");
    if (isAdapters && ADAPTER_ASIDE.test(text)) {
      this.job.warn(`${this.job.place.name}: ${text.trim()}`);
      return;
    }
    this.release();
    if (isAdapters) this.report = text;
    else this.say(text);
  }

  /** The turn has gone on, so that was no report of its end. */
  private release(): void {
    if (this.report) this.say(this.report);
    this.report = "";
  }

  private say(text: string): void {
    this.reader.push(text);
    this.said += text;
    this.refusalsPassed = this.supervisor.refusals.length;
  }
}
