import {
  type CompiledStep,
  type Failure,
  fillVariables,
  type Json,
  type Problem,
  textsOf,
  type Variables,
  variablesIn,
  type Workflow,
  wantsApproval,
} from "@stepwright/parser";
import type { WorkTerms } from "../action.ts";
import type { Access, Answer, Option, Position } from "../protocol.ts";
import type { Assignment } from "../shift.ts";
import { goTo } from "./control.ts";
import {
  documentPath,
  end,
  isSamePath,
  newDocument,
  newFrame,
  programOf,
  recordOutput,
  remember,
  request,
  setValues,
  type Turning,
  tell,
  topFrame,
  variablesOf,
  warn,
} from "./frame.ts";
import { halt, stopAction } from "./halts.ts";
import { relocate } from "./relocate.ts";
import type { Frame, InputFiles, OtherKeys, Part, Relocation, Reply, RunData } from "./run-data.ts";
import { type Mended, noteOpening, noteWrites, OPEN_DOCUMENT, type Question, takeLook } from "./watch.ts";
import { newTask, send, takeIntoDraft } from "./work.ts";

/** What came of an effect. */
export type Result =
  | { kind: "open"; workflow: Workflow; sources: Frame["sources"] }
  | { kind: "load"; file: string; source: string; step: CompiledStep; position: Position; template: string | null }
  | { kind: "probe"; exists: Record<string, boolean> }
  | {
      kind: "save";
      written: string[];
      marks: string[] | null;
      parts: Part[];
      fingerprint: string;
      warnings: string[];
      otherKeys?: OtherKeys;
      seen?: string[];
    }
  | Mended
  | Question
  | ActionResult;

export interface ActionResult {
  kind: "act";
  messages: string[];
  warnings: string[];
  /** Kept only when the action has finished: until then it runs again from its start. */
  changes: {
    values: Variables;
    bound: string[];
    memory: Record<string, Json>;
    shared: Record<string, Json>;
    inputs?: InputFiles[];
    supersedes?: string;
  };
  draft?: Answer;
  removed?: string[];
  /** What the person has just said at the action's menu, in place of picking. */
  said?: string;
  /** How many of the recorded replies still fit what the action asks. */
  replies: number;
  ending: ActionEnding;
}

export type ActionEnding =
  | { as: "done" | "again" }
  | { as: "halt" | "fail"; error: Failure }
  | { as: "relocate"; to: Relocation }
  /** The action has finished with a halt that can be lifted; or its work has halted, and is to be asked for again. */
  | { as: "block"; error: Failure; to: Relocation | undefined }
  | { as: "workHalted"; error: Failure }
  /** The action goes on, and what it has done so far is kept. */
  | { as: "checkpoint" }
  | { as: "assignment"; assignment: Assignment }
  | { as: "ask" | "menu" | "decide"; text: string; options: Option[]; isVerdict?: boolean }
  | { as: "work"; text: string; alone: Access | null; terms?: WorkTerms }
  /** Tasks were done apart. Their answers are recorded, and the action runs again with them. */
  | { as: "replies"; replies: Reply[] }
  | { as: "call"; target: string; inputs: Variables };

export function takeResult(turning: Turning, result: Result): void {
  const { run } = turning;
  const frame = topFrame(run);
  const effect = run.need;
  run.need = null;
  switch (result.kind) {
    case "open":
      if (effect?.kind !== "open") break;
      run.frames.push({
        ...newFrame(result.workflow, { ...withoutDocument(run.options.set), ...effect.inputs }, frame.yolo),
        sources: result.sources,
        aside: effect.aside,
        draft: effect.aside ? frame.draft : null,
      });
      warnOf(turning, result.workflow.problems);
      break;
    case "load":
      enterStep(turning, frame, result);
      break;
    case "probe":
      frame.exists = result.exists;
      break;
    case "save":
      frame.document ??= newDocument(documentPath(run, frame) ?? "");
      Object.assign(frame.document, { marks: result.marks, fingerprint: result.fingerprint, parts: result.parts });
      Object.assign(frame.document, { seen: result.seen, isWorkedOn: false });
      noteWrites(run, result.written, frame);
      frame.supersedes = null;
      frame.document.listed = result.marks ?? frame.document.listed;
      frame.document.otherKeys = result.otherKeys;
      loadNamedInputs(frame);
      frame.draft = null;
      for (const file of result.written) recordOutput(turning, file);
      for (const warning of result.warnings) warn(turning, warning);
      // A save that another instruction had to have done first leaves that instruction to run again.
      if (programOf(frame).instructions[frame.pc]?.op === "save") goTo(frame, frame.pc + 1);
      break;
    case "mend":
    case "question":
      takeLook(turning, frame, result);
      break;
    case "act":
      noteWrites(run, run.writing);
      if (effect?.kind === "act" && result.ending.as === "done") noteOpening(run, effect, result.replies > 0);
      takeAction(turning, frame, result, effect?.kind === "act" ? effect.line : 1);
      break;
  }
}

/** Documents that the person brought up during a step go with the later ones too. */
function loadNamedInputs({ draft, inputs }: Frame): void {
  const loaded = inputs.flatMap(({ files }) => files);
  const files = textsOf(draft?.frontmatter.inputDocuments).filter((file) => !loaded.includes(file));
  if (files.length > 0) inputs.push({ name: "inputs", strategy: "FULL_LOAD", files });
}

function withoutDocument({ outputFile: _, ...values }: Variables): Variables {
  return values;
}

