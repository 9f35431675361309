import { type FileHandle, open, readFile } from "node:fs/promises";
import { join } from "node:path";
import { unlessMissing } from "@stepwright/files";
import { InputError } from "@stepwright/parser";
import type { LoggedEvent } from "../protocol.ts";
import { applyChanges, type Change } from "./changes.ts";
import type { StoredRun } from "./run-store.ts";

export const JOURNAL_VERSION = 1;
export const JOURNAL = "journal.jsonl";
export const CHECKPOINT = "checkpoint.json";
export const HEADER = `${JSON.stringify({ format: "stepwright-journal", version: JOURNAL_VERSION })}\n`;

/**
 * One line of a journal. It holds what changed, not the event that changed it, so reading a journal never depends
 * on how the machine behaves in a later release.
 */
export interface JournalEntry {
  events: readonly LoggedEvent[];
  changes: Change[];
}

/** The run as of some length of its journal. It only saves reading, and can be deleted. */
export interface Checkpoint {
  version: number;
  offset: number;
  run: StoredRun;
}

export interface Journal {
  run: StoredRun | undefined;
  /** The entries that were read: those after the checkpoint, if one was used. */
  entries: JournalEntry[];
  /** Where they start, and where the last whole line ends. What follows that was torn by a crash. */
  start: number;
  end: number;
}

/** Reads the journal in a run's folder. `shown` is its path for messages. */
export async function readJournal(folder: string, shown: string, whole = false): Promise<Journal> {
  const handle = await unlessMissing(open(join(folder, JOURNAL), "r"));
  if (!handle) return { run: undefined, entries: [], start: 0, end: 0 };
  try {
    const { size } = await handle.stat();
    const head = await readRange(handle, 0, Math.min(size, 200));
    const headerLength = head.indexOf("\n") + 1;
    if (headerLength === 0 && HEADER.startsWith(head.toString()))
      return { run: undefined, entries: [], start: 0, end: 0 };
    checkVersion(head.toString("utf8", 0, headerLength), shown);

    const checkpoint = whole ? undefined : await readCheckpoint(folder, size);
    const start = checkpoint?.offset ?? headerLength;
    const tail = await readRange(handle, start, size);
    const journal: Journal = { run: checkpoint?.run, entries: [], start, end: start };
    for (let from = 0, to = tail.indexOf(10); to >= 0; from = to + 1, to = tail.indexOf(10, from)) {
      try {
        const entry: JournalEntry = JSON.parse(tail.toString("utf8", from, to));
        journal.run = applyChanges(journal.run, entry.changes) as StoredRun;
        journal.entries.push(entry);
        journal.end = start + to + 1;
      } catch {
        // A power cut can leave a last line that has its end but not its middle.
        if (to + 1 < tail.length) throw damaged(shown);
      }
    }
    return journal;
  } finally {
    await handle.close();
  }
}

function checkVersion(header: string, file: string): void {
  const version = Number(/"format":"stepwright-journal","version":(\d+)/.exec(header)?.[1]);
  if (!version) throw damaged(file);
  if (version <= JOURNAL_VERSION) return;
  const message = `This journal is version ${version}, and this Stepwright reads version ${JOURNAL_VERSION}; upgrade it.`;
  throw new InputError("newer-format", message, { file, line: 1 });
}

function damaged(file: string): InputError {
  const message =
    "This journal is damaged; delete its folder, and go on from the document with `bmad resume DOCUMENT`.";
  return new InputError("bad-journal", message, { file });
}

async function readCheckpoint(folder: string, journalSize: number): Promise<Checkpoint | undefined> {
  try {
    const checkpoint: Checkpoint = JSON.parse(await readFile(join(folder, CHECKPOINT), "utf8"));
    return checkpoint.version === JOURNAL_VERSION && checkpoint.offset <= journalSize ? checkpoint : undefined;
  } catch {
    return undefined;
  }
}

async function readRange(handle: FileHandle, from: number, to: number): Promise<Buffer> {
  const buffer = Buffer.alloc(to - from);
  const { bytesRead } = await handle.read(buffer, 0, buffer.length, from);
  return buffer.subarray(0, bytesRead);
}
