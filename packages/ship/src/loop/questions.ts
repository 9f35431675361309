import { paragraphs } from "@stepwright/engine";
import { ASSENTS, SKIPS_STORY } from "../cues/replies.ts";
import { criteriaOf } from "../records/criteria.ts";
import { Pause, type Ship } from "../ship.ts";
import { freshTally, type Story, type Topic, type Work } from "../state.ts";
import { keptBranch } from "../worktrees/branches.ts";
import { keepMended } from "../worktrees/keep.ts";
import { builderFor } from "../worktrees/prepare.ts";
import { moveOntoTip } from "../worktrees/rebase.ts";

export async function questionOn(ship: Ship, story: Story, topic: Topic): Promise<string> {
  const { id, title, work, reason, commit } = story;
  const { record, stories, yard } = ship;
  if (topic === "limit")
    return `The executor keeps reporting a usage limit for story ${id}. Answer anything once it can work again, or \`skip\` to leave the story.`;
  if (!work)
    return `Story ${id} (${title}) has landed as ${commit?.slice(0, 7)} on ${record.branch}, and its list asks for a pause here. Answer anything to go on. You may first commit on that branch, and switch back.`;
  const { folder } = await builderFor(ship, story, work);
  if (topic === "spec-checkpoint") {
    return paragraphs(
      `Story ${id} (${title}) is to be read before it is built. You may edit it: ${folder}/${yard.paths.inFolder(story.file ?? "")}`,
      "Answer `ok` to build it, `skip` to leave it, or with guidance for its builder.",
    );
  }
  return paragraphs(
    `Story ${id} (${title}) is parked. ${reason}`,
    `You may mend its work by hand in ${folder}${work.kept ? `, or commit on ${keptBranch(record, story, stories)} and switch back` : ""}.`,
    "Answer `skip` to leave it. Anything else is guidance for a fresh set of attempts.",
  );
}

/** Yolo leaves what is parked and passes checkpoints. No executor ever answers for the person. */
export async function settleUnasked(ship: Ship, story: Story, topic: Topic): Promise<void> {
  story.topic = null;
  if (topic === "limit" && story.work) story.work.tally = freshTally(story);
  if (topic.endsWith("checkpoint"))
    ship.run.warn(`Story ${story.id} asks for a ${topic.replace("-", "_")}, which --yolo passes.`);
  await ship.save(story);
  if (topic === "limit")
    throw new Pause("rate-limited", "The executor keeps reporting a usage limit; wait until it can work again.");
}

export async function takeReply(ship: Ship, story: Story, topic: Topic, text: string): Promise<void> {
  const { work } = story;
  story.topic = null;
  ship.record.wakeAt = null;
  if (!work) return ship.save(story);
  if (SKIPS_STORY.test(text)) {
    if (topic !== "parked") Object.assign(story, { outcome: "parked", reason: "You left it unbuilt." });
    return ship.save(story);
  }
  if (topic === "spec-checkpoint") await readAgain(ship, story, work);
  const isGuidance = topic !== "limit" && !ASSENTS.test(text);
  if (isGuidance || topic === "parked")
    work.guidance.push(topic === "parked" ? `The story was parked: ${story.reason}\n\nThe answer: ${text}` : text);
  work.tally = freshTally(story);
  if (topic !== "parked") return ship.save(story);

  const isMended = await keepMended(ship, story, work);
  // Work that only lacked a review goes back to the builder if there is something new for it.
  if (work.stage === "review" && (isMended || isGuidance)) work.stage = "build";
  Object.assign(work.review, { heard: 0, found: [] });
  Object.assign(story, { outcome: "pending", reason: null });
  await ship.save(story);
  if (work.stage !== "workflow" && work.stage !== "review") await moveOntoTip(ship, story, work);
}

async function readAgain({ host, yard }: Ship, story: Story, work: Work): Promise<void> {
  const text = await host.filesIn(yard.builder(work.slot).folder).read(yard.paths.inFolder(story.file ?? ""));
  if (text && text !== work.text) Object.assign(work, { text, criteria: criteriaOf(text, story), isRevised: true });
}
