import { posix } from "node:path";
import { isBundled, tidyPath } from "./paths.ts";
import type { ProjectFiles } from "./project-files.ts";

/** Where a link stands: in which file, of the workflow in which folder. */
export interface LinkOrigin {
  file: string;
  folder: string;
}

/**
 * The file that a workflow's link means, once its variables are filled. Authors count from the file, the workflow's
 * folder or the project root. A path that went stale when the workflow moved is found by its longest ending.
 */
export async function findLinked(files: ProjectFiles, target: string, from: LinkOrigin): Promise<string | undefined> {
  const path = tidyPath(target);
  const own = [posix.dirname(from.file), from.folder];
  const parts = path.split("/").filter((part) => part !== "" && part !== "..");
  const endings = parts.slice(1).map((_, index) => parts.slice(index + 1).join("/"));
  const candidates = [
    ...(posix.isAbsolute(path) || isBundled(path) ? [] : own.map((base) => tidyPath(base, path))),
    path,
    ...[parts.join("/"), ...endings].flatMap((ending) => own.toReversed().map((base) => tidyPath(base, ending))),
  ];
  for (const candidate of new Set(candidates)) {
    if ((await files.kind(candidate)) === "file") return isBundled(candidate) ? candidate : files.localPath(candidate);
  }
  return undefined;
}
