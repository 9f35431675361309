import type { Workflow } from "@stepwright/parser";
import { type AnyActorScope, createActor, type SnapshotFrom } from "xstate";
import type { RunEvent, RunOptions } from "../protocol.ts";
import { chart } from "./chart.ts";
import type { MachineEvent } from "./events.ts";
import { newFrame } from "./frame.ts";
import type { Frame, RunData } from "./run-data.ts";

export type { MachineEvent, Resumption } from "./events.ts";

/** The name of the machine's state, and its context. This is what is stored. */
export interface Run {
  state: string;
  data: RunData;
}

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
const snapshots = new WeakMap<Run, SnapshotFrom<typeof chart>>();

/** xstate's `transition` makes an actor for each call, which the chart never uses: it only assigns. One serves all. */
let idle: AnyActorScope | undefined;

function idleScope(data: RunData): AnyActorScope {
  const self = createActor(chart, { input: data });
  const ignore = (): void => {};
  const hooks = { logger: ignore, defer: ignore, emit: ignore, stopChild: ignore, actionExecutor: ignore };
  return { self, system: self.system, id: "", sessionId: "", ...hooks };
}

/** One pure transition: the run after an event, and what happened on the way. What it needs next is in its data. */
export function step(run: Run, event: MachineEvent): { run: Run; events: readonly RunEvent[] } {
  const before = snapshots.get(run) ?? chart.resolveState({ value: run.state, context: { data: run.data, told: [] } });
  idle ??= idleScope(run.data);
  const after = chart.transition(before, event, idle);
  // xstate ignores such an event in silence.
  if (after === before) throw new Error(`A run that is ${run.state} cannot take "${event.type}".`);
  const next = { state: after.value, data: after.context.data };
  snapshots.set(next, after);
  return { run: next, events: after.context.told };
}
