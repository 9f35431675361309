import {
  constants,
  type FileHandle,
  mkdir,
  open,
  readdir,
  rename,
  rm,
  stat,
  truncate,
  writeFile,
} from "node:fs/promises";
import { join } from "node:path";
import { explained, type Lock, syncFolder, unlessMissing } from "@stepwright/files";
import { InputError } from "@stepwright/parser";
import { changesBetween } from "./changes.ts";
import {
  CHECKPOINT,
  type Checkpoint,
  HEADER,
  JOURNAL,
  JOURNAL_VERSION,
  type Journal,
  type JournalEntry,
  readJournal,
} from "./journal.ts";
import { type HeldRun, isFinished, type RunStore, type StoredRun } from "./run-store.ts";
import { STATE_FOLDER } from "./state-folder.ts";

/** Lets a listing pass over finished runs without reading them. */
const FINISHED_MARK = "finished";
/** A checkpoint is written once this much of the journal would otherwise have to be read. */
const CHECKPOINT_BYTES = 128_000;
const { O_WRONLY, O_CREAT, O_APPEND, O_DSYNC } = constants;
/** Writing and syncing in one call halves the trips to the thread pool. Elsewhere than on Linux it promises less. */
const SYNCED_WRITES = process.platform === "linux" ? O_DSYNC : 0;

/** Keeps each run as an append-only journal below `.stepwright/runs/` in the project's root. */
export function fileStore(root: string, lock: Lock): RunStore {
  const runs = join(root, STATE_FOLDER, "runs");
  const shown = (id: string): string => `${STATE_FOLDER}/runs/${id}/${JOURNAL}`;
  const read = async (id: string, whole = false): Promise<Journal> =>
    /^[\w-]+$/.test(id)
      ? explained("read", shown(id), readJournal(join(runs, id), shown(id), whole))
      : { run: undefined, entries: [], start: 0, end: 0 };

  return {
    async hold(id) {
      const release = await lock(`run ${id}`);
      try {
        const writer = new JournalWriter(join(runs, id), await read(id));
        const save: HeldRun["save"] = (run, events) => explained("written", shown(id), writer.append(run, events));
        return { stored: writer.run, save, close: () => writer.close().finally(release) };
      } catch (error) {
        await release();
        throw error;
      }
    },
    peek: async (id) => (await read(id)).run,
    events: async (id) => (await read(id, true)).entries.flatMap((entry) => entry.events),

    async unfinished() {
      const readIfOpen = async (id: string): Promise<StoredRun[]> => {
        if (await unlessMissing(stat(join(runs, id, FINISHED_MARK)))) return [];
        const { run } = await read(id).catch((error) => {
          // One journal that cannot be read hides no other run. Asking for it by name says what is wrong.
          if (error instanceof InputError) return { run: undefined };
          throw error;
        });
        return run && !isFinished(run) ? [run] : [];
      };
      return (await Promise.all(((await unlessMissing(readdir(runs))) ?? []).map(readIfOpen))).flat();
    },
  };
}

class JournalWriter {
  run: StoredRun | undefined;
  private handle: FileHandle | undefined;
  private length: number;
  private checkpointed: number;

  constructor(
    private readonly folder: string,
    journal: Journal,
  ) {
    this.run = journal.run;
    this.length = journal.end;
    this.checkpointed = journal.start;
  }

  async append(run: StoredRun, events: JournalEntry["events"]): Promise<void> {
    const isNew = this.length === 0;
    const entry: JournalEntry = { events, changes: changesBetween(this.run, run) };
    const bytes = Buffer.from(`${isNew ? HEADER : ""}${JSON.stringify(entry)}\n`);
    if (this.run && isFinished(this.run)) await rm(join(this.folder, FINISHED_MARK), { force: true });
    this.handle ??= await this.open();
    try {
      for (let done = 0; done < bytes.length; ) done += (await this.handle.write(bytes, done)).bytesWritten;
      if (!SYNCED_WRITES) await this.handle.datasync();
    } catch (error) {
      // Opening it again drops whatever part of the line was written.
      await this.close();
      throw error;
    }
    if (isNew) await Promise.all([syncFolder(this.folder), syncFolder(join(this.folder, ".."))]);
    this.length += bytes.length;
    this.run = run;
    // The journal is whole without these two, so failing to write them is no failure.
    if (isFinished(run)) await writeFile(join(this.folder, FINISHED_MARK), "").catch(() => {});
    else if (this.length - this.checkpointed > CHECKPOINT_BYTES) await this.checkpoint(run).catch(() => {});
  }

  private async open(): Promise<FileHandle> {
    await mkdir(this.folder, { recursive: true });
    const path = join(this.folder, JOURNAL);
    // A torn last line is cut off by name: Windows does not let a handle that appends truncate.
    if (((await unlessMissing(stat(path)))?.size ?? 0) > this.length) await truncate(path, this.length);
    return open(path, O_WRONLY | O_CREAT | O_APPEND | SYNCED_WRITES);
  }

  private async checkpoint(run: StoredRun): Promise<void> {
    const checkpoint: Checkpoint = { version: JOURNAL_VERSION, offset: this.length, run };
    const path = join(this.folder, CHECKPOINT);
    await writeFile(`${path}.new`, JSON.stringify(checkpoint));
    await rename(`${path}.new`, path);
    this.checkpointed = this.length;
  }

  async close(): Promise<void> {
    await this.handle?.close();
    this.handle = undefined;
  }
}
