import { posix } from "node:path";
import { isRune, placeInDocument } from "@stepwright/catalog";
import type { Resumption, RunOutline, RunState } from "@stepwright/engine";
import { disk } from "@stepwright/files";
import { InputError, listSome, namesOf, peekFrontmatter } from "@stepwright/parser";
import { MEMLOG } from "@stepwright/sprint";
import { actedBy, briefingsFor } from "./persona.ts";
import { type ResumeOptions, redoing, resumeDocument } from "./resume-document.ts";
import { isAsleep } from "./ship/state.ts";
import { storedOptions } from "./start.ts";
import { findUnfinished, isAtWorkOn } from "./status.ts";
import { existingPath, type Workspace } from "./workspace.ts";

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
  const isFolder = (await workspace.files.kind(document)) === "folder";
  const owner = (await engine.unfinished()).findLast((run) =>
    isFolder ? isAtWorkIn(run, document) : isAtWorkOn(run, document),
  );
  return owner ? resumeRun(workspace, owner, options) : resumeDocument(workspace, document, options);
}

function isAtWorkIn(run: RunOutline, folder: string): boolean {
  return isAtWorkOn(run, posix.join(folder, MEMLOG)) || run.documents.some((path) => posix.dirname(path) === folder);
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
  const state = run.memory.ship ? await workspace.engine.state(run.run) : undefined;
  if (state && !given.executor && isAsleep(state, given.waits ?? true)) return state;
  const options = await actedBy(workspace, storedOptions(workspace, given), given.as);
  const briefings = given.as === undefined ? undefined : await briefingsFor(workspace, run, options);
  if (given.from && isRune(run.definition)) {
    const redo = await (await import("@stepwright/formats/rune")).optionsToRedo(workspace.files, run.entry, given.from);
    return workspace.engine.resume(run.run, { options: { ...options, ...redo }, to: { step: null } }, given);
  }
  const moved = given.from
    ? { to: await redoing(workspace, run.definition, given.from) }
    : await followDocument(workspace, run);
  const lost = run.isQueued ? undefined : await lostWorktree(state);
  return workspace.engine.resume(run.run, { options, briefings, ...moved, ...lost }, given);
}

/** A request cannot be answered in a folder that is gone, and asking afresh makes the folder again. */
async function lostWorktree(state: RunState | undefined): Promise<Resumption | undefined> {
  const folder = state?.request?.folder;
  if (!folder || (await disk.kind(folder))) return undefined;
  const message = `The worktree ${folder} was gone. It is made again as the last answer left it, and has a new request.`;
  return { asksAgain: true, messages: [message] };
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
