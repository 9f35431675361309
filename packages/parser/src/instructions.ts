import type { Problem } from "./errors.ts";
import type { Variables } from "./variables.ts";

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** A reference to another file, as written. It may hold variables. */
export interface Link {
  target: string;
  line: number;
}

/** One way to go on. `to` is an index into the same program. */
export interface Choice {
  key: string;
  label: string;
  to: number;
}

export interface MenuChoice extends Choice {
  /** What the step says of it after its label. */
  note?: string;
  /** The menu's Continue, whatever its key: the one that yolo takes. */
  onward?: boolean;
}

export interface Route extends Choice {
  /** A condition under which this route is right, for code to settle if it can. */
  if?: string;
}

/** Something for the executor to do. */
export interface Work {
  text: string;
  /** The variables that it is expected to set. */
  sets?: string[];
  /** The sections or template slots that it is expected to draft. */
  sections?: string[];
  /** Its content replaces the pending draft, where other work adds to it. */
  revises?: boolean;
  /** Where the answer's `next` may lead. Without one, the program just goes on. */
  routes?: Choice[];
}

/**
 * What every dialect compiles to. The engine knows these, and nothing of how a workflow was written.
 *
 * `work` is gathered, not sent: all of it up to the next instruction that needs it done becomes one request.
 */
export type Instruction = { line: number } & (
  | ({ op: "work" } & Work)
  /** Tell the person. After gathered work, or with variables still unknown, the executor does the telling. */
  | { op: "show"; text: string }
  | { op: "set"; name: string; value: string }
  /**
   * Go on if the condition holds, else to `otherwise`. What code cannot settle becomes a `decide`, unless the block
   * can be handed over `asWork`, condition and all: always, or only when nobody would be asked inside it.
   */
  | {
      op: "branch";
      condition: string;
      otherwise: number;
      asWork?: Work & { when: "always" | "unattended"; after: number };
    }
  /** Take the one route that code can settle on, or have the executor decide. */
  | { op: "choose"; question: string; routes: Route[] }
  /** Ask the person. The reply is the last answer, which conditions may test, and is stored `into` a variable. */
  | { op: "ask"; text: string; into?: string }
  /** Other text than a key is discussion, after which the menu comes back. */
  | { op: "menu"; text: string; choices: MenuChoice[] }
  /**
   * Put the pending draft into the document. `accept` also records the step file as completed. `lazy` is skipped
   * while work is still gathered, so that with nobody to ask a row of saves is one draft.
   */
  | { op: "save"; mode: "accept" | "draft" | "lazy" }
  /** Later saves go to this file. */
  | { op: "document"; path: string }
  /** The start of a step within a file of XML steps. */
  | {
      op: "step";
      n: string;
      title: string;
      /** Work that is still gathered goes into one request with this step's, which `leads` it or `follows` in it. */
      joins?: "leads" | "follows";
    }
  /** The head of a loop whose body jumps back here: once for each item `over` a list, `times` over, or until told. */
  | { op: "loop"; over: string; as?: string; times?: number; done: number }
  | { op: "jump"; to: number }
  /** Leave for another step file, dropping a draft that was not saved. */
  | { op: "enter"; target: string }
  /** Run a workflow, by name or path, and come back. An `aside` works on the caller's pending draft. */
  | { op: "call"; target: string; inputs?: Variables; aside?: boolean }
  | { op: "action"; name: string; with?: Json }
  /** No more confirmations in this workflow. */
  | { op: "yolo" }
  /** Stop asking for now: the run waits at its next request until it is resumed. */
  | { op: "pause" }
  /** `onward` is the step file at which the work can be taken up, where this one is done. */
  | { op: "halt"; text: string; onward?: string }
  /** Go on only once the person, and nobody else, has agreed to this. */
  | { op: "approve"; text: string }
  /** The end of this program, as when it runs out. */
  | { op: "end" }
);

/** The workflows that a menu's A and P call. */
export const ELICITATION = "builtin:advanced-elicitation";
export const PARTY_MODE = "builtin:party-mode";

/** How a workflow lists its finished steps in a document's frontmatter. */
export interface ProgressForm {
  key: string;
  form: "number" | "stem" | "file";
}

/** A compiled step file. The workflow ends when its program ends without entering another. */
export interface CompiledStep {
  title: string;
  program: Instruction[];
  /** As declared. They may refer to each other, and to values that only a run has. */
  variables: Variables;
  /** The document that it writes to and the template that starts it, where it names them. */
  output?: string;
  template?: Link;
  /** Set when the step speaks of recording progress. */
  progress?: ProgressForm;
  /** The keys of its own closing menu. */
  menu: string[];
  /** Every step file that can follow, including a resume step, which the engine stands in for. */
  links: Link[];
  problems: Problem[];
}

/** Instructions, and the file that their lines and links count from. */
export interface Program {
  file: string;
  instructions: Instruction[];
}

/** A workflow that is ready to run. No step file has been read for it. */
export interface Workflow {
  /** Its short name: `create-prd`. */
  name: string;
  description: string;
  source: "project" | "builtin";
  entry: string;
  /** Step files are named relative to this. */
  folder: string;
  /** The folder of its module, where steps that several workflows share are looked for. */
  module?: string;
  /** The steps that its entry lists, where their names alone do not show them to be steps. */
  stages?: string[];
  /** The goal, role and rules that hold at every step. */
  guidance: string;
  /** What the executor is to do once, with the first piece of work. */
  opening: string[];
  /** Persistent facts: literal ones, and files that hold more. */
  facts: string[];
  factFiles: string[];
  /** Config, customisation and the entry's own. They may hold names that only a run can fill. */
  variables: Variables;
  /** The document, which may hold variables, and the path of the template that starts it. */
  output?: string;
  template?: string;
  progress?: ProgressForm;
  /** It asks for no confirmations. */
  automatic: boolean;
  /** An action that runs `with` "work" after each piece of work, and with "person" after each of their answers. */
  guard?: string;
  /** An action that gets these variables whenever work sets them, even in mid-dialogue. It may ask nothing. */
  listener?: { action: string; variables: string[] };
  /** The name of the code that rewrites each of its step files, once compiled. */
  adapter?: string;
  /** Run one after another: what the entry says, then such things as a checklist and `on_complete`. */
  programs: Program[];
  problems: Problem[];
}
