import { notify } from "../notify.ts";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";

const FIRST_WAIT_MS = 60_000;
const LONGEST_WAIT_MS = 1_800_000;
/** A reset time that has passed, or is about to, must not become a busy loop. */
const LEAST_WAIT_MS = 1_000;

export interface Limit {
  cause: string;
  retryAt: string | undefined;
  /** The caller is told the time, and does its own waiting. */
  isCaller: boolean;
}

/** Pauses all work until a usage limit lifts, and charges no attempt. The same request then goes out again. */
export async function waitOutLimit(
  ship: Ship,
  story: Story,
  { tally }: Work,
  { cause, retryAt, isCaller }: Limit,
): Promise<void> {
  const { record, run } = ship;
  const doubled = (first: number): number => Date.now() + Math.min(first * 2 ** tally.limits, LONGEST_WAIT_MS);
  const own = retryAt ? Math.max(Date.parse(retryAt), doubled(LEAST_WAIT_MS)) : doubled(FIRST_WAIT_MS);
  const wake = new Date(Math.max(own, Date.parse(record.wakeAt ?? "") || 0));
  tally.limits++;
  record.wakeAt = wake.toISOString();
  record.limited = Object.values(ship.settings.executors).join();
  const message = `${cause}, so no attempt is charged. ${isCaller ? "Answer the same request again after" : "All work waits until"} ${wake.toLocaleString()}.`;
  run.tell(message);
  await ship.save(story);
  await notify(ship, { event: "waiting", story: story.id, message, wakeAt: wake.toISOString() });
}
