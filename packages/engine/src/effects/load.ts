import { posix } from "node:path";
import { findLinked, fingerprint, isBundled, isSecretFile, type ProjectFiles, tidyPath } from "@stepwright/files";
import {
  compileStepFile,
  fillVariables,
  InputError,
  isResumeStep,
  isStepFile,
  resolveVariables,
  type Workflow,
} from "@stepwright/parser";
import { programOf, topFrame, variablesOf } from "../machine/frame.ts";
import type { Effect, RunData } from "../machine/run-data.ts";
import type { Result } from "../machine/take-result.ts";
import type { EngineSetup } from "../setup.ts";
import { sourcesOf } from "../sources.ts";
import { nothingDone } from "./act.ts";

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
  const own = await findLinked(files, effect.target, from);
  const file = own ?? (await findInSibling(files, effect.target, folder));
  const text =
    file && !isSecretFile(isBundled(file) ? file : await files.realPath(file)) ? await files.read(file) : undefined;
  if (file === undefined || text === undefined) {
    const message = `The next step, "${effect.target}", does not exist; create it, or correct the link.`;
    throw new InputError("missing-step", message, { file: from.file, line: effect.line });
  }

  const step = compileStepFile(text, file);
  if (!own) {
    const message = `"${effect.target}" is no longer part of this workflow; going on at ${file}.`;
    step.problems.push({
      severity: "warning",
      code: "moved-step",
      file: from.file,
      line: effect.line,
      message,
      remedy: "Correct the link.",
    });
  }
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
  return { kind: "load", file, source: fingerprint(text), step, position, template: template ?? null };
}

/**
 * When a workflow is split into several, a link into a folder of steps that went to another one stays behind. It is
 * followed only if this workflow has no such folder at all, and just one of its neighbours has the file.
 */
async function findInSibling(files: ProjectFiles, target: string, folder: string): Promise<string | undefined> {
  const ending = /(?:^|\/)([^/.]*steps[^/]*)\/([^/]+)$/.exec(target)?.slice(1);
  if (!ending?.[0] || (await files.kind(tidyPath(folder, ending[0])))) return undefined;
  const siblings = (await files.list(posix.dirname(folder))).map(({ name }) => tidyPath(folder, "..", name, ...ending));
  const kinds = await Promise.all(siblings.map((path) => files.kind(path)));
  const [only, ...others] = siblings.filter((_, index) => kinds[index] === "file");
  return others.length === 0 ? only : undefined;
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
