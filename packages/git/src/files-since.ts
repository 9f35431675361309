import { posix, resolve } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { gitWithoutFilters } from "./run.ts";

/**
 * The files below a folder that differ from a commit or are new, by their paths in the project. The commit is HEAD
 * unless one is given, and null before the first. Undefined where git does not watch the folder.
 */
export async function filesSince(
  files: ProjectFiles,
  folder: string,
  since?: string | null,
): Promise<{ commit: string | null; paths: string[] } | undefined> {
  if (!files.isOnDisk) return undefined;
  const git = await gitWithoutFilters(resolve(files.root, folder), 120_000, []);
  const head = async (): Promise<string | null> =>
    (await git("rev-parse", "--verify", "--quiet", "HEAD")).stdout.trim() || null;
  const commit = since === undefined ? await head() : since;
  const lists = await Promise.all([
    git("ls-files", "-z"),
    git("ls-files", "-z", "--others", "--exclude-standard"),
    ...(commit
      ? [git("diff", "--name-only", "-z", "--relative", "--no-renames", "--ignore-submodules=dirty", commit, "--")]
      : []),
  ]);
  const [tracked = [], added = [], changed = tracked] = lists.map(({ stdout }) => stdout.split("\0").filter(Boolean));
  // A repository that knows none of the folder's files ignores it.
  if (lists.some(({ exit }) => exit !== 0) || tracked.length + added.length === 0) return undefined;
  return { commit, paths: [...changed, ...added].map((path) => posix.join(folder, path)) };
}
