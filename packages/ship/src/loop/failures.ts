import { setTimeout as sleep } from "node:timers/promises";
import { InputError, toFailure } from "@stepwright/parser";
import { Pause, type Ship } from "../ship.ts";
import { takeSilence } from "../stages/review.ts";
import { park, sendBack } from "../stages/setbacks.ts";
import { countSend, type Story, type Work } from "../state.ts";
import { Overspent } from "./meter.ts";
import { waitOutLimit } from "./usage-limits.ts";

/** The turn was taken and came to no answer. What it has built is kept, and the next attempt goes on from that. */
const CUT_SHORT = ["time-limit", "turn-limit", "length-limit", "bad-reply", "refusal", "executor"];
/** The executor itself broke down, which may pass. */
const BREAKDOWNS = ["agent-died", "agent-error", "stream-dropped", "unexpected"];
const OUTAGES = ["unreachable", "provider-error"];
const MOST_OUTAGES = 2;
const RETRY_MS = 1_000;

/** Decides whose trouble a failed request is: the story's, or the whole run's. */
export async function takeFailure(ship: Ship, story: Story, work: Work, error: unknown): Promise<void> {
  const { code, message, retryAt } = toFailure(error);
  // Its remedy, to resume, is not what happens here.
  const cause = message.replace(/; [^;]*`bmad resume .*$/s, "").replace(/\.$/, "");
  const stopRun = async (): Promise<never> => {
    countSend(story, work, -1);
    await ship.save(story);
    throw error;
  };
  if (ship.signal?.aborted || error instanceof Pause) return stopRun();
  if (error instanceof Overspent || code === "prompt-too-long") return park(ship, story, `${cause}.`);
  if (error instanceof InputError) return stopRun();
  if (code === "rate-limited") {
    countSend(story, work, -1);
    return waitOutLimit(ship, story, work, { cause, retryAt, isCaller: false });
  }
  if (work.stage === "review" && [...CUT_SHORT, ...BREAKDOWNS].includes(code))
    return takeSilence(ship, story, work, cause);
  if (CUT_SHORT.includes(code) && work.stage === "write")
    return park(ship, story, `Its tasks and notes were not written: ${cause}.`);
  if (CUT_SHORT.includes(code))
    return sendBack(ship, story, work, { summary: `The builder did not finish: ${cause}.` });
  if (![...BREAKDOWNS, ...OUTAGES].includes(code) || work.tally.outages >= MOST_OUTAGES) return stopRun();
  work.tally.outages++;
  countSend(story, work, -1);
  ship.run.tell(`${story.id}: ${cause}. Trying again.`);
  await ship.save(story);
  await sleep(RETRY_MS * work.tally.outages, undefined, { signal: ship.signal });
}
