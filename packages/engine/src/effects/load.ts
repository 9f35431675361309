import { posix } from "node:path";
import { findLinked, type ProjectFiles } from "@stepwright/files";
import {
  compileStepFile,
  fillVariables,
  InputError,
  isResumeStep,
  isStepFile,
  resolveVariables,
} from "@stepwright/parser";
import { programOf, topFrame, variablesOf } from "../machine/frame.ts";
import type { Effect, RunData } from "../machine/run-data.ts";
import type { Result } from "../machine/take-result.ts";
import type { EngineSetup } from "../setup.ts";

const MOST_NESTED = 32;

/** Reads and compiles the one step file that the run has reached. */
export async function load(
  files: ProjectFiles,
  run: RunData,
  effect: Extract<Effect, { kind: "load" }>,
): Promise<Result> {
  const frame = topFrame(run);
  const { name: workflow, folder } = frame.workflow;
  const from = { file: programOf(frame).file, folder };
  const file = await findLinked(files, effect.target, from);
  const text = file && (await files.read(file));
  if (file === undefined || text === undefined) {
    const message = `The next step, "${effect.target}", does not exist; create it, or correct the link.`;
    throw new InputError("missing-step", message, { file: from.file, line: effect.line });
  }

  const step = compileStepFile(text, file);
  const known = variablesOf(run, frame);
  const variables = { ...resolveVariables(step.variables, known, file), ...known };
  const template =
    step.template && (await findLinked(files, fillVariables(step.template.target, variables), { file, folder }));
  const position = {
    workflow,
    step: posix.relative(folder, file),
    title: step.title,
    ...(await countSteps(files, file)),
  };
  return { kind: "load", file, step, position, template: template ?? null };
}

/** "Step 4 of 12" from the names in the step's folder, since no other step file may be opened. */
async function countSteps(files: ProjectFiles, file: string): Promise<{ number: number; total: number }> {
  const own = posix.basename(file);
  const names = (await files.list(posix.dirname(file)))
    .map(({ name }) => name)
    .filter((name) => name === own || (isStepFile(name) && !isResumeStep(name)));
  // Letters that start at `a` are alternatives, of which a run takes one; `02`, `02b`, `02c` follow each other.
  const alternatives = new Set(names.flatMap((name) => /^(\D*\d+)a\b/.exec(name)?.[1] ?? []));
  const stageOf = (name: string): string => {
    const numbered = /^\D*\d+/.exec(name)?.[0] ?? "";
    return alternatives.has(numbered) ? numbered : name;
  };
  const stages = [...new Set(names.map(stageOf))];
  return { number: stages.indexOf(stageOf(own)) + 1, total: stages.length };
}

/** Opens the workflow that a running one calls. */
export async function open(
  setup: EngineSetup,
  run: RunData,
  effect: Extract<Effect, { kind: "open" }>,
): Promise<Result> {
  const frame = topFrame(run);
  const place = { file: programOf(frame).file, line: effect.line };
  if (run.frames.length > MOST_NESTED) {
    throw new InputError(
      "too-deep",
      `Workflows are nested ${MOST_NESTED} deep here, which is the limit; call fewer.`,
      place,
    );
  }
  const from = { file: place.file, folder: frame.workflow.folder };
  const workflow = await setup.open?.(effect.target, from, { ...run.options, inputs: effect.inputs }).catch((error) => {
    const isUnknown = error instanceof InputError && error.code === "unknown-workflow";
    throw isUnknown ? new InputError(error.code, error.message, place) : error;
  });
  if (!workflow) throw new InputError("unknown-workflow", `There is no workflow "${effect.target}" to call.`, place);

  const cycle = run.frames.findIndex((caller) => caller.workflow.entry === workflow.entry);
  if (cycle >= 0) {
    const names = [...run.frames.slice(cycle).map((caller) => caller.workflow.name), workflow.name].join(" → ");
    throw new InputError("calls-itself", `This workflow invokes itself (${names}); remove that call.`, place);
  }
  return { kind: "open", workflow };
}
