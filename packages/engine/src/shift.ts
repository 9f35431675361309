import type { Answer, Progress, Request, RunEvent } from "./protocol.ts";

/** A request that an action words in full. Nothing else of the run goes with it. */
export type Assignment = Omit<Request, "id" | "prompt" | "stableLength">;

/** Has a model or an agent do an assignment now, beside any others. */
export type Assignee = (
  assignment: Assignment,
  watch: { signal: AbortSignal; onEvent(event: RunEvent): void },
) => Promise<Answer>;

/**
 * For an action that works for hours. Replaying all its answers would cost more with each one, so it keeps its place
 * in memos, journals them as it goes, and finds its place there whenever it is started again.
 */
export interface Shift {
  readonly signal: AbortSignal | undefined;
  /** The answer to the request that the action last waited on. The next checkpoint spends it. */
  readonly answer: Answer | undefined;
  /** Journals what has been remembered, told and written so far. */
  checkpoint(): Promise<void>;
  /** Undefined for an executor whose requests wait for the caller. */
  assignee(executor: string): Promise<Assignee | undefined>;
  /**
   * Ends the action until the caller answers. Yolo never hands this request to an executor: resuming with yolo or
   * another executor withdraws it, and the action starts again with no answer.
   */
  waitOn(assignment: Assignment): Promise<never>;
  show(progress: Progress): void;
}
