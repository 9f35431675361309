import { lstat } from "node:fs/promises";
import { join, posix } from "node:path";
import { isWithin, stemOf, unlessMissing } from "@stepwright/files";
import { isNamedAsStory } from "@stepwright/sprint";
import { safeLine } from "../records/text.ts";
import type { Site } from "../site.ts";
import type { Story, Work } from "../state.ts";
import { keptBranch, setBranch } from "./branches.ts";

/** What a builder's worktree must hold for its content to be this story's work. */
export function stampOf({ index }: Story, { base }: Work): string {
  return `${index} ${base}`;
}

/** Takes what is in a story's worktree as its work, and keeps that on a branch. Gives the changes that may not land. */
export async function keepWork(site: Site, story: Story, work: Work): Promise<string[]> {
  const worktree = site.yard.builder(work.slot);
  if ((await worktree.note())?.holds !== stampOf(story, work)) return [];
  const { tree, barred } = await worktree.snapshot(
    work.base,
    async (path) => isBarred(site, story, path) || isCopy(site, path),
  );
  if (tree !== work.tree) await keepTree(site, story, work, tree);
  return barred;
}

/** Each attempt is a commit on the one before it, so none is lost. */
export async function keepTree(
  { yard, record, stories }: Site,
  story: Story,
  work: Work,
  tree: string,
  base = work.base,
): Promise<void> {
  const branch = keptBranch(record, story, stories);
  const earlier = (await yard.repository.resolve(`refs/heads/${branch}`)) ?? work.kept;
  const parents = [...(earlier ? [earlier] : []), ...(earlier && base === work.base ? [] : [base])];
  const kept = await yard.repository.commitTree(tree, parents, `Unlanded work on story ${safeLine(story.id)}\n`);
  await setBranch(yard, branch, kept);
  Object.assign(work, { tree, kept, base });
}

/** Takes in what the person has done to parked work, in its worktree or on its branch, and says whether they did. */
export async function keepMended(site: Site, story: Story, work: Work): Promise<boolean> {
  const { repository } = site.yard;
  const { tree: before, kept } = work;
  const theirs = await repository.resolve(`refs/heads/${keptBranch(site.record, story, site.stories)}`);
  await keepWork(site, story, work);
  if (theirs && kept && theirs !== kept) {
    const paths = (await repository.changes(kept, theirs))
      .map(({ path }) => path)
      .filter((path) => !isBarred(site, story, path));
    await keepTree(site, story, work, await repository.withFilesOf(work.tree, theirs, paths));
    await site.yard.builder(work.slot).release();
  }
  return work.tree !== before;
}

/** Whether a path of the repository is one that only the engine may change. */
export function isRecord({ record: { plans }, yard: { paths } }: Site, story: Story, path: string): boolean {
  if ([...plans.owned, story.file].some((owned) => owned && paths.inWorktree(owned) === path)) return true;
  const isBesideStories = plans.storyFolders.some((folder) => paths.inWorktree(folder) === posix.dirname(path));
  // A project's own workflow keeps its plans and results there too, under any name.
  const holdsNothingElse = plans.specFolder !== null || Boolean(story.work?.nested);
  return isBesideStories && path.endsWith(".md") && (holdsNothingElse || isNamedAsStory(stemOf(path)));
}

function isBarred(site: Site, story: Story, path: string): boolean {
  return site.isProtected(site.yard.paths.shown(path)) || site.isProtected(path) || isRecord(site, story, path);
}

/** Whether it was copied from the person's checkout, where git does not hold it. */
export async function isCopy({ record, yard, files }: Site, path: string): Promise<boolean> {
  for (const carried of record.plans.carried) {
    const copy = yard.paths.inWorktree(carried);
    if (isWithin(copy, path) && (await unlessMissing(lstat(join(files.root, carried, path.slice(copy.length))))))
      return true;
  }
  return false;
}
