import type { ActionContext, Answer, Assignee, RunEvent } from "@stepwright/engine";
import { count, StepwrightError, toFailure } from "@stepwright/parser";
import type { Progress } from "./progress.ts";
import { DEFAULT_CONCURRENCY } from "./runefile.ts";
import type { Step } from "./workflow.ts";

/** A timer that is set for longer goes off at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Starts each step as soon as those that it needs are done, and hands each answer to `take`, which says whether to go
 * on. After a failure no step starts, and those under way are finished, so that resuming pays for none twice.
 */
export async function workSideBySide(
  run: ActionContext,
  progress: Progress,
  assignee: Assignee,
  take: (step: string, answer: Answer) => boolean,
): Promise<void> {
  const deadline = Date.now() + progress.workflow.timeoutMs;
  const working = new Map<Step, Promise<void>>();
  const failures: unknown[] = [];
  let goesOn = true;
  const hasRoom = (step: Step): boolean =>
    working.size < DEFAULT_CONCURRENCY &&
    [...working.keys()].filter(({ agent }) => agent === step.agent).length < progress.agentOf(step).concurrency;

  const work = async (step: Step): Promise<void> => {
    try {
      const answer = await withinLimits(run, progress, step, deadline, assignee);
      if (!take(step.id, answer)) goesOn = false;
      await run.shift.checkpoint();
    } catch (error) {
      failures.push(error);
    }
  };
  for (;;) {
    for (const step of goesOn && failures.length === 0 ? progress.ready() : []) {
      if (!working.has(step) && hasRoom(step))
        working.set(
          step,
          work(step).finally(() => working.delete(step)),
        );
    }
    if (working.size === 0) break;
    await Promise.race(working.values());
  }
  if (failures.length > 0) throw failures[0];
}

async function withinLimits(
  run: ActionContext,
  progress: Progress,
  step: Step,
  deadline: number,
  assignee: Assignee,
): Promise<Answer> {
  const { turns = Infinity, tokens = Infinity, timeoutMs: agentsMs = Infinity } = progress.agentOf(step);
  const stopper = new AbortController();
  const stop = (code: string, limit: string, field: string): void => {
    const message = `It has reached ${limit}; try again with \`bmad resume ${run.id}\`, or raise ${field} first.`;
    stopper.abort(new StepwrightError(code, message));
  };
  const [ownMs, leftMs] = [step.timeoutMs ?? agentsMs, deadline - Date.now()];
  const timeOut = (): void =>
    leftMs < ownMs
      ? stop(
          "time-limit",
          `the workflow's time-out of ${progress.workflow.timeoutMs} ms`,
          "the workflow's `timeout_ms`",
        )
      : stop("time-limit", `its time-out of ${ownMs} ms`, "the step's `timeout_ms`");
  const used = { turns: 0, tokens: 0 };
  const onEvent = (event: RunEvent): void => {
    if (event.type === "usage") {
      used.turns++;
      used.tokens += event.inputTokens + event.outputTokens;
    }
    // A tool's result needs another turn. An answer that has been paid for is kept, whatever it cost.
    if (event.type !== "tool") return;
    if (used.turns >= turns) stop("turn-limit", `its limit of ${count(turns, "turn")}`, "its Runefile's `max_steps`");
    if (used.tokens >= tokens) stop("token-limit", `its budget of ${tokens} tokens`, "its Runefile's `token_budget`");
  };

  const outer = run.shift.signal;
  const cancel = (): void => stopper.abort(outer?.reason);
  const { signal } = stopper;
  const timer = setTimeout(timeOut, Math.min(ownMs, leftMs, LONGEST_TIMER_MS));
  outer?.addEventListener("abort", cancel);
  try {
    outer?.throwIfAborted();
    if (leftMs <= 0) timeOut();
    signal.throwIfAborted();
    return await assignee(progress.assignmentFor(step), { signal, onEvent });
  } catch (error) {
    outer?.throwIfAborted();
    const { code, message, ...details } = toFailure(signal.aborted ? signal.reason : error);
    throw new StepwrightError(code, `Step ${step.id} has failed. ${message}`, details);
  } finally {
    clearTimeout(timer);
    outer?.removeEventListener("abort", cancel);
  }
}
