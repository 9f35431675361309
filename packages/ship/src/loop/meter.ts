import { setTimeout as sleep } from "node:timers/promises";
import type { RunEvent } from "@stepwright/engine";
import { StepwrightError } from "@stepwright/parser";
import { Pause, type Ship } from "../ship.ts";
import type { Story } from "../state.ts";

const TICK_MS = 1_000;
/** Timers stand still while a laptop sleeps, so a long wait looks at the clock now and then. */
const NAP_MS = 30_000;
/** How much of a request's time a kill can lose from the count. */
const UNSAVED_MS = 15_000;

/** A story has used up its own tokens or time. */
export class Overspent extends StepwrightError {}

/** Counts the time and tokens of the stories that are being worked on, shows them, and holds them to their limits. */
export class Meter {
  private readonly active = new Set<Story>();
  private readonly requests = new Map<Story, { stopper: AbortController; savedAt: number }>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();
  private counted = Date.now();

  constructor(private readonly ship: Ship) {}

  enter(story: Story): void {
    this.count();
    this.active.add(story);
  }

  leave(story: Story): void {
    this.count();
    this.active.delete(story);
    this.show(story, "");
  }

  stop(): void {
    clearInterval(this.timer);
  }

  show(story: Story, stage: string = story.work?.stage ?? "", attempt: number = story.builds): void {
    const { id, seconds, tokens } = story;
    const { wakeAt } = this.ship.record;
    const shown = stage && wakeAt ? `waiting until ${new Date(wakeAt).toLocaleString()}` : stage;
    this.ship.run.shift.show({
      subject: id,
      stage: shown,
      attempt: Math.max(1, attempt),
      seconds: Math.round(seconds),
      tokens,
    });
  }

  /** Why no more may be spent on this story, if that is so. */
  excess(story: Story): StepwrightError | undefined {
    const { record, stories, settings } = this.ship;
    const { tokens = 0, seconds = 0 } = story.work?.tally ?? {};
    const spent = stories.reduce((sum, each) => sum + each.tokens, 0);
    const ofRun = (code: string, used: string, key: string): Pause =>
      new Pause(code, `This run has used ${used}, which is its limit; raise \`limits.${key}\` in stepwright.yaml.`);
    const ofStory = (used: string, key: string): Overspent =>
      new Overspent("story-limit", `It has used ${used}, which is the limit of \`limits.${key}\`.`);
    if (spent >= settings.run.tokens) return ofRun("token-limit", `${spent} tokens`, "tokens");
    if (record.seconds >= settings.run.seconds)
      return ofRun("time-limit", `${Math.round(record.seconds)} s`, "run_time");
    if (story.tokens - tokens >= settings.story.tokens)
      return ofStory(`${story.tokens - tokens} tokens`, "story_tokens");
    return story.seconds - seconds >= settings.story.seconds
      ? ofStory(`${Math.round(story.seconds - seconds)} s`, "story_time")
      : undefined;
  }

  /** Watches one request, and ends it with `excess` as soon as there is one. */
  async during<T>(
    story: Story,
    request: (watch: { signal: AbortSignal; onEvent(event: RunEvent): void }) => Promise<T>,
  ): Promise<T> {
    const stopper = new AbortController();
    const signal = AbortSignal.any([stopper.signal, ...(this.ship.signal ? [this.ship.signal] : [])]);
    const onEvent = (event: RunEvent): void => {
      if (event.type !== "usage") return;
      story.tokens += event.inputTokens + event.outputTokens;
      this.save(story);
      // The reply that this usage belongs to has been paid for, and may be the last.
      setImmediate(() => this.enforce());
    };
    this.requests.set(story, { stopper, savedAt: Date.now() });
    // An executor may wait on nothing that keeps the process alive, and only the clock can end that.
    this.timer.ref();
    try {
      return await request({ signal, onEvent });
    } catch (error) {
      throw signal.aborted ? signal.reason : error;
    } finally {
      this.requests.delete(story);
      if (this.requests.size === 0) this.timer.unref();
    }
  }

  /** Waits for a usage limit to lift. That time is charged to nobody. */
  async untilAwake(): Promise<void> {
    const { record, signal } = this.ship;
    const left = (): number => (record.wakeAt ? Date.parse(record.wakeAt) - Date.now() : 0);
    while (left() > 0) await sleep(Math.min(left(), NAP_MS), undefined, { signal });
    this.count();
    record.wakeAt = null;
  }

  private tick(): void {
    this.count();
    this.enforce();
    for (const story of this.active) this.show(story);
    for (const [story, { savedAt }] of this.requests) if (Date.now() - savedAt > UNSAVED_MS) this.save(story);
  }

  private enforce(): void {
    for (const [story, { stopper }] of this.requests) {
      const excess = this.excess(story);
      if (excess) stopper.abort(excess);
    }
  }

  private save(story: Story): void {
    const request = this.requests.get(story);
    if (!request) return;
    request.savedAt = Date.now();
    this.ship.save(story).catch((error) => request.stopper.abort(error));
  }

  private count(): void {
    const { record } = this.ship;
    const seconds = (Date.now() - this.counted) / 1000;
    this.counted = Date.now();
    const working = [...this.active].filter((story) => !record.wakeAt || this.requests.has(story));
    for (const story of working) story.seconds += seconds;
    if (working.length > 0) record.seconds += seconds;
  }
}
