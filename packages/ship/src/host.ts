import type { Answer, RunState } from "@stepwright/engine";
import type { Confirm } from "@stepwright/executors";
import type { Lock, ProjectFiles } from "@stepwright/files";
import type { Variables } from "@stepwright/parser";

/** All that shipping needs of the program around it. */
export interface ShipHost {
  /** The folder that the person started in. */
  start: string;
  environment: Readonly<Record<string, string | undefined>>;
  confirm: Confirm;
  lock: Lock;
  /** The variables that hold the keys of the project's models and tools. */
  keyVariables(): Promise<string[]>;
  mask(text: string): string;
  /** What the project's unfinished runs remember, by their ids. */
  unfinished(): Promise<Map<string, Readonly<Record<string, unknown>>>>;
  /** Throws unless this name means an executor. */
  checkExecutor(name: string): Promise<void>;
  /** Throws unless an executor of this name could start: its key is set, and its settings are trusted. */
  proveExecutor(name: string, run: string): Promise<void>;
  /** A worktree's files. */
  filesIn(folder: string): ProjectFiles;
  /** Runs workflows in a worktree, with every request left to us. */
  workflowsIn(folder: string): Promise<NestedWorkflows>;
  /** Throws unless the project has this workflow, and gives its folder. */
  findWorkflow(name: string): Promise<string>;
}

export interface NestedWorkflows {
  start(workflow: string, args: string[], set: Variables): Promise<RunState>;
  answer(run: string, request: string, answer: Answer): Promise<RunState>;
  /** Takes up a run that was cut short, and leaves one that has stopped as it is. Undefined when there is no such run. */
  goOn(run: string): Promise<RunState | undefined>;
}
