import { posix } from "node:path";
import { documentPath, type Turning, topFrame, unsetInPath, warn } from "./frame.ts";
import type { Effect, Frame, Interlude, OtherKeys, RunData } from "./run-data.ts";

/** The action that runs once a workflow's document has a name, to see whether it is there already. */
export const OPEN_DOCUMENT = "document.open";
/** The action that asks what is to be done about a document that has vanished or gone back. */
export const DOCUMENT_SET_BACK = "document.set-back";

/** What a look at the document found. */
export interface Mended {
  kind: "mend";
  listed: string[];
  otherKeys: OtherKeys;
  warnings: string[];
  seen?: string[];
  isForeign?: true;
}

/** A look found something that the person has to settle before the document is touched. */
export interface Question {
  kind: "question";
  question: Interlude;
  warnings: string[];
}

export function takeLook(
  turning: Turning,
  { document, interludes, stepProgram }: Frame,
  result: Mended | Question,
): void {
  for (const warning of result.warnings) warn(turning, warning);
  if (!document) return;
  if (result.kind === "question") {
    interludes.unshift(result.question);
    // The second look comes once the question is settled.
    Object.assign(document, { isOpened: true, isMendDue: stepProgram !== null, seen: [] });
    return;
  }
  const { kind: _, warnings: __, ...found } = result;
  Object.assign(document, found, result.seen && { isWorkedOn: false });
}

/** After any work the document is looked at. Only step files have keys in it to put right. */
export function noteWork({ document, stepProgram }: Frame): void {
  if (!document) return;
  document.isWorkedOn = true;
  if (stepProgram) document.isMendDue = true;
  else if (document.seen) document.isNoteDue = true;
}

/** A document whose name came late may be another run's, so it is looked at before the first save. */
export function isLookDue({ document }: Frame): boolean {
  return document?.listed === null && document.fingerprint === null && !document.isOpened;
}

/** What the run's own code writes is no loss, so a workflow whose document that was has to see it afresh. */
export function noteWrites(run: RunData, files: readonly string[], writer?: Frame): void {
  const names = files.map((file) => posix.basename(file));
  for (const frame of names.length > 0 ? run.frames : []) {
    const { document } = frame;
    if (frame === writer || !document?.seen || !names.includes(posix.basename(documentPath(run, frame) ?? "")))
      continue;
    Object.assign(document, { seen: [], isNoteDue: true });
  }
}

/** `wasAsked`: the action has finished after a word from the person. */
export function noteOpening(run: RunData, effect: Extract<Effect, { kind: "act" }>, wasAsked: boolean): void {
  const frame = topFrame(run);
  const path = documentPath(run, frame);
  if (effect.name !== OPEN_DOCUMENT || !frame.document || !path || unsetInPath(frame, path).length > 0) return;
  frame.document.isOpened = true;
  // XML steps have no other look before their first work.
  if (!frame.stepProgram && wasAsked) frame.document.isNoteDue = true;
  // A step under way is not begun again, so that its draft is kept. Its sections replace the old ones all the same.
  if (frame.stepProgram && wasAsked && effect.with === "late") frame.redo = true;
}
