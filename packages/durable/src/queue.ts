import { randomUUID } from "node:crypto";
import { DBOSClient, type DBOSConfig, type DLogger } from "@dbos-inc/dbos-sdk";
import { ensureSystemDatabase } from "@dbos-inc/dbos-sdk/internal/system_database";
import { GlobalLogger } from "@dbos-inc/dbos-sdk/internal/telemetry/logs";
import type { ClientBase } from "pg";
import { type Database, once } from "./database.ts";
import { lockKey } from "./locks.ts";

/** The one DBOS workflow. A job takes a run as far as it goes without a person. */
export const JOB = "advance-run";
const APPLICATION = "stepwright";
/** A job is only a run's id, so a worker of any release can do one that another queued or began. */
const JOB_VERSION = "stepwright-1";
/** Apart from any DBOS application of the embedder's own. */
const SCHEMA = "stepwright_queue";
/** DBOS would print to standard output. Its faults reach people through the calls that fail. */
const SILENT: DLogger = { info() {}, debug() {}, warn() {}, error() {} };

const queues = new WeakMap<Database, () => Promise<Queue>>();

export function queueName(project: string): string {
  return `runs of ${project}`;
}

/** DBOS on a database's own pool. */
export function dbosConfig({ pool }: Database): DBOSConfig & { systemDatabaseUrl: string } {
  return {
    name: APPLICATION,
    applicationVersion: JOB_VERSION,
    // DBOS wants a URL even when it is given a pool, and never connects to it. So it is not told the password.
    systemDatabaseUrl: "postgres://unused@unused.invalid/unused",
    systemDatabasePool: pool,
    systemDatabaseSchemaName: SCHEMA,
    runMigrations: false,
    useListenNotify: false,
    logger: SILENT,
  };
}

/** A database's queue, with its tables made or migrated. */
export function queueOf(database: Database): Promise<Queue> {
  const open = queues.get(database) ?? once(() => database.explained(openQueue(database)));
  queues.set(database, open);
  return open();
}

async function openQueue(database: Database): Promise<Queue> {
  const config = dbosConfig(database);
  await database.prepare();
  const lease = await database.locks.take(lockKey("queue schema"));
  try {
    // DBOS.migrate does the same, but prints, and connects to the server's `postgres` database as well.
    const logger = new GlobalLogger(undefined, { logger: SILENT });
    await ensureSystemDatabase(config.systemDatabaseUrl, logger, database.pool, SCHEMA, false);
  } finally {
    await lease.release();
  }
  return new Queue(database, await DBOSClient.create({ ...config, applicationName: APPLICATION }));
}

/** The jobs that DBOS keeps, from outside a worker. */
export class Queue {
  constructor(
    private readonly database: Database,
    private readonly client: DBOSClient,
  ) {}

  async add(transaction: ClientBase, project: string, run: string): Promise<void> {
    const job = { workflowName: JOB, workflowID: `${run}-${randomUUID()}`, appVersion: JOB_VERSION };
    await this.client.enqueueInTransaction(transaction, { ...job, queueName: queueName(project) }, run);
  }

  /** The jobs that a worker has taken, and whose lock nobody holds. */
  async unattended(project: string): Promise<string[]> {
    const wanted = { queueName: queueName(project), status: "PENDING", loadInput: false, loadOutput: false } as const;
    const jobs = (await this.database.explained(this.client.listWorkflows(wanted))).map((job) => job.workflowID);
    const rows = await this.database.query<{ job: string }>(
      `SELECT job FROM unnest($1::text[], $2::bigint[]) AS jobs (job, key) WHERE key NOT IN (
         SELECT classid::bigint << 32 | objid::bigint FROM pg_locks WHERE locktype = 'advisory' AND objsubid = 1
         AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))`,
      [jobs, jobs.map((job) => lockKey(project, "job", job))],
    );
    return rows.map(({ job }) => job);
  }

  /** They keep their places in the queue. A job that has ended since is left alone. */
  async putBack(project: string, jobs: string[]): Promise<void> {
    if (jobs.length === 0) return;
    await this.database.explained(this.client.resumeWorkflows(jobs, { queueName: queueName(project) }));
  }
}
