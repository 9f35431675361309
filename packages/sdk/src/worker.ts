import { work } from "@stepwright/durable";
import type { RunStatus } from "@stepwright/engine";
import { type Failure, InputError, mapTexts } from "@stepwright/parser";
import type { Workspace } from "./workspace.ts";

/** Something that a worker did. What happened within a run is in that run's log. */
export type WorkerEvent =
  | { type: "ready"; project: string; database: string; concurrency: number }
  | { type: "took"; run: string }
  | { type: "left"; run: string; workflow: string; status: RunStatus; error: Failure | null }
  | { type: "warning"; text: string };

export interface WorkerOptions {
  /** How many runs it works on at once. The default is 4. */
  concurrency?: number;
  /** Stops the worker. Runs get five seconds to come to rest, and the others go back on the queue. */
  signal?: AbortSignal;
  onEvent?(event: WorkerEvent): void;
}

export async function runWorker({ engine, database, secrets }: Workspace, options: WorkerOptions): Promise<void> {
  const { concurrency = 4, signal, onEvent } = options;
  if (!Number.isInteger(concurrency) || concurrency < 1) {
    throw new InputError("usage", "The concurrency must be a whole number from 1 up, such as 4.");
  }
  const store = await database();
  if (!store) throw new InputError("no-store", "A worker needs a database; name one with --store postgres://….");
  const place = { project: store.project, database: store.database.address.shown };

  await work(store, {
    concurrency,
    signal,
    async advance(run, stop) {
      onEvent?.({ type: "took", run });
      const { workflow, status, error } = await engine.work(run, { signal: stop });
      onEvent?.({ type: "left", run, workflow, status, error: mapTexts(error, (text) => secrets.mask(text)) });
    },
    onReady: () => onEvent?.({ type: "ready", ...place, concurrency }),
    onWarning: (text) => onEvent?.({ type: "warning", text: secrets.mask(text) }),
  });
}
