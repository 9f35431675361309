import type { Failure, Json, Variables } from "@stepwright/parser";

/** `running` is a run that some process is working on, or was when it was killed. */
export type RunStatus = "running" | "waiting" | "completed" | "halted" | "failed" | "cancelled";

export type RequestKind = "work" | "decide" | "ask" | "menu";

export type Access = "none" | "read";

export interface Option {
  key: string;
  label: string;
  /** What the workflow says of it after its label. */
  note?: string;
}

/** The one thing that a run is waiting for. */
export interface Request {
  id: string;
  kind: RequestKind;
  /** Whose request it is. Under yolo, questions and menus go to the executor too. */
  for: "person" | "executor";
  /** All that is needed to answer, with no memory of earlier requests. */
  prompt: string;
  /** How many characters at the start of `prompt` stay the same from request to request. */
  stableLength: number;
  /** Offsets in `prompt`: where to split it into blocks, and after which of those to mark a provider's cache. */
  cache?: { cuts: number[]; marks: number[] };
  /** The task, question or condition alone. */
  text: string;
  options?: Option[];
  /** What would reach the document if the step were accepted now. */
  draft?: string;
  /** For the person: how the draft differs from the one that they last saw, as a fenced diff. */
  changes?: string;
  /** For work: the document that `content` goes to, and its slots that are still open. */
  document?: string;
  slots?: string[];
  /** For work: its `content` takes the place of the draft, where other work adds to it. */
  revises?: boolean;
  /** For work that must see nothing but its prompt: `none` may use no tools, and `read` may only read the project. */
  access?: Access;
  /** For work: the variables that it is expected to set. */
  variables?: string[];
  /** For work on a story that is being shipped: whose part it is, the story's id, and its numbered criteria. */
  role?: "story" | "build" | "review";
  story?: string;
  criteria?: { n: number; text: string }[];
  /** The worktree that the work is to be done in, as an absolute path. */
  folder?: string;
  /** Commands that may be run there without asking. */
  commands?: string[];
}

/** `text` answers every kind of request. The other fields are for `work`, and `content` also amends a menu's draft. */
export interface Answer {
  text: string;
  /** A section to append to the document. */
  content?: string;
  /** `content` is the whole new body; the old one is backed up. */
  replace?: boolean;
  /** Values for the template's `{{slots}}`. */
  slots?: Variables;
  /** Keys for the document's frontmatter. */
  frontmatter?: Record<string, Json>;
  /** Variables for later steps. */
  set?: Variables;
  /** `text` is a question for the person, after whose reply the work goes on. */
  question?: boolean;
  /** Which of the request's options the work arrived at. */
  next?: string;
  /** Reference files that the prompt lists as left out. The work is put again, with them. */
  attach?: string[];
  /** Why the work cannot go on. The run halts with that reason, and puts the work again when it is resumed. */
  halt?: string;
  /** From a builder: for each criterion's number, the file (or `path:line`) that shows that it is met. */
  evidence?: Record<string, string>;
  /** From a builder: why each existing test, or file that the checks rely on, had to change. */
  changedTests?: Record<string, string>;
  /** From a reviewer. An empty list is an approval, and no list is no review. */
  findings?: { severity: "high" | "medium" | "low"; file: string; line?: number; text: string }[];
}

/** What a run was started with. It remembers them. */
export interface RunOptions {
  args: string[];
  executor: string;
  yolo: boolean;
  force: boolean;
  set: Variables;
  budget?: number;
  /** Callers only record what they bring, and workers do the driving. */
  queue?: boolean;
  /** What a built-in's own command was given. Only its actions read this. */
  choices?: object;
}

/** Where in its workflow a run is. */
export interface Position {
  workflow: string;
  /** The step file, relative to the workflow's folder, or the `n` of an XML step. */
  step: string;
  title: string;
  /** Its place in a count of the steps, for a progress bar. */
  number: number;
  total: number;
  /** What the workflow's own files call it, where that differs from the count: `2b of 12`. */
  label?: string;
}

/** A run as callers see it, and as `--json` prints it. */
export interface RunState {
  run: string;
  workflow: string;
  source: "project" | "builtin";
  entry: string;
  executor: string;
  status: RunStatus;
  step: string | null;
  /** The innermost step, which is another workflow's while one is nested. */
  position: Position | null;
  request: Request | null;
  /** The person chose to stop here for now. */
  paused: boolean;
  /** It has halted at something that can be put right, and `resume` goes on from there. */
  resumable?: true;
  /** What the run has had to say since the person last answered. */
  messages: string[];
  outputs: string[];
  warnings: string[];
  error: Failure | null;
}

/** What a piece of an executor's work cost. */
export interface Usage {
  model: string;
  inputTokens: number;
  outputTokens: number;
  cachedTokens?: number;
}

/** How one of several things that are being worked on stands. */
export interface Progress {
  subject: string;
  /** Empty once nothing more is being done about it. */
  stage: string;
  attempt: number;
  seconds: number;
  tokens: number;
}

/** Something that happened in a run. All but `text` and `progress` are kept in its journal. */
export type RunEvent =
  | { type: "started"; run: string; workflow: string; source: "project" | "builtin"; entry: string }
  | { type: "resumed" }
  | ({ type: "step" } & Position)
  | { type: "message"; text: string; from: "workflow" | "executor" }
  | { type: "warning"; text: string }
  | { type: "request"; id: string; kind: RequestKind; for: Request["for"]; text: string }
  | { type: "answer"; id: string; answer: Answer }
  /** A piece of an executor's reply, as it streams. */
  | { type: "text"; text: string }
  | ({ type: "progress" } & Progress)
  /** `input` is what the call was about, in a few words. Long texts in `arguments` and `output` are cut. */
  | {
      type: "tool";
      name: string;
      input: string;
      error?: string;
      arguments?: Record<string, Json>;
      output?: string;
      ms?: number;
    }
  | ({ type: "usage" } & Usage)
  | { type: "wrote"; file: string }
  | { type: "ended"; status: RunStatus; error: Failure | null };

export type LoggedEvent = RunEvent & { at: string };
