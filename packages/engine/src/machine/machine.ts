import type { Failure, Workflow } from "@stepwright/parser";
import { Immer } from "immer";
import { assertEvent, enqueueActions, type SnapshotFrom, setup, transition } from "xstate";
import type { Answer, RunEvent, RunOptions } from "../protocol.ts";
import { advance } from "./advance.ts";
import { apartId, end, newFrame, recordOutput, type Turning, tell, topFrame, warn } from "./frame.ts";
import type { Effect, Frame, Relocation, RunData } from "./run-data.ts";
import { takeAnswer } from "./take-answer.ts";
import { type Result, relocate, takeResult, warnOf } from "./take-result.ts";

/** What the person may change when they take a run up again. */
export interface Resumption {
  options?: Partial<RunOptions>;
  to?: Relocation;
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

/** The name of the machine's state, and its context. This is what is stored. */
export interface Run {
  state: string;
  data: RunData;
}

// Freezing would walk the whole of a restored run at its first change.
const { produce } = new Immer({ autoFreeze: false });

function apply(turning: Turning, event: MachineEvent): void {
  const { run, report } = turning;
  switch (event.type) {
    case "start": {
      const { name, source, entry, problems } = topFrame(run).workflow;
      report({ type: "started", run: run.id, workflow: name, source, entry });
      warnOf(turning, problems);
      takeUp(turning, event);
      break;
    }
    case "resume":
      // Looking at a run that waits for the person changes nothing, and is no event.
      if (run.outcome || run.need?.kind !== "request" || run.need.for === "executor") report({ type: "resumed" });
      takeUp(turning, event);
      break;
    case "result":
      takeResult(turning, event.result);
      break;
    case "answer":
      for (const warning of event.warnings ?? []) warn(turning, warning);
      takeAnswer(turning, event.answer);
      break;
    case "spent":
      run.tokens += event.tokens;
      for (const file of event.written) recordOutput(turning, file);
      for (const warning of event.warnings) warn(turning, warning);
      break;
    case "writing":
      if (!run.writing.includes(event.file)) run.writing.push(event.file);
      break;
    case "apart":
      run.apart ??= { asked: 0, answers: {} };
      run.apart.asked++;
      report({ type: "request", id: apartId(run), kind: "work", for: "executor", text: event.text });
      break;
    case "answeredApart":
      if (run.apart) run.apart.answers[event.task] = event.answer;
      report({ type: "answer", id: event.id, answer: event.answer });
      break;
    case "fail":
      end(turning, "failed", event.error);
      break;
    case "cancel":
      end(turning, "cancelled", null);
      break;
  }
  advance(turning);
}

function takeUp(turning: Turning, { options = {}, to, messages = [], warnings = [] }: Resumption): void {
  const { run } = turning;
  const frame = topFrame(run);
  Object.assign(run, { outcome: null, error: null, paused: false });
  Object.assign(run.options, options, { set: { ...run.options.set, ...options.set } });
  Object.assign(frame.values, options.set);
  frame.passes = {};
  if (options.yolo) {
    for (const each of run.frames) each.yolo = true;
    // A menu of the program's own is put again, so that yolo can take its Continue.
    if (run.need?.kind === "request" && run.need.use.as === "choice" && run.need.asks === "menu") run.need = null;
    if (run.need?.kind === "request") run.need.for = "executor";
  }
  for (const message of messages) tell(turning, message);
  for (const warning of warnings) warn(turning, warning);
  if (!to) return;
  run.frames.splice(1);
  relocate(turning, topFrame(run), to);
}

const STATE_OF_EFFECT = {
  open: "opening",
  load: "loading",
  probe: "probing",
  act: "acting",
  save: "saving",
  mend: "mending",
} satisfies Record<Effect["kind"], string>;

const onward = { target: "advanced", actions: "apply" } as const;
const unfinished = { fail: onward, resume: onward, cancel: onward };
const performing = { on: { ...unfinished, result: onward } };
/** A run that has ended starts again only to do a step once more. */
const ended = { on: { resume: { ...onward, guard: "relocates" } } } as const;

const machine = setup({
  types: { context: {} as RunData, events: {} as MachineEvent, input: {} as RunData },
  guards: {
    needs: ({ context }, kind: string) => context.need?.kind === kind,
    endedAs: ({ context }, outcome: RunData["outcome"]) => context.outcome === outcome,
    relocates: ({ event }) => {
      assertEvent(event, "resume");
      return event.to !== undefined;
    },
  },
  actions: {
    apply: enqueueActions(({ context, event, enqueue }) => {
      const events: RunEvent[] = [];
      const data = produce(context, (run) =>
        apply({ run: run as RunData, report: (told) => events.push({ ...told }) }, event),
      );
      enqueue.assign(data);
      for (const told of events) enqueue.emit(told);
    }),
  },
}).createMachine({
  id: "run",
  context: ({ input }) => input,
  initial: "new",
  states: {
    new: { on: { start: onward } },
    /** Passed through after every event: the instructions have run as far as they can. */
    advanced: {
      always: [
        ...(["completed", "halted", "failed", "cancelled"] as const).map((outcome) => ({
          guard: { type: "endedAs", params: outcome } as const,
          target: outcome,
        })),
        ...Object.entries(STATE_OF_EFFECT).map(([kind, target]) => ({
          guard: { type: "needs", params: kind } as const,
          target,
        })),
        { target: "waiting" },
      ],
    },
    opening: performing,
    loading: performing,
    probing: performing,
    acting: { on: { ...performing.on, spent: onward, writing: onward, apart: onward, answeredApart: onward } },
    saving: performing,
    mending: performing,
    waiting: { on: { ...unfinished, answer: onward, spent: onward } },
    failed: { on: { resume: onward, cancel: onward } },
    completed: ended,
    halted: ended,
    cancelled: ended,
  },
});

export function newRun(
  id: string,
  workflow: Workflow,
  sources: Frame["sources"],
  options: RunOptions,
  started: string,
): Run {
  const data: RunData = {
    id,
    options,
    started,
    frames: [{ ...newFrame(workflow, { ...options.set }, options.yolo), sources }],
    need: null,
    requests: 0,
    tokens: 0,
    talk: [],
    messages: [],
    outputs: [],
    writing: [],
    warnings: [],
    paused: false,
    outcome: null,
    error: null,
  };
  return { state: "new", data };
}

/** Spares restoring a run that this process has only just stepped. */
const snapshots = new WeakMap<Run, SnapshotFrom<typeof machine>>();

/** One pure transition: the run after an event, and what happened on the way. What it needs next is in its data. */
export function step(run: Run, event: MachineEvent): { run: Run; events: RunEvent[] } {
  const before = snapshots.get(run) ?? machine.resolveState({ value: run.state, context: run.data });
  const [after, actions] = transition(machine, before, event);
  // xstate ignores such an event in silence.
  if (after === before) throw new Error(`A run that is ${run.state} cannot take "${event.type}".`);
  const events = actions.flatMap(({ params }) => (params as { event?: RunEvent } | undefined)?.event ?? []);
  const next = { state: after.value, data: after.context };
  snapshots.set(next, after);
  return { run: next, events };
}
