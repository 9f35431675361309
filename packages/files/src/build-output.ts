import { posix } from "node:path";
import type { ProjectFiles } from "./project-files.ts";

/** Names that tools give their output, and people their own folders too. */
const EITHER = /^(?:build|target|dist|out|coverage|vendor)$/i;
/** At the top of a package, these are output whether or not git is told so. */
const AT_THE_TOP = /^(?:dist|coverage|vendor)$/i;
const MANIFEST = /^(?:package\.json|go\.mod|composer\.json|Gemfile|pyproject\.toml|setup\.py)$/;
const LEFT_BY_A_TOOL =
  /^(?:CACHEDIR\.TAG|CMakeCache\.txt|\.rustc_info\.json|classes|intermediates|asset-manifest\.json)$/;
const SOURCES = /(?:^|\/)(?:src|source|lib|app|cmd|internal|pkg|docs?)\//;

/** Whether a folder holds what a build made. Its name alone does not say: `src/build` is source. */
export async function isBuildOutput(files: ProjectFiles, folder: string): Promise<boolean> {
  const [parent, name] = [posix.dirname(folder), posix.basename(folder)];
  if (!EITHER.test(name)) return false;
  const has = async (place: string, pattern: RegExp): Promise<boolean> =>
    (await files.listIfReadable(place)).some((entry) => pattern.test(entry.name));
  if (await has(folder, LEFT_BY_A_TOOL)) return true;
  const isTop = parent === "." || (await has(parent, MANIFEST));
  if (!isTop && SOURCES.test(folder)) return false;
  return (isTop && AT_THE_TOP.test(name)) || isIgnored(files, folder);
}

/** By the plain lines of the `.gitignore` files beside it and at the root. */
async function isIgnored(files: ProjectFiles, folder: string): Promise<boolean> {
  const name = posix.basename(folder);
  for (const home of new Set([posix.dirname(folder), "."])) {
    const path = posix.relative(home, folder);
    const lines = ((await files.peek(posix.join(home, ".gitignore"))) ?? "").split("\n");
    const naming = lines
      .map((line) => line.trim().replace(/\/\**$/, ""))
      .findLast((line) => [name, `**/${name}`, path, `/${path}`].includes(line.replace(/^!/, "")));
    if (naming) return !naming.startsWith("!");
  }
  return false;
}
