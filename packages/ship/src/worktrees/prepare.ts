import { cp } from "node:fs/promises";
import { join, posix, relative, resolve } from "node:path";
import { isSecretFile, tidyPath, unlessMissing } from "@stepwright/files";
import { topFiles } from "../checks/choose.ts";
import { findSetup } from "../checks/find.ts";
import { type Failed, runAll } from "../checks/run-all.ts";
import { Pause, type Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { stampOf } from "./keep.ts";
import type { Worktree } from "./worktree.ts";

/** Files that say what a project depends on. */
const MANIFEST =
  /^(?:package(?:-lock)?\.json|pnpm-(?:lock|workspace)\.yaml|.*\.lockb?|pyproject\.toml|requirements.*\.txt|Gemfile|composer\.json|go\.(?:mod|sum)|Cargo\.toml|\.gitmodules)$/;

/** Runs the set-up in a worktree that has just been given this tree, unless it ran there for the same dependencies. */
export async function setUp(ship: Ship, worktree: Worktree, tree: string): Promise<Failed | undefined> {
  const { record, yard } = ship;
  const setup = record.findsSetup ? await findSetup(await topFiles(yard.repository, tree, yard.paths)) : record.setup;
  if (setup.length === 0) return undefined;
  const { setUpFor } = (await worktree.note()) ?? {};
  const changes = setUpFor ? await yard.repository.changes(setUpFor, tree).catch(() => undefined) : undefined;
  if (changes && !changes.some(({ path }) => MANIFEST.test(posix.basename(path)))) return undefined;
  await worktree.amend({ setUpFor: null });
  const failed = await runAll(ship, worktree, setup);
  if (failed) return failed;
  await worktree.amend({ setUpFor: tree, made: await worktree.untracked() });
  // What it has rewritten, such as a lockfile, is nobody's work.
  if ((await worktree.touched()).length > 0) await worktree.git.run(["checkout-index", "--all", "--force", "--index"]);
  return undefined;
}

/** A story's worktree with its work in it. That is already so, unless the story is new there or the folder was lost. */
export async function builderFor(ship: Ship, story: Story, work: Work): Promise<Worktree> {
  const worktree = ship.yard.builder(work.slot);
  const holds = stampOf(story, work);
  if ((await worktree.note())?.holds === holds) return worktree;
  await worktree.load(work.base, work.tree);
  const failed = await setUp(ship, worktree, work.tree);
  // On work that has been begun, the builder may be the one who can mend it.
  if (failed && !work.kept)
    throw new Pause(
      "setup-failed",
      `The set-up \`${failed.command}\` ${failed.fault} in ${worktree.folder}.`,
      failed.output,
    );
  await carryPlans(ship, worktree);
  await ship.yard.noteProject(ship.files.root);
  if (story.file && work.text)
    await ship.host.filesIn(worktree.folder).update(ship.yard.paths.inFolder(story.file), () => work.text);
  await worktree.amend({ holds });
  return worktree;
}

/** Copies, where a link would let an executor change the originals. */
async function carryPlans({ record, files, yard }: Ship, worktree: Worktree): Promise<void> {
  const filter = (path: string): boolean => !isSecretFile(tidyPath(relative(files.root, path)));
  for (const path of record.plans.carried) {
    const copy = join(worktree.root, yard.paths.inWorktree(path));
    await unlessMissing(cp(resolve(files.root, path), copy, { recursive: true, dereference: true, filter }));
  }
}
