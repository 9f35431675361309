import { posix } from "node:path";
import type { Action, ActionContext, Memo } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { type Failure, InputError } from "@stepwright/parser";
import {
  blankSpec,
  buildCues,
  findSpecForm,
  isUnattended,
  type Keys,
  type SpecForm,
  withKeys,
  withOutcome,
} from "@stepwright/sprint";

/** What a run knows of the spec that it builds. Stored runs hold this. */
export interface Build {
  form: SpecForm;
  /** The step that routes by status, once the run has been there. */
  router?: string;
  file?: string;
  title?: string;
  /** The spec as code last saw it, and whether all of that was handed in during this run, so that the journal has it. */
  text?: string;
  isOurs?: boolean;
  /** The file only says why the run halted. */
  isStub?: boolean;
  /** What new work was asked for with. */
  intent?: string;
  /** The commit that the work started from. */
  base?: string;
  /** How many tasks the spec had when the step began. */
  tasks?: number;
  loops: number;
  findings?: string;
  /** Why the current piece of work is asked for again, and how often it has been. */
  note?: string;
  retries: number;
  /** What code has found unfinished, for the person to decide on. */
  faults?: string[];
  /** A halt that waits for the workflow's closing instruction. */
  stop?: { reason: Failure; step: string };
}

export type BuildAction<With> = (run: ActionContext, build: Build, given: With) => Promise<void>;

const BUILD: Memo<Build> = { key: "spec.build" };

/** An action on the run's build. What it changes in `build` is remembered, however it ends. */
export function onBuild<With>(action: BuildAction<With>): Action {
  return async (run) => {
    const build = structuredClone(run.recall(BUILD)) ?? { form: await formOf(run), loops: 0, retries: 0 };
    const keeping = <Args extends unknown[]>(end: (...args: Args) => Promise<never>) => {
      return (...args: Args): Promise<never> => {
        run.remember(BUILD, build);
        return end(...args);
      };
    };
    const context: ActionContext = Object.create(run, {
      again: { value: keeping(run.again) },
      block: { value: keeping(run.block) },
      goTo: { value: keeping(run.goTo) },
    });
    if (build.stop) {
      const { reason, step } = build.stop;
      await run.attempt(
        `The workflow stops: ${reason.message}\n\nCarry out its last instruction:\n\n${closingOf(run)}`,
      );
      build.stop = undefined;
      return context.block(reason, { step });
    }
    // Only the adapter names these actions, and it gives each its own kind of value.
    await action(context, build, run.with as With);
    run.remember(BUILD, build);
  };
}

async function formOf({ files, workflow }: ActionContext): Promise<SpecForm> {
  const form = await findSpecForm(files, workflow.folder);
  if (form) return form;
  throw new InputError("missing-template", "The spec's template is gone; restore it.", { file: workflow.folder });
}

function closingOf({ variables }: ActionContext): string {
  return variables["workflow.on_complete"]?.trim() ?? "";
}

/** Makes a spec the run's document. The executor cannot point the run at another. */
export function takeUp(run: ActionContext, build: Build, file: string): void {
  build.file = file;
  run.bind({ spec_file: file, outputFile: file });
}

/** Reads the spec as the person has left it. */
export async function look(run: ActionContext, build: Build): Promise<string | undefined> {
  const text = build.file && (await run.files.read(build.file));
  if (text !== build.text) build.isOurs = false;
  build.text = text;
  return text;
}

/** Sets keys in the spec, if it exists. */
export async function mark(run: ActionContext, build: Build, keys: Keys): Promise<void> {
  if (!build.file || (await look(run, build)) === undefined) return;
  await run.update(build.file, (text = "") => {
    build.text = withKeys(text, keys);
    return build.text;
  });
}

export async function resultSectionOf({ files, workflow }: ActionContext): Promise<string> {
  const entry = await files.peek(tidyPath(workflow.folder, "workflow.md"));
  return buildCues.RESULT_SECTION.exec(entry ?? "")?.[1] ?? "Auto Run Result";
}

/** An unattended build says how it ended in the spec, or in a stub where there is none. */
export async function recordOutcome(run: ActionContext, build: Build, status: string, why?: string): Promise<void> {
  if (!isUnattended(build.form)) return;
  const section = await resultSectionOf(run);
  const stub = `${posix.basename(run.workflow.folder)}-result-${run.id}.md`;
  build.file ??= tidyPath(run.variables.implementation_artifacts ?? ".", stub);
  await run.update(build.file, (text) => {
    if (text === undefined) build.isStub = true;
    const start = text ?? blankSpec(build.form, build.title ?? run.workflow.name, run.now.slice(0, 10));
    build.text = withOutcome(start, build.form, section, status, why);
    return build.text;
  });
}

/** Halts the run where `resume` does `step` again. */
export function stop(run: ActionContext, build: Build, reason: Failure, step = run.stepFile): Promise<never> {
  const placed = { ...(build.file && { file: build.file }), ...reason };
  Object.assign(build, { note: undefined, retries: 0 });
  if (!isUnattended(build.form) || !closingOf(run)) return run.block(placed, { step });
  build.stop = { reason: placed, step };
  return run.again();
}

/** The work cannot go on. */
export async function block(run: ActionContext, build: Build, message: string): Promise<never> {
  await recordOutcome(run, build, "blocked", message);
  return stop(run, build, { code: "blocked", message });
}

/** Asks for the current piece of work again, unless it has been `most` times already. */
export async function sendBack(run: ActionContext, build: Build, note: string, most = 1): Promise<void> {
  if (build.retries >= most) return;
  Object.assign(build, { note, retries: build.retries + 1 });
  return run.again();
}

/** Whoever called the workflow keeps the repository, and commits the work. */
export function callerCommits({ variables }: ActionContext): boolean {
  return variables.caller_commits === "true";
}
