import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { StepwrightError } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { isManifest, isSourceFolder, isSourceName } from "./kinds.ts";

/** Whether an ignore file has a word on a path from the project's root: true to ignore it, false to take it back. */
type IgnoreFile = (path: string) => boolean | undefined;

export interface Sources {
  /** The shallowest first. */
  paths: readonly string[];
  /**
   * False for one of them that git ignores or the policy protects. Asking costs more than listing, so it is left
   * until a file is about to be read or named. Folders have been asked about already.
   */
  allows(path: string): boolean;
}

const MOST_LISTED = 200_000;
/**
 * With no `.gitignore` to say so, these are taken for what a build leaves, at the top of a package. `isBuildOutput`
 * wants evidence, since its searches must lose no document. Here git's whole rules decide where there are any, and a
 * name alone will do where there are none, since compiled copies would be ranked beside their source.
 */
const PRESUMED_BUILT = /^(?:build|out|target|obj|coverage|htmlcov|_build)$/;

/**
 * The project's source files. Git itself is not needed.
 * Links are not followed: they lead to a file that is listed anyway, or out of the project.
 */
export async function listSources({ files, layout }: Survey, isProtected: (path: string) => boolean): Promise<Sources> {
  const rules = new Map<string, IgnoreFile[]>();
  const documents = new Set([layout.output, layout.planning, layout.implementation]);
  const sources: string[] = [];
  const folders = [{ folder: "", above: await ignoreFilesAbove(files) }];
  for (const { folder, above } of folders) {
    const prefix = folder && `${folder}/`;
    const entries = await files.list(folder || ".").catch(unreadable);
    // Whatever it is called, this is a Python environment.
    if (folder !== "" && entries.some(({ name }) => name === "pyvenv.cfg")) continue;
    const isTop = (): boolean => folder === "" || entries.some(({ name }) => isManifest(name));
    const own = entries.some(({ name }) => name === ".gitignore") && (await files.peek(`${prefix}.gitignore`));
    const ignoreFiles = own ? [await ignoreFile(own, (path) => path.slice(prefix.length)), ...above] : above;
    rules.set(prefix, ignoreFiles);
    for (const { name, kind, isLink } of entries) {
      const path = prefix + name;
      // A line break or a backtick in a name would break out of the story's list.
      if (isLink || /[\p{Cc}`]/u.test(name)) continue;
      if (kind === "file") {
        if (isSourceName(name)) sources.push(path);
      } else if (isSourceFolder(name, folder) && !documents.has(path) && !isProtected(path)) {
        const isForeign = name === "vendor" || (ignoreFiles.length === 0 && PRESUMED_BUILT.test(name));
        const isLeftOut = (isForeign && isTop()) || isIgnored(ignoreFiles, `${path}/`);
        if (!isLeftOut && folders.length < MOST_LISTED) folders.push({ folder: path, above: ignoreFiles });
      }
    }
    if (sources.length >= MOST_LISTED) break;
  }
  // A planned file's folder may not exist yet.
  const rulesFor = (path: string): IgnoreFile[] => {
    const prefix = path.slice(0, path.lastIndexOf("/") + 1);
    return rules.get(prefix) ?? (prefix ? rulesFor(prefix.slice(0, -1)) : []);
  };
  return {
    paths: sources.slice(0, MOST_LISTED),
    allows: (path) => !isIgnored(rulesFor(path), path) && !isProtected(path),
  };
}

/** The nearest file that speaks of a path decides. */
function isIgnored(nearestFirst: readonly IgnoreFile[], path: string): boolean {
  for (const verdictOn of nearestFirst) {
    const verdict = verdictOn(path);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

async function ignoreFile(text: string, relative: (path: string) => string): Promise<IgnoreFile> {
  const { default: ignore } = await import("ignore");
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  return (path) => {
    const { ignored, unignored } = rules.test(relative(path));
    return ignored || (unignored ? false : undefined);
  };
}

/** A project may be one folder of a repository, whose own rules reach into it. */
async function ignoreFilesAbove(files: ProjectFiles): Promise<IgnoreFile[]> {
  const parts = files.root.split(/[\\/]/).filter(Boolean);
  const found: IgnoreFile[] = [];
  for (let up = 0; up < parts.length; up++) {
    const at = (name: string): string => posix.join("../".repeat(up), name);
    const relative = (path: string): string => [...parts.slice(parts.length - up), path].join("/");
    const isTop = (await files.kind(at(".git")).catch(() => undefined)) !== undefined;
    for (const name of [...(up > 0 ? [".gitignore"] : []), ...(isTop ? [".git/info/exclude"] : [])]) {
      const text = await files.peek(at(name));
      if (!text || !/^[^#\s]/m.test(text)) continue;
      const rules = await ignoreFile(text, relative);
      // A project that its surroundings ignore, such as one below a home folder under git, is no part of them.
      if (up > 0 && rules("")) return [];
      found.push(rules);
    }
    if (isTop) return found;
  }
  return [];
}

function unreadable(error: unknown): [] {
  if (error instanceof StepwrightError) return [];
  throw error;
}
