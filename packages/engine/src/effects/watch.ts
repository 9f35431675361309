import { fingerprint, isMereEdit, type ProjectFiles, removesWording } from "@stepwright/files";
import { listSome } from "@stepwright/parser";
import { readValues, splitDocument } from "../document/frontmatter-edit.ts";
import { compareSections } from "../document/sections.ts";
import { topFrame } from "../machine/frame.ts";
import type { Frame, RunData } from "../machine/run-data.ts";

/** The longest document, in characters, of which a run keeps the text. */
const LONGEST_SEEN = 2_000_000;

/** What became of a document while the engine was not looking. */
export interface Finding {
  warnings: string[];
  /** Set when it vanished or went back. It is `isEdited` if it has only lost sections, which may be meant. */
  setback?: { seen: string; backup: string; missing: string[]; isEdited: boolean };
}

/** A text as a run keeps it: by sections, so that the journal grows only by those that change. */
export function asSeen(text = ""): string[] {
  return text.length > LONGEST_SEEN ? [] : text.split(/^(?=#{1,6} )/m);
}

export function keptIn(path: string, backup: string): string {
  return `The earlier text of ${path} is kept in ${backup}.`;
}

export function isGone(path: string): string {
  return `${path} is gone or empty since this run last saw it, as after a change of branch.`;
}

export function listOf({ document }: Frame, text = ""): string[] {
  return readValues(splitDocument(text), document?.progress?.key ?? "stepsCompleted") ?? [];
}

/** Whether an executor may have written to the document since it was last looked at. */
export function isAfterWork(run: RunData): boolean {
  return topFrame(run).document?.isWorkedOn === true && run.options.executor !== "none";
}

/** Compares a document with what the run last saw of it, and keeps a copy of that if text has gone. */
export async function examine(
  files: ProjectFiles,
  run: RunData,
  path: string,
  current = "",
  syncJournal: () => Promise<void> = async () => {},
): Promise<Finding> {
  const frame = topFrame(run);
  const seen = frame.document?.seen?.join("") ?? "";
  if (seen === current || seen.trim() === "" || fingerprint(seen) === frame.supersedes) return { warnings: [] };

  const { rewritten, missing, shareMissing, hasReopened } = compareSections(seen, current);
  const [before, now] = [listOf(frame, seen), listOf(frame, current)];
  const isEmpty = current.trim() === "";
  const isReverted = missing.length > 0 && (hasReopened || before.some((mark) => !now.includes(mark)));
  const isSetBack = isEmpty || isReverted || shareMissing > 0.5;
  // What the person rewords is theirs to reword.
  if (!isSetBack && rewritten.length === 0 && !(isAfterWork(run) && removesWording(seen, current)))
    return { warnings: [] };

  await syncJournal();
  const isQuiet = !isSetBack && rewritten.length === 0 && isMereEdit(seen, current);
  const backup = await files.backUp(path, `${run.id}-${run.requests}`, { text: seen, isQuiet });
  if (isQuiet) return { warnings: [] };
  const lost = isSetBack ? missing : rewritten;
  const news = isEmpty
    ? isGone(path)
    : lost.length > 0 && `${path} no longer has the text that this run saw under ${listSome(lost)}.`;
  const warnings = [news || [], keptIn(path, backup)].flat();
  return { warnings, ...(isSetBack && { setback: { seen, backup, missing, isEdited: !isEmpty && !isReverted } }) };
}

/** Where nobody can be asked, text comes back unless the person may have meant it to go. */
export function isToPutBack(run: RunData, { setback }: Finding): boolean {
  return setback !== undefined && (!setback.isEdited || isAfterWork(run));
}

export function wasPutBack(path: string): string {
  return `What was missing from ${path} has been put back.`;
}
