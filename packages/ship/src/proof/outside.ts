import { posix, win32 } from "node:path";
import { isWithin } from "@stepwright/files";
import type { Repository } from "@stepwright/git";

const LINK = /^:\d+ 120000 /;

/** The links that a story adds or changes, and that lead out of the repository, each with its target. */
export async function linksOut(repository: Repository, base: string, tree: string): Promise<Map<string, string>> {
  const fields = await repository.list(["diff-tree", "-r", "-z", "--no-renames", base, tree]);
  const links = new Map<string, string>();
  for (const path of fields.filter((_, index) => index % 2 === 1 && LINK.test(fields[index - 1] ?? ""))) {
    const target = (await repository.read(tree, path)) ?? "";
    if (win32.isAbsolute(target) || !isWithin(".", posix.join(posix.dirname(path), target))) links.set(path, target);
  }
  return links;
}

/** The files that a story has made name something in its worktree, which is gone when the run ends. */
export function filesNaming(repository: Repository, base: string, tree: string, worktree: string): Promise<string[]> {
  const options = ["-r", "-z", "--no-renames", "--name-only", "--diff-filter=d"];
  return repository.list(["diff-tree", ...options, `-G${worktree}[/\\]`, base, tree]);
}
