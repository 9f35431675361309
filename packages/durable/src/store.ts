import { type HeldRun, isFinished, type LoggedEvent, type RunStore, type StoredRun } from "@stepwright/engine";
import type { Lock } from "@stepwright/files";
import type { ClientBase } from "pg";
import type { Database } from "./database.ts";
import { lostLock } from "./faults.ts";
import { type Lease, lockKey } from "./locks.ts";
import { refuseNewer } from "./schema.ts";

/** Taking a run raises its revision, which shuts out any earlier holder that has yet to notice its loss. */
const TAKE =
  "UPDATE stepwright.runs SET revision = revision + 1 WHERE project = $1 AND id = $2 RETURNING revision, run";
/** The run and its events in one statement. It gives no row unless the revision is the one that the holder knows. */
const SAVE = `WITH saved AS (
    INSERT INTO stepwright.runs AS runs (project, id, revision, finished, run) VALUES ($1, $2, $3::integer + 1, $4, $5)
    ON CONFLICT (project, id) DO UPDATE
    SET revision = excluded.revision, finished = excluded.finished, run = excluded.run, saved_at = now()
    WHERE runs.revision = $3 RETURNING revision)
  INSERT INTO stepwright.events SELECT $1, $2, revision, $6 FROM saved RETURNING revision`;

/** One project's runs, and the locks on its files. Rows are keyed by its name: each machine has its own path to it. */
export class PostgresStore implements RunStore {
  private readonly lockedFiles = new Map<string, Lease>();

  constructor(
    readonly database: Database,
    readonly project: string,
  ) {}

  /** Keeps two writers off one file, on any machine. */
  readonly lock: Lock = async (file) => {
    const lease = await this.take("file", file);
    this.lockedFiles.set(file, lease);
    return () => {
      this.lockedFiles.delete(file);
      return lease.release();
    };
  };

  /** For the moment before a write: throws if the file's lock has been lost since the file was read. */
  checkLock(file: string): void {
    if (this.lockedFiles.get(file)?.lost.aborted) throw lostLock(file);
  }

  async take(kind: "run" | "file" | "job" | "role", name: string, signal?: AbortSignal): Promise<Lease> {
    await this.database.prepare();
    return this.database.locks.take(lockKey(this.project, kind, name), signal);
  }

  async hold(id: string): Promise<Required<Omit<HeldRun, "isSealed">>> {
    const lease = await this.take("run", id);
    try {
      // A newer release may have migrated the schema since this process started.
      const [schema] = await this.database.query<{ version: number }>("SELECT version FROM stepwright.version", []);
      refuseNewer(schema?.version ?? 0, this.database.address.shown);
      const [row] = await this.rowsOf<{ revision: number; run: string }>(TAKE, id);
      const writer = new RunWriter(this, id, row?.revision ?? 0, lease);
      return {
        stored: row && JSON.parse(row.run),
        save: (run, events) => writer.save(run, events),
        enqueue: async (run, events) => {
          const queue = await (await import("./queue.ts")).queueOf(this.database);
          await writer.save(run, events, (client) => queue.add(client, this.project, id));
        },
        close: lease.release,
      };
    } catch (error) {
      await lease.release();
      throw error;
    }
  }

  async peek(id: string): Promise<StoredRun | undefined> {
    const sql = "SELECT run FROM stepwright.runs WHERE project = $1 AND id = $2";
    const [row] = await this.rowsOf<{ run: string }>(sql, id);
    return row && JSON.parse(row.run);
  }

  async events(id: string): Promise<LoggedEvent[]> {
    const sql = "SELECT events FROM stepwright.events WHERE project = $1 AND id = $2 ORDER BY revision";
    return (await this.rowsOf<{ events: string }>(sql, id)).flatMap(({ events }) => JSON.parse(events));
  }

  async unfinished(): Promise<StoredRun[]> {
    const sql = "SELECT run FROM stepwright.runs WHERE project = $1 AND NOT finished";
    return (await this.database.query<{ run: string }>(sql, [this.project])).map(({ run }) => JSON.parse(run));
  }

  private async rowsOf<Row extends object>(sql: string, id: string): Promise<Row[]> {
    // No text column can hold this character, so no run has such an id.
    return id.includes("\0") ? [] : this.database.query<Row>(sql, [this.project, id]);
  }
}

class RunWriter {
  private fault: unknown;

  constructor(
    private readonly store: PostgresStore,
    private readonly id: string,
    private revision: number,
    private readonly lease: Lease,
  ) {}

  /** `also` is done in the same transaction. */
  async save(
    run: StoredRun,
    events: readonly LoggedEvent[],
    also?: (client: ClientBase) => Promise<void>,
  ): Promise<void> {
    const { store, id, revision } = this;
    // The first fault ends the hold. Otherwise the database's passing trouble would be stored as the run's failure.
    if (this.fault) throw this.fault;
    try {
      if (this.lease.lost.aborted) throw lostLock(`run ${id}`);
      const values = [store.project, id, revision, isFinished(run), JSON.stringify(run), JSON.stringify(events)];
      await store.database.transaction(async (client) => {
        if ((await client.query(SAVE, values)).rowCount === 0) throw lostLock(`run ${id}`);
        await also?.(client);
      });
      this.revision++;
    } catch (error) {
      this.fault = error;
      throw error;
    }
  }
}
