import type { LoggedEvent } from "@stepwright/engine";

export interface Cost {
  /** Null where no executor has reported any. */
  tokens: { input: number; output: number; cached?: number } | null;
  /** The time that the engine and the executor took. */
  workMs: number;
  /** The time that requests waited for the person. */
  waitMs: number;
}

/** All the passes through one step. `step` is null in a workflow that has no steps. */
export interface StepCost extends Cost {
  workflow: string;
  step: string | null;
  title: string;
}

/** Tasks that are done apart have ids like `2.1`, and the run never rests on one. */
export function isApart(id: string): boolean {
  return id.includes(".");
}

/**
 * The requests that the person answered, or has yet to. With no executor, that is all of them. A run can change its
 * executor and remembers only the last, so an answer is known as a model's or an agent's by the tokens that it used.
 */
export function requestsOfPerson(events: readonly LoggedEvent[], executor: string): Set<string> {
  const ofPerson = new Set<string>();
  const countsTokens = /^acp:|\//.test(executor) && events.some(({ type }) => type === "usage");
  let hasSpent = false;
  for (const event of events) {
    if (event.type === "usage") hasSpent = true;
    if (event.type === "request" || event.type === "resumed") hasSpent = false;
    if ((event.type !== "request" && event.type !== "answer") || isApart(event.id)) continue;
    if (event.type === "request" ? executor === "none" || event.for === "person" : countsTokens) ofPerson.add(event.id);
    if (event.type === "answer" && hasSpent) ofPerson.delete(event.id);
  }
  return ofPerson;
}

/** Tokens and time by step, from the journal's own times. The time for which a run lay still counts nowhere. */
export function costsOf(events: readonly LoggedEvent[], executor: string): { steps: StepCost[]; totals: Cost } {
  const ofPerson = requestsOfPerson(events, executor);
  const nothing = (): Cost => ({ tokens: null, workMs: 0, waitMs: 0 });
  const totals = nothing();
  let row: StepCost = { workflow: "", step: null, title: "", ...nothing() };
  const steps = [row];
  let open: string | undefined;
  let hasAsked = false;

  events.forEach((event, index) => {
    const previous = events[index - 1];
    const wasIdle = event.type === "resumed" || (event.type === "ended" && event.status === "cancelled");
    const isWaiting = open !== undefined && ofPerson.has(open);
    if (previous && previous.type !== "ended" && (isWaiting || !wasIdle)) {
      const elapsed = Math.max(0, Date.parse(event.at) - Date.parse(previous.at));
      for (const cost of [row, totals]) cost[isWaiting ? "waitMs" : "workMs"] += elapsed;
    }
    if (event.type === "started") row.workflow = event.workflow;
    if (event.type === "usage") for (const cost of [row, totals]) addTokens(cost, event);
    if (event.type === "request") [open, hasAsked] = [event.id, true];
    if (event.type === "answer" || event.type === "step") open = undefined;
    if (event.type !== "step") return;

    const { workflow, step, title } = event;
    // Getting to the first step is part of it, unless something was asked on the way.
    if (row.step === null && !hasAsked) Object.assign(row, { workflow, step, title });
    const known = steps.find((other) => other.workflow === workflow && other.step === step);
    row = known ?? { workflow, step, title, ...nothing() };
    if (!known) steps.push(row);
  });
  return { steps, totals };
}

function addTokens(cost: Cost, usage: Extract<LoggedEvent, { type: "usage" }>): void {
  cost.tokens ??= { input: 0, output: 0 };
  cost.tokens.input += usage.inputTokens;
  cost.tokens.output += usage.outputTokens;
  if (usage.cachedTokens !== undefined) cost.tokens.cached = (cost.tokens.cached ?? 0) + usage.cachedTokens;
}
