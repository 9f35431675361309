import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { DBOS } from "@dbos-inc/dbos-sdk";
import { registerInternalQueue } from "@dbos-inc/dbos-sdk/eventreceiver";
import { InputError, toFailure } from "@stepwright/parser";
import { isDatabaseFault, lostLock } from "./faults.ts";
import { dbosConfig, JOB, type Queue, queueName, queueOf } from "./queue.ts";
import { rescueJobs } from "./rescue.ts";
import type { PostgresStore } from "./store.ts";

/** What a worker needs of whoever starts it. */
export interface WorkerSetup {
  concurrency: number;
  signal: AbortSignal | undefined;
  /** Takes a run as far as it goes. It is called again after a fault, and must then repeat nothing. */
  advance(run: string, signal: AbortSignal): Promise<void>;
  onReady(): void;
  onWarning(text: string): void;
}

const POLL_MS = 100;
const RETRY_MS = 1_000;
/** How long runs may go on after a stop. With the time to wind down, it fits the 10 seconds that containers get. */
const GRACE_MS = 5_000;
const WIND_DOWN_MS = 1_500;

let isWorking = false;

/** Takes the project's queued runs until the signal aborts. Those that it has not finished then go back. */
export async function work(store: PostgresStore, setup: WorkerSetup): Promise<void> {
  // DBOS is one to a process.
  if (isWorking) throw new InputError("usage", "This process has a worker already; raise its concurrency instead.");
  isWorking = true;
  try {
    await new Worker(store, await queueOf(store.database), setup).run();
  } finally {
    isWorking = false;
  }
}

class Worker {
  /** The first stops the taking of jobs, and the second the work on them. */
  private readonly closing = new AbortController();
  private readonly quitting = new AbortController();
  private readonly jobs = new Map<string, Promise<unknown>>();
  private readonly warned = new Map<string, number>();
  private fatal: unknown;

  constructor(
    private readonly store: PostgresStore,
    private readonly queue: Queue,
    private readonly setup: WorkerSetup,
  ) {
    setMaxListeners(0, this.quitting.signal);
  }

  async run(): Promise<void> {
    const { store, queue, setup } = this;
    const closing = AbortSignal.any([this.closing.signal, ...(setup.signal ? [setup.signal] : [])]);
    try {
      await this.launch();
      setup.onReady();
      while (!closing.aborted) {
        await rescueJobs(store, queue, closing).catch(async (error) => {
          if (!closing.aborted) this.warn(toFailure(error).message);
          await pause(RETRY_MS, closing);
        });
      }
    } finally {
      await this.stop();
    }
    if (this.fatal) throw this.fatal;
  }

  private async launch(): Promise<void> {
    const { store, setup } = this;
    DBOS.registerWorkflow((run: string) => this.doJob(DBOS.workflowID ?? run, run), { name: JOB });
    // A queue that is registered in the database would give every worker the limit of the one that started last.
    const limits = { workerConcurrency: setup.concurrency, minPollingIntervalMs: POLL_MS };
    registerInternalQueue(queueName(store.project), limits);
    const executorID = `${hostname()}-${process.pid}-${randomUUID().slice(0, 8)}`;
    DBOS.setConfig({ ...dbosConfig(store.database), executorID, listenQueues: [] });
    await store.database.explained(DBOS.launch());
  }

  private async stop(): Promise<void> {
    const shutdown = DBOS.shutdown({ deregister: true, workflowCompletionTimeoutMS: GRACE_MS });
    await within(GRACE_MS + WIND_DOWN_MS, shutdown);
    this.quitting.abort();
    await within(WIND_DOWN_MS, Promise.all(this.jobs.values()));
    // If this fails, the next worker finds them unattended.
    await within(WIND_DOWN_MS, this.queue.putBack(this.store.project, [...this.jobs.keys()]));
  }

  /** The run's own journal is the checkpoint, so the DBOS workflow has no steps to replay. */
  private async doJob(job: string, run: string): Promise<void> {
    const doing = this.keepTrying(job, run);
    this.jobs.set(job, doing);
    // To return would tell DBOS that the job is done, and to throw that it never will be.
    if (!(await doing)) await new Promise(() => {});
    if (this.jobs.get(job) === doing) this.jobs.delete(job);
  }

  /** False when the job is left for another worker. */
  private async keepTrying(job: string, run: string): Promise<boolean> {
    const { signal } = this.quitting;
    while (!signal.aborted) {
      try {
        await this.attempt(job, run);
        return true;
      } catch (error) {
        if (signal.aborted) break;
        const { code, message } = toFailure(error);
        if (code === "newer-format") {
          this.fatal = error;
          this.closing.abort();
          break;
        }
        if (!isDatabaseFault(error)) {
          this.warn(`Run ${run} could not go on. ${message}`);
          return true;
        }
        this.warn(
          code === "store-lost-lock" ? "The connection to the database broke; runs go on when it is back." : message,
        );
        await pause(RETRY_MS, signal);
      }
    }
    return false;
  }

  private async attempt(job: string, run: string): Promise<void> {
    const lease = await this.store.take("job", job, this.quitting.signal);
    // With the lock goes the right to the run, so a model or an agent that is at work on it is stopped.
    const stopper = new AbortController();
    const stop = (): void => stopper.abort(lostLock(`run ${run}`));
    const causes = [lease.lost, this.quitting.signal];
    for (const cause of causes) cause.addEventListener("abort", stop);
    try {
      if (causes.some(({ aborted }) => aborted)) stop();
      await this.setup.advance(run, stopper.signal);
    } finally {
      for (const cause of causes) cause.removeEventListener("abort", stop);
      await lease.release();
    }
  }

  /** An outage fails every job once a second, and is told once a minute. */
  private warn(text: string): void {
    for (const [told, at] of this.warned) if (Date.now() - at > 60_000) this.warned.delete(told);
    if (this.warned.has(text)) return;
    this.warned.set(text, Date.now());
    this.setup.onWarning(text);
  }
}

function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return sleep(milliseconds, undefined, { signal }).catch(() => {});
}

/** Waits for something to end, well or badly, but not for ever: the database may be away. */
async function within(milliseconds: number, work: Promise<unknown>): Promise<void> {
  const timer = new AbortController();
  await Promise.race([work.catch(() => {}), pause(milliseconds, timer.signal)]);
  timer.abort();
}
