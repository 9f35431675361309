import { InputError, type Workflow } from "@stepwright/parser";
import { checkAnswer } from "./check-answer.ts";
import { Driver, type Watch } from "./driver.ts";
import { stepNameOf } from "./executor.ts";
import { forgiving } from "./listener.ts";
import { documentPath, isAssigned } from "./machine/frame.ts";
import { type MachineEvent, newRun, type Resumption, type Run } from "./machine/machine.ts";
import type { Answer, LoggedEvent, RunOptions, RunState } from "./protocol.ts";
import { type EngineSetup, localTime } from "./setup.ts";
import { editsSince, sourcesOf } from "./sources.ts";
import { type HeldRun, isFinished, type StoredRun } from "./store/run-store.ts";
import { described, summaryOf, viewOf } from "./view.ts";

/** What a stored run was doing, for a caller that has to decide where it should go on. */
export interface RunOutline extends RunState {
  definition: Workflow;
  document: string | undefined;
  /** Those of the workflows that it has called too. */
  documents: string[];
  /** The entry files of the workflows that are open. */
  entries: string[];
  /** Its `--set` values. */
  set?: Record<string, string>;
  /** Whether workers drive it, perhaps on other machines. */
  isQueued: boolean;
  /** How many steps the document listed when the run last looked. */
  stepsListed: number;
  /** Whether a model or an agent was at work, and may have marked its own step as done. */
  wasWorking: boolean;
  /** The step file that it is at, if the document should not list that step as done. */
  openStep: string | undefined;
  /** What the workflow that was started remembers. */
  memory: Readonly<Record<string, unknown>>;
}

type Mover = Watch & { isWorker?: true };

const DEFAULTS: RunOptions = { args: [], executor: "none", yolo: false, force: false, set: {} };

/** Runs workflows. It keeps nothing between calls: any call may be made from another process. */
export class Engine {
  constructor(private readonly setup: EngineSetup) {}

  async start(workflow: Workflow, { options, ...start }: Resumption = {}, watch: Watch = {}): Promise<RunState> {
    const sources = await sourcesOf(this.setup.files, workflow);
    for (;;) {
      const id = newId();
      const run = newRun(id, workflow, sources, { ...DEFAULTS, ...options }, localTime(this.setup));
      const state = await this.move(id, watch, (taken) => (taken ? undefined : [run, { type: "start", ...start }]));
      if (state) return state;
    }
  }

  async answer(id: string, request: string, answer: Answer, watch: Watch = {}): Promise<RunState> {
    return this.moveStored(id, watch, ({ data: { need, outcome } }) => {
      if (outcome || need?.kind !== "request") {
        const remedy = outcome && outcome !== "failed" ? `it is ${outcome}` : `go on with \`bmad resume ${id}\``;
        throw new InputError("stale-answer", `Run ${id} is not waiting for an answer; ${remedy}.`);
      }
      if (need.id !== String(request)) {
        throw new InputError(
          "stale-answer",
          `Run ${id} waits on request ${need.id}, not ${request}; see \`bmad status ${id}\`.`,
        );
      }
      return { type: "answer", answer: checkAnswer(answer, need) };
    });
  }

  /** Goes on with a run. One that has finished only reports how it ended, unless it is sent `to` a step. */
  async resume(id: string, resumption: Resumption = {}, watch: Watch = {}): Promise<RunState> {
    return this.moveStored(id, watch, (run) =>
      isFinished(run) && !resumption.to ? undefined : { type: "resume", ...resumption },
    );
  }

  /** For a worker: drives a queued run, and leaves alone one that has come to rest. */
  async work(id: string, watch: Watch): Promise<RunState> {
    return this.moveStored(id, { ...watch, isWorker: true }, (run) =>
      isForWorker(run) ? { type: "resume" } : undefined,
    );
  }

  async cancel(id: string): Promise<RunState> {
    return this.moveStored(id, {}, (run) => (isFinished(run) ? undefined : { type: "cancel" }));
  }

  async state(id: string): Promise<RunState> {
    return this.view(asRun((await this.setup.store.peek(id)) ?? unknownRun(id)));
  }

  /** Undefined when there is no such run. */
  async outline(id: string): Promise<RunOutline | undefined> {
    const run = await this.setup.store.peek(id);
    return run && this.outlineOf(asRun(run));
  }

  /** Oldest first. */
  async unfinished(): Promise<RunOutline[]> {
    const runs = (await this.setup.store.unfinished()).map(asRun);
    return runs.sort((a, b) => a.data.started.localeCompare(b.data.started)).map((run) => this.outlineOf(run));
  }

  async events(id: string): Promise<LoggedEvent[]> {
    const events = await this.setup.store.events(id);
    return events.length > 0 ? events : unknownRun(id);
  }

  private async view(run: Run): Promise<RunState> {
    return isForWorker(run)
      ? described(this.setup, run, { ...summaryOf(run), status: "running" })
      : viewOf(this.setup, run);
  }

