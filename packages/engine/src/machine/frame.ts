import { tidyPath } from "@stepwright/files";
import {
  type Failure,
  fillVariables,
  type Program,
  resolveVariables,
  type Variables,
  variablesIn,
  type Workflow,
} from "@stepwright/parser";
import { current, type Draft, isDraft } from "immer";
import type { RunEvent } from "../protocol.ts";
import type { Frame, OutputDocument, Pending, RunData, Turn } from "./run-data.ts";
import { trimmed } from "./talk.ts";

/** A run being changed within one transition, with a way to tell what happened. */
export interface Turning {
  run: RunData;
  report(event: RunEvent): void;
}

const MOST_MESSAGES = 50;

export function newFrame(workflow: Workflow, values: Variables, yolo: boolean): Frame {
  return {
    workflow,
    sources: {},
    aside: false,
    yolo,
    stage: 0,
    stepProgram: null,
    pc: 0,
    position: null,
    interludes: [],
    inInterlude: false,
    declared: {},
    values,
    bound: [],
    memory: {},
    replies: [],
    inputs: [],
    gathered: null,
    task: null,
    opened: false,
    draft: null,
    document: workflow.output ? { ...newDocument(workflow.output), template: workflow.template ?? null } : null,
    supersedes: null,
    completed: [],
    redo: false,
    isRevisit: false,
    lastAnswer: null,
    exists: null,
    rounds: {},
    passes: {},
  };
}

export function newDocument(path: string): OutputDocument {
  return {
    path,
    template: null,
    progress: null,
    marks: null,
    fingerprint: null,
    listed: null,
    isMendDue: false,
    parts: [],
  };
}

export function topFrame(run: RunData): Frame {
  const frame = run.frames.at(-1);
  if (!frame) throw new Error(`Run ${run.id} has no workflow.`);
  return frame;
}

/** The frame whose step, document and inputs the work is about: an aside has none of its own. */
export function homeFrame(run: RunData): Frame {
  return run.frames.findLast((frame) => !frame.aside) ?? topFrame(run);
}

export function programOf(frame: Frame): Program {
  const { entry, programs } = plain(frame.workflow);
  return plain(frame.stepProgram) ?? programs[frame.stage] ?? { file: entry, instructions: [] };
}

/** Every variable that has a value now. Values given at run time win over declarations. */
export function variablesOf({ started }: RunData, frame: Frame): Variables {
  const variables: Variables = {};
  const referring: Variables = {};
  const known: Variables = {
    date: started.slice(0, 10),
    time: started.slice(11, 16).replace(":", ""),
    ...plain(frame.values),
  };
  for (const declarations of [plain(frame.workflow.variables), plain(frame.declared)]) {
    for (const [name, value] of Object.entries(declarations)) {
      // A step that says `name: "{name}"` only passes on what was declared before it.
      // An empty declaration promises a value, while an empty setting such as `workflow.on_complete` is one.
      if ((value === "" && !name.includes(".")) || value === `{${name}}` || Object.hasOwn(known, name)) continue;
      variables[name] = value;
      if (value.includes("{")) referring[name] = value;
      else delete referring[name];
    }
  }
  Object.assign(variables, known);
  return Object.assign(variables, resolveVariables(referring, variables, programOf(frame).file));
}

/** Sets variables, but none that code has settled. */
export function setValues(frame: Frame, values: Record<string, string> = {}): void {
  for (const [name, value] of Object.entries(values)) {
    if (!frame.bound.includes(name)) frame.values[name] = value;
  }
}

/** Reading through a draft's proxy is many times slower. */
function plain<T>(value: T): T {
  return isDraft(value) ? current(value as Draft<T>) : value;
}

/**
 * The document's path, which may still hold variables. Only prose is the engine's to build, so neither a workflow nor
 * an executor can have it append to a tracker, a script or a file of secrets.
 */
export function documentPath(run: RunData, frame: Frame): string | undefined {
  const path =
    frame.values.outputFile || (frame.document && fillVariables(frame.document.path, variablesOf(run, frame)));
  return path && /(?:\.(?:mdx?|markdown|txt)|\})$/i.test(path) ? path : undefined;
}

/** The variables that the document's path still holds. Braces in the name of a file that was there are no variables. */
export function unsetInPath({ document }: Frame, path: string): string[] {
  return document?.isOpened && document.path === path ? [] : variablesIn(path);
}

export function isSamePath(path: string, other: string | undefined): boolean {
  return other !== undefined && tidyPath(path) === tidyPath(other);
}

/**
 * Has the workflow's guard run before anything else does. It cannot interrupt an action, so within one it may be due
 * after `both` the person's turn and some work.
 */
export function scheduleGuard(frame: Frame, after: "work" | "person"): void {
  const name = frame.workflow.guard;
  const due = frame.interludes.find((interlude) => interlude.name === name);
  if (name && !due) frame.interludes.push({ name, with: after });
  else if (due?.with === "person" && after === "work") due.with = "both";
}

export function request({ run, report }: Turning, pending: Omit<Pending, "kind" | "id" | "for">): void {
  const id = String(++run.requests);
  const isJudgement = pending.asks === "work" || pending.asks === "decide";
  // An approval that the executor gave itself would be none.
  const isLeftToExecutor = topFrame(run).yolo && pending.use.as !== "approval";
  const whose = isJudgement || isLeftToExecutor ? "executor" : "person";
  run.need = {
    kind: "request",
    id,
    for: pending.use.as === "assignment" ? pending.use.details.for : whose,
    ...pending,
  };
  report({ type: "request", id, kind: pending.asks, for: run.need.for, text: pending.text });
}

export function isAssigned(need: RunData["need"]): boolean {
  return need?.kind === "request" && need.use.as === "assignment";
}

/** The id of the latest task that was done apart. */
export function apartId({ requests, apart }: RunData): string {
  return `${requests}.${apart?.asked ?? 0}`;
}

export function tell({ run, report }: Turning, text: string, from: "workflow" | "executor" = "workflow"): void {
  if (text.trim() === "") return;
  run.messages.push(text);
  if (run.messages.length > MOST_MESSAGES) run.messages.splice(0, MOST_MESSAGES / 2);
  report({ type: "message", text, from });
}

export function warn({ run, report }: Turning, text: string): void {
  if (run.warnings.includes(text)) return;
  run.warnings.push(text);
  report({ type: "warning", text });
}

export function recordOutput({ run, report }: Turning, file: string): void {
  if (!run.outputs.includes(file)) run.outputs.push(file);
  report({ type: "wrote", file });
}

export function remember(run: RunData, who: Turn["who"], text: string): void {
  if (text.trim() === "") return;
  run.talk.push({ who, step: homeFrame(run).position?.title ?? "", text });
  run.talk = trimmed(plain(run.talk)) ?? run.talk;
}

export function end({ run, report }: Turning, outcome: NonNullable<RunData["outcome"]>, error: Failure | null): void {
  run.outcome = outcome;
  run.error = error;
  // A failed run keeps its need, which is where it goes on.
  if (outcome !== "failed") run.need = null;
  report({ type: "ended", status: outcome, error });
}
