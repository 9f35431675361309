import type { LinkOrigin, ProjectFiles } from "@stepwright/files";
import type { CompiledStep, Json, Variables, Workflow } from "@stepwright/parser";
import type { Action } from "./action.ts";
import type { Executor } from "./executor.ts";
import type { InputFiles } from "./machine/run-data.ts";
import type { RunOptions, RunState } from "./protocol.ts";
import type { RunStore } from "./store/run-store.ts";

/** What a piece of work is about, for whoever picks the reference text that goes with it. */
export interface Subject {
  task: string;
  inputs: readonly InputFiles[];
  memory: Readonly<Record<string, Json>>;
  options: RunOptions;
}

/** Rewrites a step that has just been compiled, so that actions do the parts of it that code can do. */
export type StepAdapter = (
  step: CompiledStep,
  place: { files: ProjectFiles; file: string; workflow: Workflow },
) => Promise<CompiledStep>;

/** All that the engine needs of the world. */
export interface EngineSetup {
  files: ProjectFiles;
  store: RunStore;
  actions?: Readonly<Record<string, Action>>;
  /** By the names that workflows give as their `adapter`. */
  adapters?: Readonly<Record<string, StepAdapter>>;
  /** Opens a workflow that a running one calls. */
  open?(target: string, from: LinkOrigin, options: RunOptions & { inputs: Variables }): Promise<Workflow>;
  /** The reference text that a prompt carries. */
  material?(subject: Subject): Promise<{ text: string; warnings: string[] }>;
  /** The executor of that name. With none, its requests wait for `answer`. */
  executor?(name: string): Promise<Executor | undefined>;
  /** Called when a run is let go of, for what executors keep between requests. `step` is where it waits for the person. */
  onRest?(run: string, step: string | undefined): Promise<void>;
  /** Refuses a name that means no executor, before a run takes it on. */
  checkExecutor?(name: string): Promise<void>;
  /**
   * A text without its secrets, but for those that `kept` holds too. Every event, failure and masked memo goes through
   * it. Unless the store is sealed or the executor is `none`, so do the other memos that a workflow keeps for itself.
   */
  mask?(text: string, kept?: string): string;
  /** The files of the folder that a request names. */
  filesIn?(folder: string): ProjectFiles;
  /** More fields for a run's state, from what its workflow remembers. */
  describe?(memory: Readonly<Record<string, Json>>, state: RunState, options: RunOptions): Promise<object | undefined>;
  /** A text with values for those of its marks that stand for a secret of the `earlier` one. */
  restore?(text: string, earlier: string): string;
  now?(): Date;
}

/** The time in ISO form with the local offset, so that its date is the person's own. */
export function localTime({ now }: EngineSetup): string {
  const date = now?.() ?? new Date();
  const offset = -date.getTimezoneOffset();
  const clock = new Date(date.getTime() + offset * 60_000).toISOString().slice(0, 19);
  const zone = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  return `${clock}${offset < 0 ? "-" : "+"}${zone}`;
}
