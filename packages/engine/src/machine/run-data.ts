import type {
  Choice,
  Failure,
  Json,
  LoadStrategy,
  MenuChoice,
  Program,
  ProgressForm,
  Variables,
  Workflow,
} from "@stepwright/parser";
import type { Access, Answer, Position, RequestKind, RunOptions } from "../protocol.ts";
import type { Assignment } from "../shift.ts";

/** The machine's context: everything about a run, as plain JSON. This is the stored format. */
export interface RunData {
  id: string;
  options: RunOptions;
  /** Local ISO time. Its date names the run's files, however many days it takes. */
  started: string;
  /** The call stack. The first frame is the workflow that was started, and stays when the run has ended. */
  frames: Frame[];
  /** What the run cannot go on without. */
  need: Effect | Pending | null;
  requests: number;
  /** How many tasks have been done apart, and the answers of a batch that is not whole yet, by their tasks' fingerprints. */
  apart?: { asked: number; answers: Record<string, Answer> };
  tokens: number;
  /** Earlier replies and dialogue, which later steps are told of. */
  talk: Turn[];
  messages: string[];
  outputs: string[];
  /** Files that the running action has begun to write. */
  writing: string[];
  warnings: string[];
  paused: boolean;
  outcome: "completed" | "halted" | "failed" | "cancelled" | null;
  error: Failure | null;
}

/** One workflow on the stack. */
export interface Frame {
  workflow: Workflow;
  /** Fingerprints of the files that it has compiled and still runs: its entry, and the step that it is at. */
  sources: Record<string, string>;
  /** It works on its caller's draft, within its caller's step. */
  aside: boolean;
  yolo: boolean;
  /** Which of the workflow's programs is running, and the step file that has taken its place, if one has. */
  stage: number;
  stepProgram: Program | null;
  pc: number;
  position: Position | null;
  /** Actions to run before the instruction at `pc`, and whether the first of them has begun. */
  interludes: Interlude[];
  inInterlude: boolean;
  stop?: Stop;

  /** From step files' frontmatter: they may refer to other variables. */
  declared: Variables;
  /** From the person, the executor and actions: text, never expanded. */
  values: Variables;
  /** Values that code has settled, which the executor cannot change. */
  bound: string[];
  /** What actions remember, and the answers that the running one has had. */
  memory: Record<string, Json>;
  replies: Reply[];
  inputs: InputFiles[];

  /** Work that has not been sent yet, and the work that has. */
  gathered: Task | null;
  task: Task | null;
  /** Whether the workflow's opening instructions have been handed over. */
  opened: boolean;
  draft: Draft | null;
  document: OutputDocument | null;
  /** The fingerprint of a document that has been backed up, and that the first save replaces. */
  supersedes: string | null;
  /** The step files accepted so far. */
  completed: string[];
  /** Steps are being done again, so their sections replace the earlier ones. */
  redo: boolean;
  /** The person came back to this step to revise it. */
  isRevisit: boolean;

  lastAnswer: string | null;
  /** Which files exist, for the condition at `pc`. */
  exists: Record<string, boolean> | null;
  /** Rounds of each counted loop, by its `pc`. */
  rounds: Record<string, number>;
  /** How often each way back has been taken since the person last answered. */
  passes: Record<string, number>;
}

export interface Interlude {
  name: string;
  with: Json;
}

/** A halt that `resume` or the person's approval lifts, with what is then done. */
export interface Stop {
  reason: Failure;
  /** The work that is put again, or the place to go to. With neither, the action that stopped runs again. */
  task?: Task;
  to?: Relocation;
  /** The answers that this action had, and the action itself if it is none of the program's. */
  replies?: Reply[];
  interlude?: Interlude;
  isApproval?: true;
  isLifted?: boolean;
}

export interface InputFiles {
  name: string;
  strategy: LoadStrategy;
  files: string[];
}

export interface OutputDocument {
  /** As declared, variables and all. */
  path: string;
  template: string | null;
  progress: ProgressForm | null;
  /** The progress list and the file's fingerprint as the engine last left them. */
  marks: string[] | null;
  fingerprint: string | null;
  /** The progress list that it should have now, and whether that is due to be looked at. */
  listed: string[] | null;
  isMendDue: boolean;
  /** The engine's other keys as of that list. */
  otherKeys?: OtherKeys;
  /** The person has had their turn, and what they have made of its inputs is yet to be noted. */
  isNoteDue?: boolean;
  /** Its text when it was last looked at, by sections, and whether there has been work since. */
  seen?: string[];
  isWorkedOn?: boolean;
  /** It is settled whose it is: it was new, or the person chose it. Or it was there already, and nobody was asked. */
  isOpened?: boolean;
  isForeign?: boolean;
  parts: Part[];
}

export interface OtherKeys {
  lastStep: string | null;
  inputDocuments: string[];
}

/** A text that the run has put into its document. */
export interface Part {
  step: string;
  /** The slot that it filled, and the text just before that. Null for a section that was appended. */
  slot: string | null;
  lead: string;
  text: string;
  /** Its step is being done again. */
  isStale: boolean;
}

/** What has been handed in for the document and not saved yet. */
export interface Draft {
  content: string;
  replace: boolean;
  slots: Variables;
  frontmatter: Record<string, Json>;
  /** The sections that were asked for. */
  sections: string[];
  /** The person has been shown it as it is; or else how they last saw it, if they have. */
  isSeen?: true;
  earlier?: string;
}

/** One `work` request, through all the dialogue that it takes. */
export interface Task {
  text: string;
  sets: string[];
  sections: string[];
  routes: Choice[];
  /** `action`: the answer goes back to the running action, and not into the draft. */
  use: "add" | "revise" | "action";
  /** Set where the executor sees the text and nothing else of the run. */
  alone: Access | null;
  /** What its action makes of `content`, in words for the executor. */
  content?: string;
  /** The draft's content before this task added to it. */
  before: string;
  dialogue: Turn[];
}

export interface Turn {
  who: "person" | "executor" | "workflow";
  step: string;
  text: string;
  /** Within a task: the draft changed with this turn; the files that it asked for. */
  hasDraft?: true;
  attach?: string[];
}

export interface Reply {
  kind: RequestKind | "call";
  answer: Answer;
  /** Why there is no answer, for a task that was done apart. */
  failure?: string;
}

/** I/O that the machine asks its runner for. */
export type Effect =
  | { kind: "open"; target: string; inputs: Variables; aside: boolean; line: number }
  | { kind: "load"; target: string; line: number }
  | { kind: "probe"; paths: string[] }
  | { kind: "act"; name: string; with: Json; line: number }
  | { kind: "save"; accept: boolean }
  | { kind: "mend"; onlyNotes?: true };

/** A request, with what is to become of its answer. */
export interface Pending {
  kind: "request";
  id: string;
  asks: RequestKind;
  for: "person" | "executor";
  text: string;
  choices: MenuChoice[];
  use:
    | { as: "task" | "dialogue" | "choice" | "approval" }
    | { as: "action"; isVerdict?: boolean }
    /** An action's request that is worded in full, and that only the caller answers. */
    | { as: "assignment"; details: Omit<Assignment, "kind" | "text" | "options"> }
    | { as: "reply"; into: string | null }
    /** A value without which the document has no path. */
    | { as: "path"; into: string };
}

/** Where a run is to go on, when something other than its own links decides that. */
export interface Relocation {
  /** A step file's path, or the `n` of an XML step. Null when every step is done. */
  step: string | null;
  document?: string;
  inputDocuments?: string[];
  redo?: boolean;
}
