import { fenced, paragraphs } from "@stepwright/engine";
import { fingerprint } from "@stepwright/files";
import { count } from "@stepwright/parser";
import type { Failed } from "../checks/run-all.ts";
import { notify } from "../notify.ts";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";

/** Why work goes back to its builder: in a line for the person, and in full for the builder. */
export interface Setback {
  summary: string;
  detail?: string;
}

export function setbackOf({ command, fault, output }: Failed, when = ""): Setback {
  return { summary: `\`${command}\` ${fault}${when}.`, detail: output && fenced(output) };
}

/** Charges an attempt. The story is parked when they are used up, or when this one has changed nothing. */
export async function sendBack(ship: Ship, story: Story, work: Work, { summary, detail }: Setback): Promise<void> {
  const { tally } = work;
  const failure = fingerprint(`${work.tree} ${summary}`);
  const isRepeat = failure === tally.lastFailure;
  Object.assign(tally, { failures: tally.failures + 1, lastFailure: failure });
  Object.assign(work, { stage: "build", feedback: paragraphs(summary, detail) });
  if (isRepeat) return park(ship, story, `${summary} Two attempts ended alike, on the same files.`);
  if (tally.failures >= ship.settings.attempts)
    return park(ship, story, `${summary} That was the last of ${count(tally.failures, "attempt")}.`);
  ship.run.tell(`${story.id} goes back to its builder. ${summary}`);
  await ship.save(story);
}

export async function park(ship: Ship, story: Story, reason: string): Promise<void> {
  Object.assign(story, { outcome: "parked", reason, topic: "parked" });
  ship.run.tell(`${story.id} is parked. ${reason}`);
  await ship.save(story);
  await notify(ship, { event: "parked", story: story.id, message: reason });
}

/** Notes something for the report, and warns of it once. */
export function remark({ run }: Ship, story: Story, text: string): void {
  if (story.remarks.includes(text)) return;
  story.remarks.push(text);
  run.warn(`Story ${story.id}: ${text}`);
}

export function noteFlaky(ship: Ship, story: Story, flaky: Failed | undefined): void {
  if (flaky) remark(ship, story, `\`${flaky.command}\` is flaky: it ${flaky.fault}, and passed on a second run.`);
}
