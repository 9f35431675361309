import type { Address } from "./address.ts";
import { Database } from "./database.ts";
import { PostgresStore } from "./store.ts";
import type { WorkerSetup } from "./worker.ts";

export { parseAddress } from "./address.ts";
export type { PostgresStore };

/** Nothing connects before the store is first used. */
export function postgresStore(address: Address, project: string): PostgresStore {
  return new PostgresStore(Database.at(address), project);
}

/** Takes the project's queued runs until the signal aborts. DBOS is loaded only here, and to queue a run. */
export async function work(store: PostgresStore, setup: WorkerSetup): Promise<void> {
  return (await import("./worker.ts")).work(store, setup);
}
