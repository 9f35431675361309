import type { ProjectFiles } from "@stepwright/files";
import { isInRepository } from "./history.ts";
import { gitIn, gitWithoutFilters, outputOf } from "./run.ts";

/** The full hash of a commit. Undefined with no git, no repository, or no such commit. */
export async function commitOf(files: ProjectFiles, name = "HEAD"): Promise<string | undefined> {
  if (!files.isOnDisk || !/^\w[\w./-]*$/.test(name) || !(await isInRepository(files, files.root))) return undefined;
  const { exit, stdout } = await gitIn(files.root, 10_000)("rev-parse", "--verify", "--quiet", `${name}^{commit}`);
  return exit === 0 ? stdout.trim() : undefined;
}

/** The project's files that differ from HEAD or are new. Without a commit to compare with, there are none. */
export async function uncommittedFiles(files: ProjectFiles): Promise<string[]> {
  if (!(await commitOf(files))) return [];
  const git = await gitWithoutFilters(files.root, 120_000, []);
  const changed = [
    "diff",
    "--name-only",
    "-z",
    "--relative",
    "--no-renames",
    "--ignore-submodules=dirty",
    "HEAD",
    "--",
  ];
  const lists = await Promise.all([git(...changed), git("ls-files", "-z", "--others", "--exclude-standard")]);
  return lists.flatMap((list) => outputOf(list).split("\0")).filter(Boolean);
}
