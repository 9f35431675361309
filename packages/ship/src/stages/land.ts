import { writeFile } from "node:fs/promises";
import { count, listSome } from "@stepwright/parser";
import { type Failed, runIn } from "../checks/run-all.ts";
import { checkWork } from "../checks/verdict.ts";
import { commitMessage } from "../records/commit-message.ts";
import { recordsInPlace } from "../records/in-place.ts";
import { recordsOf } from "../records/records.ts";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { keptBranch, setBranch, syncBranch } from "../worktrees/branches.ts";
import { setUp } from "../worktrees/prepare.ts";
import { moveOntoTip } from "../worktrees/rebase.ts";
import type { Worktree } from "../worktrees/worktree.ts";
import { noteFlaky, remark, sendBack, setbackOf } from "./setbacks.ts";

/**
 * Commits a story on the tip, and checks that very commit. It is on no branch until it is journalled, and the branch
 * then only follows the journal, so a kill at any instant leaves one commit for the story.
 */
export function land(ship: Ship, story: Story, work: Work): Promise<void> {
  return ship.landing(async () => {
    const { record } = ship;
    const isMoved = work.base !== record.tip;
    await moveOntoTip(ship, story, work);
    if (work.conflicts.length > 0) {
      const files = listSome(work.conflicts.map((path) => ship.yard.paths.shown(path)));
      ship.run.tell(
        `${story.id} goes back to its builder. It conflicts with a story that has landed meanwhile, in ${files}.`,
      );
      return ship.save(story);
    }

    const made = await ship.yard.withProver((prover) => commitIn(prover, ship, story, work));
    if (typeof made !== "string") return sendBack(ship, story, work, setbackOf(made));
    const { failed, flaky } = await checkWork(ship, record.tip, made);
    const when = isMoved
      ? " together with the stories that have landed meanwhile, which are in your folder now"
      : " on the commit, which also has the story's file and whatever the hooks changed";
    if (failed) return sendBack(ship, story, work, setbackOf(failed, when));
    noteFlaky(ship, story, flaky);
    record.tip = made;
    story.commit = made;
    work.stage = "record";
    await ship.save(story);
    await recordLanding(ship, story, work);
  });
}

/** All of this can be done twice. */
export async function recordLanding(ship: Ship, story: Story, work: Work): Promise<void> {
  const { record, yard, run } = ship;
  const displaced = await syncBranch(yard, record);
  if (displaced) remark(ship, story, displaced);
  for (const { file, change } of await recordsOf(ship, story, work, "in place")) await run.update(file, change);
  await setBranch(yard, keptBranch(record, story, ship.stories), null);

  const isChecked = record.checks.length > 0;
  const validated = story.proofs.filter(({ verdict }) => verdict === "validated").length;
  story.outcome = isChecked ? "done" : "unverified";
  story.reason = isChecked ? null : "The project has no check to run, so it has landed for review.";
  story.topic = story.entry?.doneCheckpoint ? "done-checkpoint" : null;
  story.work = null;
  const how = isChecked
    ? `${validated} of ${count(story.proofs.length, "criterion", "criteria")} validated`
    : "unverified";
  run.tell(`${story.id} has landed as ${story.commit?.slice(0, 7)}: ${how}.`);
  await ship.save(story);
}

/** Gives the commit, or how the person's hooks have refused it. They are never bypassed. */
async function commitIn(prover: Worktree, ship: Ship, story: Story, work: Work): Promise<string | Failed> {
  const { record, yard, host, run } = ship;
  await prover.load(record.tip, work.tree);
  const notSetUp = await setUp(ship, prover, work.tree);
  if (notSetUp) return notSetUp;
  work.inPlace = await recordsInPlace(ship, story);
  const records = await recordsOf(ship, story, work, "committed");
  for (const { file, change } of records) await host.filesIn(prover.folder).update(yard.paths.inFolder(file), change);
  await prover.stage(records.map(({ file }) => yard.paths.inWorktree(file)));
  await prover.publishIndex();

  const message = `${prover.root}.message`;
  await writeFile(message, commitMessage(run.id, record.checks, ship.settings.subject ?? record.subject, story));
  const settings = [`core.hooksPath=${record.hooks}`, "gc.auto=0", "maintenance.auto=false"].flatMap((each) => [
    "-c",
    each,
  ]);
  const commit = (...more: string[]): Promise<Failed | undefined> =>
    runIn(ship, prover, "git commit", [
      "git",
      ...settings,
      "commit",
      "--quiet",
      "--cleanup=whitespace",
      "--file",
      message,
      ...more,
    ]);
  const changedByHooks = (): Promise<string[]> => prover.git.list(["diff", "-z", "--name-only", "HEAD"]);

  let refusal = await commit();
  if (refusal ? (await prover.touched()).length > 0 : (await changedByHooks()).length > 0) {
    refusal = await commit("--all", ...(refusal ? [] : ["--amend"]));
    const restless = refusal ? [] : await changedByHooks();
    if (restless.length > 0) refusal = hookFault(`has hooks that keep changing ${listSome(restless)}`);
  }
  if (refusal) return refusal;
  const [made = "", ...parents] = (await prover.git.run(["rev-list", "--parents", "-1", "HEAD"])).split(" ");
  if (parents.join() !== record.tip) return hookFault("has hooks that make commits of their own");
  const swept = (await yard.repository.changes(work.tree, made)).filter(({ path }) => ship.isProtected(path));
  return swept.length > 0
    ? hookFault(`has hooks that add the protected ${listSome(swept.map(({ path }) => path))}`)
    : made;
}

function hookFault(fault: string): Failed {
  return { command: "git commit", fault, output: "", isOverdue: false };
}
