import { type ProjectFiles, tidyPath } from "@stepwright/files";
import { isInRepository } from "./history.ts";

const DEPTH = 2;
const NOT_THE_PROJECTS = /^(?:[._]|node_modules$|vendor$|third[_-]party$)/;

/** The repositories that lie in a workspace's folders, or in theirs. Submodules and worktrees count where there is no other. */
export async function repositoriesBelow(files: ProjectFiles): Promise<string[]> {
  const found = await search(files, ".", DEPTH);
  const whole = found.filter(({ isLinked }) => !isLinked);
  return (whole.length > 0 || (await isInRepository(files, files.root)) ? whole : found).map(({ path }) => path);
}

async function search(
  files: ProjectFiles,
  folder: string,
  depth: number,
): Promise<{ path: string; isLinked: boolean }[]> {
  const found = [];
  for (const { name, kind } of await files.list(folder).catch(() => [])) {
    const path = tidyPath(folder, name);
    // A link may lead anywhere.
    if (kind !== "folder" || NOT_THE_PROJECTS.test(name) || (await files.realPath(path)) !== path) continue;
    const git = await files.kind(`${path}/.git`).catch(() => undefined);
    if (git) found.push({ path, isLinked: git === "file" });
    else if (depth > 1) found.push(...(await search(files, path, depth - 1)));
  }
  return found;
}
