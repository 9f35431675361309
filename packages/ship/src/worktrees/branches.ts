import { rm } from "node:fs/promises";
import { join } from "node:path";
import { fingerprint } from "@stepwright/files";
import { StepwrightError } from "@stepwright/parser";
import type { RunRecord, Story } from "../state.ts";
import type { Yard } from "./yard.ts";

export const BRANCH_PREFIX = "stepwright/";

/** The branch that keeps a story's unlanded work. An id is anyone's text, so an odd one gives way to a number. */
export function keptBranch({ branch }: RunRecord, { id, index, key }: Story, stories: readonly Story[]): string {
  const isPlain = /^[a-z\d]+(?:[.-][a-z\d]+)*$/i.test(id) && !id.endsWith(".lock");
  const isOnly = stories.findIndex((other) => other.id === id) === index;
  return `${branch}-${isPlain && isOnly ? id : fingerprint(key)}`;
}

/** Points one of the run's branches at a commit, or deletes it. Git refuses where someone has it checked out. */
export function setBranch(yard: Yard, name: string, commit: string | null): Promise<void> {
  return yard.alone(async () => {
    // Only the run's driver writes these, so a lock is what a kill has left.
    await rm(join(yard.gitFolder, "refs", "heads", `${name}.lock`), { force: true });
    const { exit, problem } = await yard.repository.attempt(
      commit ? ["branch", "--force", "--no-track", name, commit] : ["branch", "-D", name],
    );
    if (exit === 0 || !commit) return;
    const remedy = /checked out|used by worktree/.test(problem)
      ? "switch that checkout to another branch"
      : "put that right";
    throw new StepwrightError("git", `${name} cannot be moved (${problem}); ${remedy}, and resume.`);
  });
}

/** Makes the run's branch end at its tip. What someone else had put there gets a branch of its own, and a warning. */
export async function syncBranch(yard: Yard, { branch, tip }: RunRecord): Promise<string | undefined> {
  const { repository } = yard;
  const current = await repository.resolve(`refs/heads/${branch}`);
  if (current === tip) return undefined;
  const displaced =
    current && !(await repository.isAncestor(current, tip)) ? `${branch}-aside-${current.slice(0, 7)}` : undefined;
  if (current && displaced) await setBranch(yard, displaced, current);
  await setBranch(yard, branch, tip);
  return displaced && `Commits that were made on ${branch} by other means are no part of it; ${displaced} keeps them.`;
}
