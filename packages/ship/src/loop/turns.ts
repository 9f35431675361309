import type { Answer, Assignee, Assignment } from "@stepwright/engine";
import { failureInReply } from "@stepwright/executors";
import { count } from "@stepwright/parser";
import { Pause, type Ship } from "../ship.ts";
import { askToBuild, collectWork, takeBuilt } from "../stages/build.ts";
import { askNested, takeNested } from "../stages/nested.ts";
import { askToReview, takeReview } from "../stages/review.ts";
import { park } from "../stages/setbacks.ts";
import { askToWrite, takeWritten } from "../stages/story.ts";
import { countSend, type Role, type Stage, type Story, type Work } from "../state.ts";
import { takeFailure } from "./failures.ts";
import type { Meter } from "./meter.ts";
import { waitOutLimit } from "./usage-limits.ts";

/** A stage that an executor works in. */
export interface Turn {
  role: Role;
  /** Undefined when the story has moved on with no need of one. */
  ask(ship: Ship, story: Story, work: Work): Promise<Assignment | undefined>;
  take(ship: Ship, story: Story, work: Work, answer: Answer): Promise<void>;
}

export const TURNS: Partial<Record<Stage, Turn>> = {
  write: { role: "story", ask: askToWrite, take: takeWritten },
  workflow: { role: "build", ask: askNested, take: takeNested },
  build: { role: "build", ask: askToBuild, take: takeBuilt },
  review: { role: "review", ask: askToReview, take: takeReview },
};

/** Whatever the settings and however a request ends, this many are all that a story gets without a person. */
const MOST_SENDS = 6;

/** Whether another request may go out. If not, the story now waits for the person. */
export async function mayAsk(ship: Ship, story: Story, { stage, tally }: Work, isCaller: boolean): Promise<boolean> {
  const isSpent = stage === "build" && tally.sends >= MOST_SENDS;
  if ((isSpent && tally.limits > 0) || (isCaller && tally.limits >= MOST_SENDS)) {
    story.topic = "limit";
    await ship.save(story);
  } else if (isSpent) await park(ship, story, `It has been sent to its builder ${count(tally.sends, "time")}.`);
  return story.topic === null;
}

/** Has a model or an agent take its turn. The attempt is journalled first, so that no restart can forget it. */
export async function consult(
  ship: Ship,
  meter: Meter,
  story: Story,
  work: Work,
  turn: Turn,
  assignee: Assignee,
): Promise<void> {
  await meter.untilAwake();
  const excess = meter.excess(story);
  if (excess instanceof Pause) throw excess;
  if (excess) return park(ship, story, excess.message);
  const assignment = await turn.ask(ship, story, work);
  if (!assignment) return;
  countSend(story, work);
  await ship.save(story);
  meter.show(story);
  let answer: Answer;
  try {
    answer = await meter.during(story, (watch) => assignee(assignment, watch));
  } catch (error) {
    if (turn.role === "build") await collectWork(ship, story, work);
    return takeFailure(ship, story, work, error);
  }
  await takeAnswer(ship, story, work, turn, answer, false);
}

export async function takeAnswer(
  ship: Ship,
  story: Story,
  work: Work,
  turn: Turn,
  answer: Answer,
  isCaller: boolean,
): Promise<void> {
  const hasWorked = turn.role === "build" && (await collectWork(ship, story, work));
  // Words about a limit are believed only where they are all that the turn came to.
  const reported = hasWorked || answer.halt ? undefined : failureInReply(answer.text);
  const isEmpty =
    work.stage === "build" && !hasWorked && Object.values(answer).every((value) => String(value).trim() === "");
  if (reported?.code === "rate-limited" || isEmpty) {
    if (reported && !isCaller) countSend(story, work, -1);
    const cause = reported
      ? "The executor has met a usage limit"
      : "The builder's turn was empty, which is how some meet a usage limit";
    return waitOutLimit(ship, story, work, { cause, retryAt: reported?.retryAt, isCaller });
  }
  if (reported?.code === "no-credit" || reported?.code === "unauthorized") {
    countSend(story, work, -1);
    await ship.save(story);
    throw new Pause(reported.code, "The executor cannot work until its account is seen to. It says:", answer.text);
  }
  Object.assign(work.tally, { limits: 0, outages: 0 });
  if (isCaller) ship.record.wakeAt = null;
  await turn.take(ship, story, work, answer);
}
