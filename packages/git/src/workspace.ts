import { type ProjectFiles, tidyPath } from "@stepwright/files";

const DEPTH = 2;
const NOT_THE_PROJECTS = /^(?:[._]|node_modules$|vendor$|third[_-]party$)/;

/** The repositories that lie in a workspace's folders, or in theirs. Submodules and worktrees are none. */
export async function repositoriesBelow(files: ProjectFiles, folder = ".", depth = DEPTH): Promise<string[]> {
  const found: string[] = [];
  for (const { name, kind } of await files.list(folder).catch(() => [])) {
    const path = tidyPath(folder, name);
    // A link may lead anywhere.
    if (kind !== "folder" || NOT_THE_PROJECTS.test(name) || (await files.realPath(path)) !== path) continue;
    const git = await files.kind(`${path}/.git`).catch(() => undefined);
    if (git === "folder") found.push(path);
    else if (!git && depth > 1) found.push(...(await repositoriesBelow(files, path, depth - 1)));
  }
  return found;
}
