import { goTo } from "./control.ts";
import { newDocument, scheduleGuard, type Turning } from "./frame.ts";
import type { Frame, Relocation } from "./run-data.ts";

/** Moves a workflow to another step, leaving whatever it was in the middle of. */
export function relocate({ run }: Turning, frame: Frame, to: Relocation): void {
  const { programs } = frame.workflow;
  // An action that has had work done and then moves on does not get that work past the guard.
  const isAfterWork = !frame.inInterlude && frame.interludes.some((due) => due.with === "work");
  Object.assign(frame, {
    interludes: [],
    inInterlude: false,
    gathered: null,
    task: null,
    draft: null,
    replies: [],
    rounds: {},
    passes: {},
  });
  frame.redo = to.redo ?? false;
  for (const part of frame.document?.parts ?? []) part.isStale ||= frame.redo;
  scheduleGuard(frame, isAfterWork ? "work" : "person");
  if (to.document) {
    // The document is the record now: the engine forgets what it knew of it.
    frame.values.outputFile = to.document;
    frame.document = { ...(frame.document ?? newDocument(to.document)), marks: null, fingerprint: null, listed: null };
    Object.assign(frame.document, { path: to.document, seen: [], isOpened: true });
    frame.completed = [];
  }
  if (to.inputDocuments?.length && frame.inputs.length === 0) {
    frame.inputs = [{ name: "inputs", strategy: "FULL_LOAD", files: to.inputDocuments }];
  }

  const startOf = (instructions: (typeof programs)[number]["instructions"]): number =>
    instructions.findIndex((instruction) => instruction.op === "step" && instruction.n === to.step);
  const xmlStage = programs.findIndex(({ instructions }) => startOf(instructions) >= 0);
  const stageWith = (wanted: string): number =>
    programs.findIndex(({ instructions }) => instructions.some(({ op }) => op === wanted));
  // An entry may reach all of its steps through the workflow files that its menu calls.
  const stepStage = stageWith("enter") >= 0 || !to.step ? stageWith("enter") : stageWith("call");
  frame.stage = Math.max(0, xmlStage >= 0 ? xmlStage : stepStage);
  frame.stepProgram = xmlStage >= 0 ? null : { file: frame.workflow.entry, instructions: [] };
  goTo(frame, Math.max(0, startOf(programs[xmlStage]?.instructions ?? [])));
  run.need = xmlStage < 0 && to.step ? { kind: "load", target: to.step, line: 1 } : null;
}
