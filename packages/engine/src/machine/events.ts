import type { Failure, Workflow } from "@stepwright/parser";
import type { Answer, RunOptions } from "../protocol.ts";
import { apartId, end, isAssigned, recordOutput, type Turning, tell, topFrame, warn } from "./frame.ts";
import { liftStop } from "./halts.ts";
import { relocate } from "./relocate.ts";
import type { Relocation } from "./run-data.ts";
import { takeAnswer } from "./take-answer.ts";
import { type Result, warnOf } from "./take-result.ts";

/** What the person may change when they take a run up again. */
export interface Resumption {
  options?: Partial<RunOptions>;
  to?: Relocation;
  /** What open workflows are to tell their executor from now on, by their entry files. */
  briefings?: Record<string, Pick<Workflow, "guidance" | "facts" | "factFiles">>;
  /** Drops the request that an action is waiting on, so that the action makes it afresh. */
  asksAgain?: boolean;
  messages?: string[];
  warnings?: string[];
}

export type MachineEvent =
  | ({ type: "start" } & Resumption)
  | { type: "result"; result: Result }
  | { type: "answer"; answer: Answer; warnings?: string[] }
  /** What an executor did on the way to its answer, or to its failure. */
  | { type: "spent"; tokens: number; written: string[]; warnings: string[] }
  | { type: "writing"; file: string }
  /** An action's task goes to the executor, beside others; and one has come back. */
  | { type: "apart"; text: string }
  | { type: "answeredApart"; id: string; task: string; answer: Answer }
  | { type: "fail"; error: Failure }
  | ({ type: "resume" } & Resumption)
  | { type: "cancel" };

export type EventOf<Type extends MachineEvent["type"]> = Extract<MachineEvent, { type: Type }>;

export function begin(turning: Turning, event: EventOf<"start">): void {
  const { name, source, entry, problems } = topFrame(turning.run).workflow;
  turning.report({ type: "started", run: turning.run.id, workflow: name, source, entry });
  warnOf(turning, problems);
  takeUp(turning, event);
}

export function goOn(turning: Turning, event: EventOf<"resume">): void {
  const { outcome, need } = turning.run;
  // Looking at a run that waits for the person changes nothing, and is no event.
  if (outcome || need?.kind !== "request" || need.for === "executor") turning.report({ type: "resumed" });
  takeUp(turning, event);
}

export function liftHalt(turning: Turning, event: EventOf<"resume">): void {
  liftStop(turning);
  goOn(turning, event);
}

function takeUp(turning: Turning, resumption: Resumption): void {
  const { options = {}, to, briefings, asksAgain, messages = [], warnings = [] } = resumption;
  const { run } = turning;
  const frame = topFrame(run);
  const isOtherwise =
    (options.yolo && !frame.yolo) || (options.executor ?? run.options.executor) !== run.options.executor;
  if ((isOtherwise || asksAgain) && isAssigned(run.need)) run.need = null;
  Object.assign(run, { outcome: null, error: null, paused: false });
  Object.assign(run.options, options, { set: { ...run.options.set, ...options.set } });
  Object.assign(frame.values, options.set);
  for (const { workflow } of briefings ? run.frames : []) Object.assign(workflow, briefings?.[workflow.entry]);
  frame.passes = {};
  if (options.yolo) {
    for (const each of run.frames) each.yolo = true;
    // A menu of the program's own is put again, so that yolo can take its Continue.
    if (run.need?.kind === "request" && run.need.use.as === "choice" && run.need.asks === "menu") run.need = null;
    if (run.need?.kind === "request" && run.need.use.as !== "approval" && !isAssigned(run.need))
      run.need.for = "executor";
  }
  for (const message of messages) tell(turning, message);
  for (const warning of warnings) warn(turning, warning);
  if (!to) return;
  run.frames.splice(1);
  delete topFrame(run).stop;
  relocate(turning, topFrame(run), to);
}

export function applyAnswer(turning: Turning, { answer, warnings = [] }: EventOf<"answer">): void {
  for (const warning of warnings) warn(turning, warning);
  takeAnswer(turning, answer);
}

export function countSpending(turning: Turning, { tokens, written, warnings }: EventOf<"spent">): void {
  turning.run.tokens += tokens;
  for (const file of written) recordOutput(turning, file);
  for (const warning of warnings) warn(turning, warning);
}

export function claimFile({ run }: Turning, { file }: EventOf<"writing">): void {
  if (!run.writing.includes(file)) run.writing.push(file);
}

export function numberTask({ run, report }: Turning, { text }: EventOf<"apart">): void {
  run.apart ??= { asked: 0, answers: {} };
  run.apart.asked++;
  report({ type: "request", id: apartId(run), kind: "work", for: "executor", text });
}

export function keepTaskAnswer({ run, report }: Turning, { id, task, answer }: EventOf<"answeredApart">): void {
  if (run.apart) run.apart.answers[task] = answer;
  report({ type: "answer", id, answer });
}

export function keepFault(turning: Turning, { error }: EventOf<"fail">): void {
  end(turning, "failed", error);
}

export function abandon(turning: Turning): void {
  end(turning, "cancelled", null);
}
