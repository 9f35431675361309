import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { memoryLock, whileLocked } from "@stepwright/files";
import pg from "pg";

/** A lock that is held. */
export interface Lease {
  /** Aborts when the lock has gone with its connection. Someone else may have it by then. */
  lost: AbortSignal;
  release(): Promise<void>;
}

/** After a restart, whoever held a lock before it gets this long to finish a write that had already begun. */
const TRY_LOCK = `SELECT CASE WHEN now() > pg_postmaster_start_time() + interval '2 seconds'
  THEN pg_try_advisory_lock($1) ELSE false END AS done`;
const UNLOCK = "SELECT pg_advisory_unlock($1) AS done";
/** The server notices a machine that has vanished in about 25 seconds, and never ends the session for being idle. */
const SETTINGS = `SELECT set_config(name, wanted, false) FROM pg_settings JOIN (VALUES
  ('tcp_keepalives_idle', '10'), ('tcp_keepalives_interval', '5'), ('tcp_keepalives_count', '3'),
  ('tcp_user_timeout', '25000'), ('idle_session_timeout', '0')) AS settings (name, wanted) USING (name)`;
const LONGEST_PAUSE_MS = 100;

/** The number by which PostgreSQL knows a lock. */
export function lockKey(...name: string[]): string {
  return createHash("sha256")
    .update(JSON.stringify(["stepwright", ...name]))
    .digest()
    .readBigInt64BE()
    .toString();
}

/**
 * Advisory locks, which the server frees when their holder dies. All of a process's locks share one connection, and
 * nobody waits on it. So any number can be held at once, and none takes a connection from the pool.
 */
export class Locks {
  /** To the server, a session that asks again for its own lock has it. So holders in this process queue here. */
  private readonly turns = memoryLock();
  private session: Session | undefined;

  constructor(
    private readonly config: pg.ClientConfig,
    private readonly explain: (error: unknown) => Error,
  ) {}

  /** Waits until nobody else, on any machine, holds the key. */
  async take(key: string, signal?: AbortSignal): Promise<Lease> {
    const endTurn = await this.turns(key);
    try {
      if (!this.session || this.session.isOver) this.session = new Session(this.config);
      const { session } = this;
      for (let pause = 2; !(await session.ask(TRY_LOCK, key)); pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
        await sleep(pause * (0.5 + Math.random()), undefined, { signal });
      }
      const loss = session.watch();
      const release = async (): Promise<void> => {
        session.forget(loss);
        // A session that fails is ended, which frees the lock just as well.
        await session.ask(UNLOCK, key).catch(() => {});
        endTurn();
      };
      return { lost: loss.signal, release };
    } catch (error) {
      await endTurn();
      throw this.explain(error);
    }
  }
}

/** One connection, which keeps the process alive only while it is being asked something. */
class Session {
  isOver = false;
  private readonly client: pg.Client & { ref(): void; unref(): void };
  private readonly holders = new Set<AbortController>();
  private readonly turns = memoryLock();
  private ready: Promise<unknown> | undefined;

  constructor(config: pg.ClientConfig) {
    this.client = new pg.Client(config) as Session["client"];
    this.client.on("error", () => this.end()).on("end", () => this.end());
  }

  ask(sql: string, key: string): Promise<boolean> {
    return whileLocked(this.turns, "", async () => {
      try {
        this.ready ??= this.client.connect().then(() => this.client.query(SETTINGS));
        await this.ready;
        this.client.ref();
        const { rows } = await this.client.query<{ done: boolean }>(sql, [key]);
        this.client.unref();
        return rows[0]?.done === true;
      } catch (error) {
        this.end();
        throw error;
      }
    });
  }

  watch(): AbortController {
    const loss = new AbortController();
    if (this.isOver) loss.abort();
    this.holders.add(loss);
    return loss;
  }

  forget(loss: AbortController): void {
    this.holders.delete(loss);
  }

  private end(): void {
    if (this.isOver) return;
    this.isOver = true;
    for (const loss of this.holders) loss.abort();
    this.client.connection.stream.destroy();
  }
}
