import type { ActionContext, Answer, RunOptions } from "@stepwright/engine";
import type { ProjectFiles } from "@stepwright/files";
import { describeFailure, type Failure, InputError } from "@stepwright/parser";
import { pickFrom, refuseErrors } from "../definition.ts";
import { openRune } from "./open.ts";
import { Progress } from "./progress.ts";
import { AGAIN, endingOf, RECORD, recordFrom } from "./record.ts";
import { workSideBySide } from "./side-by-side.ts";
import type { Step } from "./workflow.ts";

/** A run keeps its choices, so `id` tells one `--from` from the next. */
interface Choices {
  redo?: { step: string; id: string };
}

/**
 * The one action that a Rune workflow is translated into. It reads the files anew each time that the run goes on, so
 * that a time-out can be raised or a template mended. Steps that have ended stay as they are.
 */
export async function runRune(run: ActionContext): Promise<void> {
  const workflow = await openRune(run.files, run.workflow.entry, run.options.set);
  refuseErrors(workflow.problems);
  for (const problem of workflow.problems) run.warn(`${describeFailure(problem)} ${problem.remedy}`);
  const input = run.variables.input ?? run.options.args.join(" ");
  if (workflow.takesInput && input.trim() === "")
    throw new InputError(
      "usage",
      `${run.workflow.name} needs an input; give it after the name, or as --set input=TEXT.`,
    );

  const record = recordFrom(run.recall(RECORD));
  const { asked } = record;
  const { redo } = (run.options.choices ?? {}) as Choices;
  if (redo && redo.id !== record.redone) forget(run, workflow.steps, redo.step);
  Object.assign(record, {
    steps: workflow.steps.map(({ id }) => id),
    asked: null,
    redone: redo?.id ?? null,
    output: null,
  });
  run.remember(RECORD, record);

  const progress = new Progress(run, workflow, input);
  const halts: Failure[] = [];
  const take = (step: string, { text, content, halt, question }: Answer): boolean => {
    const reason = halt ?? (question ? `It has a question, and a step cannot ask: ${text}` : undefined);
    if (reason) halts.push({ code: "blocked", message: `Step ${step} has halted. ${reason}` });
    else progress.end(step, { output: (content?.trim() || text).trim() });
    return !reason;
  };
  if (asked !== null && run.shift.answer) take(asked, run.shift.answer);
  await run.shift.checkpoint();

  const assignee = await run.shift.assignee(run.options.executor);
  if (assignee) await workSideBySide(run, progress, assignee, take);
  if (halts[0]) return run.block(halts[0]);
  const [next] = progress.ready();
  if (next) {
    run.remember(RECORD, { ...record, asked: next.id });
    await run.shift.checkpoint();
    return run.shift.waitOn(progress.assignmentFor(next));
  }

  const output = progress.output();
  run.remember(RECORD, { ...record, output });
  if (output.trim() === "")
    run.warn("The output is empty: the steps that it comes from were skipped, or gave nothing.");
  run.tell(output);
}

/** The options with which a resumed run does a step again, and all that depend on it. */
export async function optionsToRedo(files: ProjectFiles, entry: string, step: string): Promise<Partial<RunOptions>> {
  const ids = (await openRune(files, entry)).steps.map(({ id }) => id);
  if (!ids.includes(step))
    throw new InputError("unknown-step", `There is no step "${step}". ${pickFrom(step, ids)}`, { file: entry });
  return { choices: { redo: { step, id: crypto.randomUUID() } } satisfies Choices };
}

function forget(run: ActionContext, steps: readonly Step[], first: string): void {
  const stale = new Set([first]);
  for (const { id, needs } of steps) if (needs.some((need) => stale.has(need))) stale.add(id);
  for (const id of stale) run.remember(endingOf(id), AGAIN);
}
