import { memoryLock } from "@stepwright/files";
import type { LoggedEvent } from "../protocol.ts";

/** A run as a store sees it. `data` is JSON that only the engine reads. */
export interface StoredRun {
  state: string;
  data: unknown;
}

/** A run that one writer has to itself until it closes it. */
export interface HeldRun {
  /** Undefined for a run that has not been saved yet. */
  stored: StoredRun | undefined;
  /** The store keeps secrets out by itself, so the engine hands it exact text. */
  readonly isSealed?: boolean;
  /** Stores the run's new state with the events that led to it: durably, and all or nothing. */
  save(run: StoredRun, events: readonly LoggedEvent[]): Promise<void>;
  /** Where a store has workers: saves the run and queues it for them, both or neither. */
  enqueue?(run: StoredRun, events: readonly LoggedEvent[]): Promise<void>;
  close(): Promise<void>;
}

/** Where runs are kept. */
export interface RunStore {
  /** Waits until no other writer, in any process, holds the run. */
  hold(run: string): Promise<HeldRun>;
  /** The run as last saved, without waiting for its writer. */
  peek(run: string): Promise<StoredRun | undefined>;
  events(run: string): Promise<LoggedEvent[]>;
  /** The runs that can go on. */
  unfinished(): Promise<StoredRun[]>;
}

/** A failed run is not finished: it can be resumed. */
export function isFinished({ state }: StoredRun): boolean {
  return state === "completed" || state === "halted" || state === "cancelled";
}

/** Keeps runs for as long as the process lives. */
export function memoryStore(): RunStore {
  const runs = new Map<string, { run: StoredRun; events: LoggedEvent[] }>();
  const lock = memoryLock();
  return {
    async hold(id) {
      const close = await lock(id);
      const save: HeldRun["save"] = async (run, events) => {
        const logged = runs.get(id)?.events ?? [];
        logged.push(...events);
        runs.set(id, { run, events: logged });
      };
      return { stored: runs.get(id)?.run, save, close };
    },
    peek: async (id) => runs.get(id)?.run,
    events: async (id) => [...(runs.get(id)?.events ?? [])],
    unfinished: async () => [...runs.values()].map(({ run }) => run).filter((run) => !isFinished(run)),
  };
}
