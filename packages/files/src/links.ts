import { posix } from "node:path";
import type { FolderEntry } from "./file-system.ts";
import { isBundled, tidyPath } from "./paths.ts";
import type { ProjectFiles } from "./project-files.ts";

/** Where a link stands: in which file, of the workflow in which folder. */
export interface LinkOrigin {
  file: string;
  folder: string;
  /** The folder of the workflow's module, from which shared steps count. */
  module?: string | undefined;
}

/**
 * The file that a workflow's link means, once its variables are filled. Authors count from the file, the workflow's
 * folder, its module's or the project root. A path that went stale when the workflow moved is found by its longest ending.
 */
export async function findLinked(files: ProjectFiles, target: string, from: LinkOrigin): Promise<string | undefined> {
  const path = tidyPath(target);
  const own = [posix.dirname(from.file), from.folder];
  const parts = path.split("/").filter((part) => part !== "" && part !== "..");
  const endings = parts.slice(1).map((_, index) => parts.slice(index + 1).join("/"));
  const basesOf = (ending: string): string[] => [
    ...own.toReversed(),
    ...(from.module && ending.includes("/") ? [from.module] : []),
  ];
  const candidates = [
    ...(posix.isAbsolute(path) || isBundled(path) ? [] : own.map((base) => tidyPath(base, path))),
    path,
    // `shared/close.md` in a step `close.md` is some other file, however its path ends.
    ...[parts.join("/"), ...endings]
      .flatMap((ending) => basesOf(ending).map((base) => tidyPath(base, ending)))
      .filter((candidate) => candidate !== from.file || parts.at(-2) === from.file.split("/").at(-2)),
  ];
  for (const candidate of new Set(candidates)) {
    if ((await files.kind(candidate)) === "file") return isBundled(candidate) ? candidate : files.localPath(candidate);
  }
  // A link that works on its author's machine may differ from the file in case.
  for (const candidate of candidates.slice(0, own.length)) {
    const folder = posix.dirname(candidate);
    const isSame = ({ name, kind }: FolderEntry): boolean =>
      kind === "file" && name.toLowerCase() === posix.basename(candidate).toLowerCase();
    const found = (await files.list(folder)).find(isSame);
    if (found) return files.localPath(tidyPath(folder, found.name));
  }
  return undefined;
}
