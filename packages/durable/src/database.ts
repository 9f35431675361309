import pg from "pg";
import type { Address } from "./address.ts";
import { explainFault } from "./faults.ts";
import { Locks } from "./locks.ts";
import { migrate } from "./schema.ts";

const POOL_SIZE = 8;
const open = new Map<string, Database>();

/** Does the work until it has succeeded once, however many ask for it at a time. */
export function once<T>(work: () => Promise<T>): () => Promise<T> {
  let done: Promise<T> | undefined;
  return () => {
    done ??= work().catch((error) => {
      done = undefined;
      throw error;
    });
    return done;
  };
}

/** When pg itself gives up on a login, it leaves the socket open, and the process lives until the server's timeout. */
class TidyClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.connection.on("error", () => this.connection.stream.destroy());
  }
}

/** A process's connections to one database. They are made when needed, and idle ones do not keep it alive. */
export class Database {
  readonly pool: pg.Pool;
  readonly locks: Locks;
  /** Creates or migrates the schema. */
  readonly prepare = once(() => this.unprepared((client) => migrate(client, this.address.shown)));

  /** Projects share connections, so a service may open as many as it likes. */
  static at(address: Address): Database {
    const database = open.get(address.url) ?? new Database(address);
    open.set(address.url, database);
    return database;
  }

  private constructor(readonly address: Address) {
    const config: pg.ClientConfig = {
      connectionString: address.url,
      fallback_application_name: "stepwright",
      connectionTimeoutMillis: 10_000,
      query_timeout: 60_000,
      // A machine that vanishes in mid-save must not keep the run's row locked.
      idle_in_transaction_session_timeout: 30_000,
      keepAlive: true,
      keepAliveInitialDelayMillis: 5_000,
    };
    this.locks = new Locks(config, (error) => this.explain(error));
    this.pool = new pg.Pool({ ...config, Client: TidyClient, max: POOL_SIZE, allowExitOnIdle: true });
    // A broken connection is dropped, and fails whatever uses it. With no listener it would end the process too.
    this.pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  }

  async query<Row extends pg.QueryResultRow>(sql: string, values: unknown[]): Promise<Row[]> {
    await this.prepare();
    return (await this.explained(this.pool.query<Row>(sql, values))).rows;
  }

  async transaction<T>(work: (client: pg.ClientBase) => Promise<T>): Promise<T> {
    await this.prepare();
    return this.unprepared(work);
  }

  /** The same promise, with its fault put in a sentence. */
  explained<T>(attempt: Promise<T>): Promise<T> {
    return attempt.catch((error) => Promise.reject(this.explain(error)));
  }

  explain(error: unknown): Error {
    return explainFault(error, this.address);
  }

  private async unprepared<T>(work: (client: pg.ClientBase) => Promise<T>): Promise<T> {
    let client: pg.PoolClient | undefined;
    try {
      client = await this.pool.connect();
      await client.query("BEGIN ISOLATION LEVEL READ COMMITTED");
      const result = await work(client);
      await client.query("COMMIT");
      client.release();
      return result;
    } catch (error) {
      // Closing the connection rolls back, and works on a broken one too.
      client?.release(true);
      throw this.explain(error);
    }
  }
}
