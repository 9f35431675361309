import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "./queue.ts";
import type { PostgresStore } from "./store.ts";

const INTERVAL_MS = 2_000;

/**
 * DBOS recovers a dead worker's jobs only for a worker that starts under the same executor id, and cannot tell that
 * one has died. The jobs' locks can: one worker at a time looks for jobs that nobody holds, and has DBOS resume them.
 * A wrong guess costs nothing, since a run has one writer at a time whoever has its job.
 */
export async function rescueJobs(store: PostgresStore, queue: Queue, signal: AbortSignal): Promise<void> {
  const lease = await store.take("role", "rescuer", signal);
  try {
    let suspects = new Set<string>();
    while (!lease.lost.aborted) {
      const unattended = await queue.unattended(store.project);
      // A live job is without its lock for a moment as it starts and ends, so each is looked at twice.
      const orphans = unattended.filter((job) => suspects.has(job));
      await queue.putBack(store.project, orphans);
      suspects = new Set(unattended.filter((job) => !suspects.has(job)));
      await sleep(INTERVAL_MS, undefined, { signal });
    }
  } finally {
    await lease.release();
  }
}