  private outlineOf(run: Run): RunOutline {
    const [root] = run.data.frames;
    if (!root) return unknownRun(run.data.id);
    const path = documentPath(run.data, root);
    const file = root.stepProgram?.file;
    const isOurs = Boolean(root.document?.fingerprint || root.values.outputFile);
    const paths = run.data.frames.flatMap((frame) => documentPath(run.data, frame) ?? []);
    return {
      ...summaryOf(run),
      ...(isForWorker(run) && { status: "running" }),
      definition: root.workflow,
      memory: root.memory,
      document: path && this.setup.files.localPath(path),
      documents: paths.map((each) => this.setup.files.localPath(each)),
      entries: run.data.frames.map(({ workflow }) => workflow.entry),
      set: run.data.options.set,
      isQueued: run.data.options.queue === true,
      stepsListed: root.document?.listed?.length ?? 0,
      wasWorking: root.task !== null && !["none", "host"].includes(run.data.options.executor),
      openStep: isOurs && !root.redo && file && !root.completed.includes(file) ? file : undefined,
    };
  }

  private async moveStored(
    id: string,
    watch: Mover,
    eventFor: (run: Run) => MachineEvent | undefined,
  ): Promise<RunState> {
    const moved = await this.move(id, watch, (stored) => {
      const run = stored ?? unknownRun(id);
      const event = eventFor(run);
      return event && [run, event];
    });
    return moved ?? this.state(id);
  }

  /** Holds the run from reading it to its next rest, so that of two answers to one request exactly one is taken. */
  private async move(
    id: string,
    given: Mover,
    plan: (stored: Run | undefined) => [Run, MachineEvent] | undefined,
  ): Promise<RunState | undefined> {
    const faults: string[] = [];
    const watch = forgiving(given, faults);
    const told = (state: RunState): RunState => ({ ...state, warnings: [...state.warnings, ...faults] });
    watch.signal?.throwIfAborted();
    const held = await this.setup.store.hold(id);
    try {
      const [run, event] = plan(held.stored && asRun(held.stored)) ?? [];
      if (!run || !event) return undefined;
      if (event.type === "answer" || event.type === "resume") {
        event.warnings = [...(event.warnings ?? []), ...(await editsSince(this.setup.files, run.data))];
      }
      const { queue } = { ...run.data.options, ...(event.type === "resume" && event.options) };
      if (queue && !watch.isWorker) return told(await this.view(await this.handOver(held, run, event, watch)));
      const name = (event.type === "resume" && event.options?.executor) || run.data.options.executor;
      const executor = event.type === "cancel" ? undefined : await this.setup.executor?.(name);
      let step: string | undefined;
      try {
        const rested = await new Driver(this.setup, held, run, executor, watch).drive(event);
        // The next answer to a queued run may go to any worker.
        if (!rested.data.outcome && !rested.data.paused && !queue) step = stepNameOf(rested.data);
        return told(await viewOf(this.setup, rested));
      } finally {
        await this.setup.onRest?.(id, step);
      }
    } finally {
      await held.close();
    }
  }

  /** Records the event, and leaves whatever follows from it to a worker. */
  private async handOver(held: HeldRun, run: Run, event: MachineEvent, { onEvent }: Watch): Promise<Run> {
    const { enqueue } = held;
    if (!enqueue) throw new InputError("no-store", "The queue needs a database; name one with --store postgres://….");
    const stopper = new AbortController();
    const { need } = run.data;
    // An action may yet refuse its answer, so it goes on here until the answer is stored.
    if (event.type !== "answer" || need?.kind !== "request" || need.use.as !== "action") stopper.abort();
    const queueing: HeldRun = {
      ...held,
      async save(next, events) {
        await (isForWorker(asRun(next)) ? enqueue(next, events) : held.save(next, events));
        stopper.abort();
      },
    };
    const driver = new Driver(this.setup, queueing, run, undefined, { onEvent, signal: stopper.signal });
    return driver.drive(event).catch((error) => {
      if (error !== stopper.signal.reason) throw error;
      return asRun(queueing.stored ?? run);
    });
  }
}

/** Whether a run is queued and can go on with no word from a person or a host. */
function isForWorker({ data: { options, need, outcome, paused } }: Run): boolean {
  const { queue, executor } = options;
  if (!queue || !need || outcome || isAssigned(need)) return false;
  return need.kind !== "request" || (need.for === "executor" && !paused && executor !== "none" && executor !== "host");
}

/** A store gives back what it was given, having checked its format's version. */
function asRun(stored: StoredRun): Run {
  return stored as Run;
}

function unknownRun(id: string): never {
  throw new InputError("unknown-run", `There is no run "${id}" in this project; see \`bmad status\`.`);
}

/** Six characters, starting with a letter so that no tool takes it for a number. */
function newId(): string {
  const pick = (characters: string): string => characters.charAt(Math.random() * characters.length);
  const letters = "abcdefghjkmnpqrstuvwxyz";
  return pick(letters) + Array.from({ length: 5 }, () => pick(`${letters}23456789`)).join("");
}
