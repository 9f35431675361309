import { join } from "node:path";
import { disk, isWithin } from "@stepwright/files";
import { listSome } from "@stepwright/parser";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { isCopy, isRecord } from "../worktrees/keep.ts";
import { citationsOf } from "./evidence.ts";

/** Names what the builder's folder has and the checks' copy lacks, since the checks may well pass for the builder. */
export async function describeLeftOut(ship: Ship, story: Story, work: Work): Promise<string | false> {
  const { yard } = ship;
  const worktree = yard.builder(work.slot);
  const note = await worktree.note();
  if (!note) return false;
  const storyFile = yard.paths.inWorktree(story.file ?? "");
  const left: string[] = [];
  for (const path of [...(await worktree.untracked()), ...(await worktree.touched())]) {
    const isExpected = note.made.includes(path) || isWithin(path, storyFile) || isRecord(ship, story, path);
    if (!isExpected && !(await isCopy(ship, path))) left.push(yard.paths.shown(path));
  }
  return (
    left.length > 0 &&
    `What you have in ${listSome(left, 10)} is no part of the work, and the checks do not see it: git ignores it, or it may not land.`
  );
}

/** Says where the cited files are, if they were written in the wrong folder. It names no folder, so as to lead to none. */
export async function describeMisplaced(ship: Ship, story: Story, work: Work): Promise<string | false> {
  const { yard, stories } = ship;
  const cited = [...new Set(citationsOf(ship, work).map(({ path }) => path))].filter(
    (path) => isWithin(".", path) && !path.includes("\0"),
  );
  const holds = async (root: string, path: string): Promise<boolean> => (await disk.kind(join(root, path))) === "file";
  const others = stories.flatMap((other) =>
    other !== story && other.work
      ? { root: yard.builder(other.work.slot).root, name: `the folder of story ${other.id}` }
      : [],
  );
  for (const { root, name } of [...others, { root: yard.repository.folder, name: "the person's own checkout" }]) {
    const found: string[] = [];
    for (const path of cited)
      if ((await holds(root, path)) && !(await holds(yard.builder(work.slot).root, path)))
        found.push(yard.paths.shown(path));
    if (found.length > 0)
      return `You cite ${listSome(found)}, which your folder lacks and ${name} has. If you worked there, move all that you wrote to your own folder, and leave none of it behind.`;
  }
  return false;
}
