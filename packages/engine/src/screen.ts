import { mapTexts } from "@stepwright/parser";
import { maskJson, strayMarks } from "@stepwright/secrets";
import type { Action } from "./action.ts";
import { topFrame } from "./machine/frame.ts";
import type { MachineEvent } from "./machine/machine.ts";
import type { RunData } from "./machine/run-data.ts";
import type { ActionResult } from "./machine/take-result.ts";
import { draftText } from "./machine/work.ts";
import type { RunEvent } from "./protocol.ts";
import type { EngineSetup } from "./setup.ts";
import type { HeldRun } from "./store/run-store.ts";

/** Stands around the machine, and is the one place where the engine applies `EngineSetup.mask`. */
export interface Screen {
  /** What the machine is told. */
  inward(event: MachineEvent, run: RunData): MachineEvent;
  /** What listeners and the log are told. */
  outward(event: RunEvent): RunEvent;
}

export function screenFor({ mask }: EngineSetup, { isSealed }: HeldRun): Screen {
  if (!mask) return { inward: (event) => event, outward: (event) => event };
  const masked = <T>(value: T, kept?: string): T => mapTexts(value, (text) => mask(text, kept));

  const screened = (result: ActionResult, run: RunData): ActionResult => {
    let { ending, changes } = result;
    if (ending.as === "replies") {
      const replies = ending.replies.map((reply) =>
        reply.failure ? { ...reply, failure: mask(reply.failure) } : reply,
      );
      ending = { ...ending, replies };
    }
    // A plain store would keep what actions remember as it is. With no executor that is quoted, and must stay exact.
    if (!isSealed && run.options.executor !== "none") {
      const { replies, draft } = topFrame(run);
      const handedIn = [draftText(draft), ...replies.map(({ answer }) => answer.content)].join("\n");
      changes = { ...changes, memory: masked(changes.memory, handedIn) };
    }
    return { ...result, ending, changes };
  };

  return {
    inward(event, run) {
      if (event.type === "fail") return { ...event, error: masked(event.error) };
      if (event.type === "spent") return { ...event, warnings: masked(event.warnings) };
      if (event.type === "result" && event.result.kind === "act")
        return { ...event, result: screened(event.result, run) };
      // A plain store is given no document that has a secret in it.
      if (
        event.type === "result" &&
        "seen" in event.result &&
        !isSealed &&
        event.result.seen?.some((text) => mask(text) !== text)
      )
        return { ...event, result: { ...event.result, seen: [] } };
      return event;
    },
    outward: (event) => masked(event),
  };
}

/**
 * Gives a document back the values that an executor with tools of its own has put marks in the place of, having copied
 * them from its prompt. Says what is left to the person.
 */
export async function unmarkDocument(
  { files, restore }: EngineSetup,
  path: string,
  text: string,
  seen: string,
): Promise<string[]> {
  if (!restore || strayMarks(text, seen).length === 0) return [];
  const restored = restore(text, seen);
  if (restored !== text) await files.update(path, (current = "") => restore(current, seen));
  return strayMarks(restored, seen).map(
    (mark) =>
      `${path} now has ${mark} in the place of a hidden value; put the value, or the name of its variable, there.`,
  );
}

/** The same action, whose `masked` memos are. */
export function screenedAction(action: Action, { mask }: EngineSetup): Action {
  if (!mask) return action;
  return (run) => {
    const { remember } = run;
    run.remember = (memo, value) => remember(memo, memo.masked ? maskJson(value, mask) : value);
    return action(run);
  };
}
