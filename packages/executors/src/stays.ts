import type { Job } from "./job.ts";

/** For a person who has walked away from a menu. */
const LONGEST_WAIT_MS = 30 * 60_000;
const MOST_KEPT = 8;

/** Processes that serve one step of a run: an agent, or a model's MCP servers. */
export interface Guest {
  readonly isAlive: boolean;
  /** While it waits, it must not keep this process from exiting. */
  setWaiting(isWaiting: boolean): void | Promise<void>;
  close(): Promise<void>;
}

interface Stay {
  guest: Guest;
  step: string;
  kind: string;
  timer: NodeJS.Timeout;
}

/** By run. They outlive an executor, which is set up anew each time that the person has answered. */
const stays = new Map<string, Stay>();

/** The guest that this step has had so far, if it is of this kind and still alive. */
export async function takeGuest<T extends Guest>(job: Job, kind: string): Promise<T | undefined> {
  if (job.standsAlone) return undefined;
  const stay = remove(job.context.run);
  if (stay?.kind === kind && stay.step === job.context.step && stay.guest.isAlive) {
    await stay.guest.setWaiting(false);
    return stay.guest as T;
  }
  await stay?.guest.close();
  return undefined;
}

/** Keeps a guest for the step's next request. One whose request has failed is in no known state, and is closed. */
export async function leaveGuest(job: Job, kind: string, guest: Guest, isSound: boolean): Promise<void> {
  const { run, step } = job.context;
  if (!isSound || job.standsAlone) return guest.close();
  for (const other of [run, ...[...stays.keys()].slice(0, 1 - MOST_KEPT)]) await endStay(other);
  await guest.setWaiting(true);
  stays.set(run, { guest, step, kind, timer: setTimeout(() => void endStay(run), LONGEST_WAIT_MS).unref() });
}

/** Stops what is kept for a run, unless that is for the step at which the run now waits. */
export async function endStay(run: string, unlessAt?: string): Promise<void> {
  if (stays.get(run)?.step !== unlessAt) await remove(run)?.guest.close();
}

function remove(run: string): Stay | undefined {
  const stay = stays.get(run);
  clearTimeout(stay?.timer);
  stays.delete(run);
  return stay;
}
