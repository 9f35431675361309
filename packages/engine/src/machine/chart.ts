import { Immer } from "immer";
import { setup } from "xstate";
import type { RunEvent } from "../protocol.ts";
import { advance } from "./advance.ts";
import * as on from "./events.ts";
import { type Turning, topFrame } from "./frame.ts";
import type { RunData } from "./run-data.ts";
import { takeResult } from "./take-result.ts";

/** The run, and what has happened to it since the event that is being taken came in. */
interface Context {
  data: RunData;
  told: readonly RunEvent[];
}

// Freezing would walk the whole of a restored run at its first change.
const { produce } = new Immer({ autoFreeze: false });

function changed({ data, told }: Context, change: (turning: Turning) => void): Context {
  const events = [...told];
  const report = (event: RunEvent): void => void events.push({ ...event });
  return { data: produce(data, (run) => change({ run: run as RunData, report })), told: events };
}

const typed = setup({ types: { context: {} as Context, events: {} as on.MachineEvent, input: {} as RunData } });

/** The action that takes one kind of event. `take` changes a draft of the run, so the machine itself stays pure. */
function taking<Type extends on.MachineEvent["type"]>(
  type: Type,
  take: (turning: Turning, event: on.EventOf<Type>) => void,
) {
  return typed.assign(({ context: { data }, event }) => {
    if (event.type !== type) throw new Error(`The chart hands "${event.type}" to the action for "${type}".`);
    return changed({ data, told: [] }, (turning) => take(turning, event as on.EventOf<Type>));
  });
}

const unfinished = {
  fail: { target: "failed", actions: "keepFault" },
  cancel: { target: "cancelled", actions: "abandon" },
  resume: { target: "advancing", actions: "goOn" },
} as const;
const performing = { ...unfinished, result: { target: "advancing", actions: "applyResult" } } as const;
/** A run that has ended starts again only to do a step once more. */
const ended = { resume: { guard: "namesStep", target: "advancing", actions: "goOn" } } as const;

/** The life of a run. Stored runs hold the names of its states, all but `advancing`. */
export const chart = typed
  .extend({
    guards: {
      needs: ({ context }, kind: NonNullable<RunData["need"]>["kind"]) => context.data.need?.kind === kind,
      endedAs: ({ context }, outcome: RunData["outcome"]) => context.data.outcome === outcome,
      canBeLifted: ({ context: { data } }) => data.outcome === "halted" && topFrame(data).stop !== undefined,
      namesStep: ({ event }) => event.type === "resume" && event.to !== undefined,
    },
    actions: {
      begin: taking("start", on.begin),
      goOn: taking("resume", on.goOn),
      liftHalt: taking("resume", on.liftHalt),
      applyResult: taking("result", (turning, { result }) => takeResult(turning, result)),
      applyAnswer: taking("answer", on.applyAnswer),
      countSpending: taking("spent", on.countSpending),
      claimFile: taking("writing", on.claimFile),
      numberTask: taking("apart", on.numberTask),
      keepTaskAnswer: taking("answeredApart", on.keepTaskAnswer),
      keepFault: taking("fail", on.keepFault),
      abandon: taking("cancel", on.abandon),
      runInstructions: typed.assign(({ context }) => changed(context, advance)),
    },
  })
  .createMachine({
    id: "run",
    context: ({ input }) => ({ data: input, told: [] }),
    initial: "new",
    states: {
      new: { on: { start: { target: "advancing", actions: "begin" } } },
      /** No run rests here: the instructions run as far as they can, and what they then need names the next state. */
      advancing: {
        entry: "runInstructions",
        always: [
          { guard: { type: "endedAs", params: "completed" }, target: "completed" },
          { guard: "canBeLifted", target: "blocked" },
          { guard: { type: "endedAs", params: "halted" }, target: "halted" },
          { guard: { type: "endedAs", params: "failed" }, target: "failed" },
          { guard: { type: "needs", params: "request" }, target: "waiting" },
          { guard: { type: "needs", params: "act" }, target: "acting" },
          { guard: { type: "needs", params: "load" }, target: "loading" },
          { guard: { type: "needs", params: "save" }, target: "saving" },
          { guard: { type: "needs", params: "mend" }, target: "mending" },
          { guard: { type: "needs", params: "probe" }, target: "probing" },
          { guard: { type: "needs", params: "open" }, target: "opening" },
        ],
      },
      waiting: {
        on: {
          ...unfinished,
          answer: { target: "advancing", actions: "applyAnswer" },
          spent: { actions: "countSpending" },
        },
      },
      acting: {
        on: {
          ...performing,
          spent: { actions: "countSpending" },
          writing: { actions: "claimFile" },
          apart: { actions: "numberTask" },
          answeredApart: { actions: "keepTaskAnswer" },
        },
      },
      loading: { on: performing },
      saving: { on: performing },
      mending: { on: performing },
      probing: { on: performing },
      opening: { on: performing },
      failed: { on: { resume: unfinished.resume, cancel: unfinished.cancel } },
      /** Its status is `halted`, but it is not finished. */
      blocked: { on: { resume: { target: "advancing", actions: "liftHalt" }, cancel: unfinished.cancel } },
      completed: { on: ended },
      halted: { on: ended },
      cancelled: { on: ended },
    },
  });
