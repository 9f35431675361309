import { outputOf } from "@stepwright/git";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { keepTree } from "./keep.ts";

/** Moves a story's work onto the run's tip. Files that conflict keep git's markers, and are noted in the work. */
export async function moveOntoTip(ship: Ship, story: Story, work: Work): Promise<void> {
  const { tip } = ship.record;
  if (work.base === tip) return;
  const { repository } = ship.yard;
  if (!work.kept) {
    Object.assign(work, { base: tip, tree: await repository.run(["rev-parse", `${tip}^{tree}`]) });
    return ship.save(story);
  }
  const change = await repository.commitTree(work.tree, [work.base], `story ${story.id}\n`);
  const { tree, conflicts } = await ship.yard.withProver(async (prover) => {
    await prover.load(tip, tip);
    const picked = await prover.git.attempt(["-c", "rerere.enabled=false", "cherry-pick", "--no-commit", change]);
    const conflicts = await prover.git.list(["diff-files", "-z", "--name-only", "--diff-filter=U"]);
    if (conflicts.length === 0) outputOf(picked);
    else await prover.git.run(["cherry-pick", "--quit"]);
    return { tree: await prover.stage(conflicts), conflicts };
  });
  await keepTree(ship, story, work, tree, tip);
  work.conflicts = [...new Set([...work.conflicts, ...conflicts])];
  // What the reviewer last saw differs from this by other stories' work too.
  work.review.tree = null;
  if (conflicts.length > 0) work.stage = "build";
  await ship.save(story);
}
