import { posix } from "node:path";
import { graphOf, placeInDocument, workflowOfDocument } from "@stepwright/catalog";
import type { Relocation, Resumption, RunOutline, RunState } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { InputError, listSome, namesOf, peekFrontmatter, type Workflow } from "@stepwright/parser";
import { actedBy, briefingsFor } from "./persona.ts";
import { isAsleep } from "./ship/state.ts";
import { prepare, type RunAsOptions, storedOptions } from "./start.ts";
import { findUnfinished } from "./status.ts";
import { existingPath, type Workspace } from "./workspace.ts";

export interface ResumeOptions extends Omit<RunAsOptions, "args"> {
  /** The workflow of a document that does not say. */
  workflow?: string;
  /** A step to do again, and go on from: its file, its name or its number. */
  from?: string;
  /** With false, a ship run whose usage limit has long to go is only looked at. */
  waits?: boolean;
}

/** Goes on with a run, a document, or the one thing that is unfinished. */
export async function resume(
  workspace: Workspace,
  typed: string | undefined,
  options: ResumeOptions,
): Promise<RunState> {
  const { engine } = workspace;
  const target = typed ?? (await onlyUnfinished(workspace));
  const named = await engine.outline(target);
  if (named) return resumeRun(workspace, named, options);

  const document = typed === undefined ? target : await existingPath(workspace, target);
  if (!document) {
    throw new InputError(
      "unknown-run",
      `There is no run or document "${target}"; \`bmad status\` lists what is unfinished.`,
    );
  }
  const owner = (await engine.unfinished()).findLast((run) => run.documents.includes(document));
  return owner ? resumeRun(workspace, owner, options) : resumeDocument(workspace, document, options);
}

async function onlyUnfinished(workspace: Workspace): Promise<string> {
  const unfinished = await findUnfinished(workspace);
  const names = unfinished.map(({ run, document, workflow }) => `${run ?? document} (${workflow})`);
  const [only] = unfinished;
  if (!only) throw new InputError("nothing-to-resume", "Nothing is unfinished; start a workflow with `bmad run`.");
  if (names.length > 1)
    throw new InputError("several-to-resume", `Several things are unfinished; name one of ${listSome(names, 10)}.`);
  return only.run ?? only.document ?? "";
}

async function resumeRun(workspace: Workspace, run: RunOutline, given: ResumeOptions): Promise<RunState> {
  const state = run.memory.ship && !given.executor ? await workspace.engine.state(run.run) : undefined;
  if (state && isAsleep(state, given.waits ?? true)) return state;
  const options = await actedBy(workspace, storedOptions(workspace, given), given.as);
  const briefings = given.as === undefined ? undefined : await briefingsFor(workspace, run, options);
  const moved = given.from
    ? { to: await redoing(workspace, run.definition, given.from) }
    : await followDocument(workspace, run);
  return workspace.engine.resume(run.run, { options, briefings, ...moved }, given);
}

/** When someone has carried the document on elsewhere, it knows better than the journal. */
async function followDocument({ files }: Workspace, run: RunOutline): Promise<Resumption> {
  const { document, openStep, definition, status } = run;
  const isUnfinished = run.resumable || ["waiting", "running", "failed"].includes(status);
  if (!document || !openStep || !isUnfinished || !(await files.kind(document))) return {};
  const place = await placeInDocument(files, definition, document).catch((error) => {
    // The journal is enough to go on with, and the run reports the fault when it gets there.
    if (error instanceof InputError) return undefined;
    throw error;
  });
  if (!place?.done.includes(openStep)) return {};
  const listed = namesOf(peekFrontmatter((await files.read(document)) ?? "")[place.progress.key]);
  if (listed.length - run.stepsListed <= (run.wasWorking ? 1 : 0)) return {};
  const where = place.next ? `goes on at ${posix.basename(place.next)}` : "is finished";
  return {
    to: { step: place.next ?? null, document },
    messages: [
      `${document} has moved on since this run stopped, so the run ${where}. Any draft that was pending is in \`bmad log ${run.run}\`.`,
    ],
  };
}

async function resumeDocument(workspace: Workspace, document: string, given: ResumeOptions): Promise<RunState> {
  const { files, engine, warnings } = workspace;
  const name = given.workflow ?? (await workflowOfDocument(files, document));
  if (!name) {
    throw new InputError(
      "unknown-workflow",
      "This document does not say which workflow wrote it; name it with --workflow.",
      { file: document },
    );
  }
  const { workflow, options } = await prepare(
    workspace,
    name,
    await actedBy(workspace, storedOptions(workspace, given), given.as),
  );
  const stepPrograms = workflow.programs.filter(({ instructions }) => instructions.some(({ op }) => op === "enter"));
  if (stepPrograms.length === 0 && !given.from) {
    const message = `${workflow.name} keeps no progress in its document; say where to go on with --from STEP, or run it again.`;
    throw new InputError("no-progress", message, { file: document });
  }

  const { next, inputDocuments } = await placeInDocument(files, workflow, document);
  const place = given.from ? await redoing(workspace, workflow, given.from) : { step: next ?? null };
  const inputs = await Promise.all(
    inputDocuments.map(async (path) => ((await files.kind(path)) === "file" ? [files.localPath(path)] : [])),
  );
  const messages = given.from
    ? []
    : [
        next
          ? `Going on with ${document} at ${posix.basename(next)}, where its frontmatter says that it stopped.`
          : `${document} is finished; use --from STEP to do a step again.`,
      ];
  // A finished document has had its closing instructions too.
  const rest = place.step === null ? { ...workflow, programs: stepPrograms } : workflow;
  return engine.start(
    rest,
    { options, warnings, messages, to: { ...place, document, inputDocuments: inputs.flat() } },
    given,
  );
}

async function redoing({ files }: Workspace, workflow: Workflow, wanted: string): Promise<Relocation> {
  const steps = (await graphOf(files, workflow)).steps.map(({ file }) => file);
  const stem = (name: string): string => posix.basename(name, ".md").toLowerCase();
  const number = (name: string): string | undefined => /^\D*?0*(\d+[a-z]?)(?:-|$)/.exec(stem(name))?.[1];
  const step =
    steps.find((name) => name === wanted) ??
    steps.find((name) => stem(name) === stem(wanted)) ??
    steps.find((name) => number(wanted) !== undefined && number(name) === number(wanted));
  if (!step)
    throw new InputError(
      "unknown-step",
      `${workflow.name} has no step "${wanted}"; it has ${listSome(steps.map(stem), 20)}.`,
    );
  return { step: step.endsWith(".md") ? tidyPath(workflow.folder, step) : step, redo: true };
}