export function warnOf(turning: Turning, problems: readonly Problem[]): void {
  // A fault that a file repeats is told once; `validate` lists every line.
  const firsts = problems.filter((problem) => problem === problems.find(({ message }) => message === problem.message));
  for (const { file, line, message } of firsts) warn(turning, `${file}:${line}: ${message}`);
}

function enterStep(turning: Turning, frame: Frame, loaded: Extract<Result, { kind: "load" }>): void {
  const { run, report } = turning;
  const { file, step, position, template } = loaded;
  const isFirst = frame.position === null && !frame.values.outputFile;
  if (frame.stepProgram && frame.stepProgram.file !== frame.workflow.entry)
    delete frame.sources[frame.stepProgram.file];
  frame.sources[file] = loaded.source;
  // A loop saves before it goes round again, and each round adds. Going back without saving is to revise.
  const hasSaved = programOf(frame).instructions[frame.pc - 1]?.op === "save";
  frame.isRevisit = !hasSaved && position.number < (frame.position?.number ?? 0);
  for (const part of frame.document?.parts ?? []) part.isStale ||= frame.isRevisit && part.step === position.step;
  Object.assign(frame, { stepProgram: { file, instructions: step.program }, position, rounds: {} });
  Object.assign(
    frame.declared,
    Object.fromEntries(Object.entries(step.variables).filter(([name, value]) => value !== `{${name}}`)),
  );
  if (!frame.aside) frame.draft = null;
  goTo(frame, 0);

  if (step.output && isOtherDocument(run, frame, step.output)) frame.document = newDocument(step.output);
  if (frame.document) {
    frame.document.isMendDue = frame.document.listed === null;
    frame.document.template ??= template;
    frame.document.progress ??= step.progress ?? frame.workflow.progress ?? null;
  }
  if (isFirst && documentPath(run, frame)) frame.interludes.push({ name: OPEN_DOCUMENT, with: null });
  warnOf(turning, step.problems);
  if (!frame.aside) report({ type: "step", ...position });
}

/** Later steps often name the document by a variable of their own that nothing has set. They mean the same file. */
function isOtherDocument(run: RunData, frame: Frame, output: string): boolean {
  if (!frame.document) return true;
  const path = fillVariables(output, variablesOf(run, frame));
  return !frame.values.outputFile && variablesIn(path).length === 0 && !isSamePath(path, documentPath(run, frame));
}

function takeAction(turning: Turning, frame: Frame, result: ActionResult, line: number): void {
  const { ending, changes } = result;
  for (const warning of result.warnings) warn(turning, warning);
  for (const file of turning.run.writing.splice(0)) recordOutput(turning, file);
  if (result.removed) turning.run.outputs = turning.run.outputs.filter((file) => !result.removed?.includes(file));
  for (const message of result.messages) tell(turning, message);
  frame.replies.splice(result.replies);
  if (turning.run.apart) turning.run.apart.answers = {};
  if (result.draft) takeIntoDraft(frame, result.draft);
  // Without the person's side, later prompts would hold half of a conversation.
  const isHeard = ending.as === "call" || (ending.as === "work" && !ending.alone);
  if (result.said && isHeard) remember(turning.run, "person", result.said);

  switch (ending.as) {
    case "ask":
    case "decide":
    case "menu": {
      const choices = ending.options.map((option) => ({ ...option, to: frame.pc }));
      const use = { as: "action" as const, ...(ending.isVerdict && { isVerdict: true }) };
      request(turning, { asks: ending.as, text: ending.text, choices, use });
      return;
    }
    case "work": {
      const { options = [], content } = ending.terms ?? {};
      const routes = options.map(({ key, label }) => ({ key, label, to: frame.pc }));
      send(turning, { ...newTask(ending.text, "action"), alone: ending.alone, routes, ...(content && { content }) });
      return;
    }
    case "assignment": {
      const { kind, text, options = [], ...details } = ending.assignment;
      const choices = options.map((option) => ({ ...option, to: frame.pc }));
      request(turning, { asks: kind, text, choices, use: { as: "assignment", details } });
      return;
    }
    case "replies":
      frame.replies.push(...ending.replies);
      return;
    case "call":
      turning.run.need = { kind: "open", target: ending.target, inputs: ending.inputs, aside: false, line };
      return;
    case "fail":
      frame.replies = [];
      end(turning, "failed", ending.error);
      return;
    case "workHalted":
      stopAction(frame, { reason: ending.error, ...(wantsApproval(ending.error.message) && { isApproval: true }) });
      return;
    case "halt":
      halt(turning, ending.error);
      return;
  }

  frame.bound = frame.bound.filter((name) => !Object.hasOwn(changes.values, name));
  setValues(frame, changes.values);
  frame.bound.push(...changes.bound);
  Object.assign(frame.memory, changes.memory);
  Object.assign(turning.run.frames[0]?.memory ?? {}, changes.shared);
  frame.inputs = changes.inputs ?? frame.inputs;
  frame.supersedes = changes.supersedes ?? frame.supersedes;
  frame.replies = [];
  if (ending.as === "checkpoint" || ending.as === "again") return;
  if (ending.as === "block") stopAction(frame, { reason: ending.error, ...(ending.to && { to: ending.to }) });
  else if (ending.as === "relocate" && !frame.stop) relocate(turning, frame, ending.to);
  else if (frame.inInterlude) frame.interludes.shift();
  else goTo(frame, frame.pc + 1);
  frame.inInterlude = false;
}
