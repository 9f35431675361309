import type { Answer, Assignment } from "@stepwright/engine";
import { count } from "@stepwright/parser";
import { readFindings } from "../prompts/read-answers.ts";
import { reviewersFor, reviewPrompt } from "../prompts/review.ts";
import { pathOf } from "../proof/evidence.ts";
import { describeFinding, isSameFinding } from "../records/deferred.ts";
import type { Ship } from "../ship.ts";
import type { Finding, Story, Work } from "../state.ts";
import { builderFor } from "../worktrees/prepare.ts";
import { assignmentOf } from "./assignment.ts";
import { park } from "./setbacks.ts";

const MOST_SILENCES = 3;

export async function askToReview(ship: Ship, story: Story, work: Work): Promise<Assignment> {
  const { folder } = await builderFor(ship, story, work);
  const reviewers = reviewersFor(ship.settings);
  const reviewer = reviewers[work.review.heard] ?? reviewers[0];
  const text = await reviewPrompt(ship, story, work, reviewer, folder);
  return { ...assignmentOf(ship, story, work, "review"), kind: "work", access: reviewer.access, text };
}

export async function takeReview(ship: Ship, story: Story, work: Work, answer: Answer): Promise<void> {
  if (answer.halt) return park(ship, story, `The reviewer has halted: ${answer.halt}`);
  const findings = readFindings(answer);
  if (!findings)
    return takeSilence(ship, story, work, "its reply had no findings, and did not say that there are none");
  const { review } = work;
  review.found.push(...findings);
  work.tally.silences = 0;
  if (++review.heard < reviewersFor(ship.settings).length) return ship.save(story);
  await endRound(ship, story, work);
}

/** Silence is never an approval, and no reason to build again. */
export async function takeSilence(ship: Ship, story: Story, { tally }: Work, why: string): Promise<void> {
  if (++tally.silences >= MOST_SILENCES)
    return park(ship, story, `No review came in ${count(tally.silences, "request")}: ${why}.`);
  ship.run.tell(`${story.id} has had no review, so that is asked for again: ${why}.`);
  await ship.save(story);
}

async function endRound(ship: Ship, story: Story, work: Work): Promise<void> {
  const { review, tally } = work;
  const found = review.found.filter(
    (finding, index) =>
      finding.severity === "high" || index === review.found.findIndex((other) => isSameFinding(other, finding)),
  );
  const contentOf = async ({ file }: Finding, tree: string | null): Promise<string> =>
    (tree && (await ship.yard.repository.resolve(`${tree}:${pathOf(ship, work, file)}`))) || (tree ?? "");

  const serious: Finding[] = [];
  for (const finding of found.filter(({ severity }) => severity === "high")) {
    const closed = review.closed.find((each) => isSameFinding(each.finding, finding));
    // One that was mended can come back, but only if its file has changed again.
    const staysClosed = closed && (closed.content === null || closed.content === (await contentOf(finding, work.tree)));
    if (!staysClosed && !serious.some((other) => isSameFinding(other, finding))) serious.push(finding);
  }
  for (const finding of review.open.filter((earlier) => !serious.some((other) => isSameFinding(other, earlier)))) {
    const [then, now] = await Promise.all([contentOf(finding, review.tree), contentOf(finding, work.tree)]);
    review.closed.unshift({ finding, content: then === now ? null : now });
  }
  const lesser = [...story.findings, ...found].filter(({ severity }) => severity !== "high");
  story.findings = [
    ...serious,
    ...lesser.filter((finding, index) => index === lesser.findIndex((other) => isSameFinding(other, finding))),
  ];
  Object.assign(review, { tree: work.tree, open: serious, heard: 0, found: [] });

  const [first] = serious;
  work.stage = first ? "build" : "land";
  if (first && ++tally.rounds >= ship.settings.rounds) {
    return park(
      ship,
      story,
      `A serious finding stands after ${count(tally.rounds, "round")} of review: ${describeFinding(first)}`,
    );
  }
  if (first)
    ship.run.tell(
      `${story.id} goes back to its builder with ${count(serious.length, "serious finding")}: ${describeFinding(first)}`,
    );
  await ship.save(story);
}
