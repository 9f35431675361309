import type { Change, ProjectFiles } from "@stepwright/files";
import type { Failure, Json, Variables } from "@stepwright/parser";
import type { InputFiles, Relocation } from "./machine/run-data.ts";
import type { Access, Answer, Option, Position, RunOptions } from "./protocol.ts";
import type { Shift } from "./shift.ts";

/**
 * A function that a step names in its frontmatter: `run: sprint.pick-story`.
 *
 * An action may ask, and the answer may come days later in another process. It is then run again from its start,
 * and each call that was answered before returns at once. After a crash it is run again too. So it must ask the same
 * things given the same answers, and writing twice must do no harm.
 */
export type Action = (run: ActionContext) => Promise<void>;

export interface SeparateTask {
  text: string;
  access: Access;
}

/** A typed name under which actions keep a JSON value for later steps of their workflow. */
export interface Memo<T> {
  readonly key: string;
  /** One value for the whole run, where each nested workflow would have its own. */
  readonly shared?: boolean;
  /** What looks like a secret in it becomes a mark for good, so that quoting it spreads none to another file. */
  readonly masked?: boolean;
  readonly type?: T;
}

/** What a piece of work may hand in besides the usual. */
export interface WorkTerms {
  /** What its `next` may name. The answer has the option's key. */
  options?: readonly Option[];
  /** What becomes of its `content`, in words for the executor. */
  content?: string;
}

export interface ActionContext {
  readonly id: string;
  readonly options: RunOptions;
  /** The workflow and the step that named the action. */
  readonly workflow: {
    name: string;
    entry: string;
    folder: string;
    factFiles: readonly string[];
    variables: Variables;
  };
  readonly stepFile: string;
  /** The step that the person is at: within elicitation or party mode, the one that they came from. */
  readonly position: Position | null;
  /** The step's `with:` value. */
  readonly with: Json;
  /** For a guard: why the run is about to halt, if the work that it follows has halted. */
  readonly halting?: string;
  readonly variables: Variables;
  /** Local ISO time. */
  readonly now: string;
  /** For reading. Write with `update`, which syncs the journal first and records the file as an output. */
  readonly files: ProjectFiles;
  /** The output document's path, once it is known, and the text of the draft that is pending for it. */
  readonly document: string | undefined;
  readonly draft: string;
  /** The same draft in the parts that `revise` takes, if one is pending. */
  readonly draftParts?: { content: string; slots: Variables };
  readonly shift: Shift;

  /** Changes a file atomically under its lock, and says whether its text changed. */
  update(path: string, change: Change): Promise<boolean>;
  /** Removes a file whose text the run has put elsewhere. */
  remove(path: string): Promise<void>;
  /** Keeps a copy beside the file, and gives its path. */
  backUp(path: string): Promise<string>;
  /** Backs the workflow's document up, and lets the first save start it afresh. */
  supersede(path: string): Promise<string>;

  tell(text: string): void;
  warn(text: string): void;
  set(values: Variables): void;
  /** Sets variables that the executor cannot change. */
  bind(values: Variables): void;
  remember<T>(memo: Memo<T>, value: T): void;
  recall<T>(memo: Memo<T>): T | undefined;
  /** Adds to the documents that the workflow's prompts carry. */
  load(inputs: readonly InputFiles[]): void;
  /** Changes the pending draft. */
  revise(answer: Answer): void;

  ask(question: string): Promise<string>;
  /** Gives the key that was picked, and asks again for any other text. */
  menu(text: string, options: readonly Option[], terms?: MenuTerms): Promise<string>;
  /** Gives the key that was picked, or what was said instead. */
  converse(text: string, options: readonly Option[], terms?: MenuTerms): Promise<{ key?: string; text: string }>;
  /** An answer with `halt` halts the run, and the work is asked for again when that is resumed. */
  work(text: string, terms?: WorkTerms): Promise<Answer>;
  /** The same as `work`, but an answer with `halt` is the action's to deal with. */
  attempt(text: string, terms?: WorkTerms): Promise<Answer>;
  /** Has the executor judge, and gives the key that it picked. */
  decide(question: string, options: readonly Option[]): Promise<string>;
  /**
   * Has each task done with nothing else of the run in sight: all at once by a model or an agent, and otherwise one
   * request after another. A task that fails gives its reason, and stops no other. One that halts stops
   * the run, unless `onHalt` deals with that.
   */
  workApart(
    tasks: readonly SeparateTask[],
    onHalt?: (reason: string) => Promise<never>,
  ): Promise<(Answer | { failure: string })[]>;
  call(workflow: string, inputs?: Variables): Promise<void>;

  /** These end the action, and never return. */
  halt(reason: Failure): Promise<never>;
  /** A halt that `resume` lifts. What was set and remembered is kept; the run then goes to `place`, or starts the action afresh. */
  block(reason: Failure, place?: Relocation): Promise<never>;
  /** When the run is resumed, the action starts afresh, without the answers that it has had. */
  fail(reason: Failure): Promise<never>;
  goTo(place: Relocation): Promise<never>;
  /** Keeps what was set and remembered, and starts the action afresh: a loop whose earlier rounds are not replayed. */
  again(): Promise<never>;
}

export interface MenuTerms {
  /** The menu decides on a change that was just told. The unchanged draft is not shown, and later work hears the pick. */
  isVerdict?: boolean;
}
