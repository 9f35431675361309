import { posix } from "node:path";
import { findLinked, fingerprint, isBundled, isSecretFile } from "@stepwright/files";
import {
  compileStepFile,
  fillVariables,
  InputError,
  type Instruction,
  resolveVariables,
  type Workflow,
} from "@stepwright/parser";
import { programOf, topFrame, variablesOf } from "../machine/frame.ts";
import type { Effect, RunData } from "../machine/run-data.ts";
import type { Result } from "../machine/take-result.ts";
import type { EngineSetup } from "../setup.ts";
import { sourcesOf } from "../sources.ts";
import { nothingDone } from "./act.ts";
import { findInSibling, placeAmongSteps } from "./step-folder.ts";

const MOST_NESTED = 32;

/** Reads and compiles the one step file that the run has reached. */
export async function load(
  { files, adapters }: EngineSetup,
  run: RunData,
  effect: Extract<Effect, { kind: "load" }>,
): Promise<Result> {
  const frame = topFrame(run);
  const { name: workflow, folder, module } = frame.workflow;
  const from = { file: programOf(frame).file, folder, module };
  const own = await findLinked(files, effect.target, from);
  const file = own ?? (await findInSibling(files, effect.target, folder));
  const text =
    file && !isSecretFile(isBundled(file) ? file : await files.realPath(file)) ? await files.read(file) : undefined;
  if (file === undefined || text === undefined) {
    const message = `The next step, "${effect.target}", does not exist; create it, or correct the link.`;
    throw new InputError("missing-step", message, { file: from.file, line: effect.line });
  }

  const compiled = compileStepFile(text, file, frame.workflow);
  const adapt = adapters?.[frame.workflow.adapter ?? ""];
  const step = adapt ? await adapt(compiled, { files, file, workflow: frame.workflow }) : compiled;
  const { following, ...count } = await placeAmongSteps(files, file, frame.workflow.stages);
  const warn = (code: string, place: { file: string; line: number }, message: string): void => {
    step.problems.push({ severity: "warning", code, ...place, message, remedy: "Correct the link." });
  };
  if (!own) {
    warn(
      "moved-step",
      { file: from.file, line: effect.line },
      `"${effect.target}" is no longer part of this workflow; going on at ${file}.`,
    );
  }
  // A way to start may be a single step, and the next file the start of another.
  const startsThere = (each: Instruction): boolean => each.op === "enter" && posix.basename(each.target) === following;
  const isOtherStart = frame.workflow.programs.some(({ instructions }) => instructions.some(startsThere));
  if (following && !isOtherStart && step.links.length === 0 && text.trim() !== "") {
    warn(
      "early-end",
      { file, line: 1 },
      `This step links to no other, so the workflow ends here; to go on, add \`nextStepFile: ./${following}\`.`,
    );
  }
  const known = variablesOf(run, frame);
  const variables = { ...resolveVariables(step.variables, known, file), ...known };
  const template =
    step.template && (await findLinked(files, fillVariables(step.template.target, variables), { file, folder }));
  const position = {
    workflow,
    step: posix.relative(folder, file),
    title: step.title,
    ...count,
  };
  return { kind: "load", file, source: fingerprint(text), step, position, template: template ?? null };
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
  let workflow: Workflow | undefined;
  try {
    workflow = await setup.open?.(effect.target, from, { ...run.options, inputs: effect.inputs });
    if (!workflow) throw new InputError("unknown-workflow", `There is no workflow "${effect.target}" to call.`);
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== "unknown-workflow") throw error;
    // A workflow that ends by handing over to one that is not installed has done its own work all the same.
    if (programOf(frame).instructions[frame.pc + 1]?.op !== "end")
      throw new InputError(error.code, error.message, place);
    return { ...nothingDone(), warnings: [`${place.file}:${place.line}: ${error.message}`] };
  }

  const cycle = run.frames.findIndex((caller) => caller.workflow.entry === workflow.entry);
  if (cycle >= 0) {
    const names = [...run.frames.slice(cycle).map((caller) => caller.workflow.name), workflow.name].join(" → ");
    throw new InputError("calls-itself", `This workflow invokes itself (${names}); remove that call.`, place);
  }
  return { kind: "open", workflow, sources: await sourcesOf(setup.files, workflow) };
}
