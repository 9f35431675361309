import { posix } from "node:path";
import { isManifest } from "./kinds.ts";
import { type Tree, treesIn } from "./read-trees.ts";

export interface DrawnFile {
  path: string;
  /** The remark beside it. */
  purpose: string;
}

const AT_A_ROOT = /^(?:readme\.md|\.gitignore|\.github|src)$/i;

/**
 * The files of the source trees that some Markdown draws in fences, by their paths from the project's root. A tree
 * whose place cannot be told is left out. `existing` are the project's files.
 */
export function filesDrawn(lines: readonly string[], existing: readonly string[]): DrawnFile[] {
  const folders = new Set(existing.flatMap((path) => /^[^/]+(?=\/)/.exec(path) ?? []));
  const files = new Map<string, DrawnFile>();
  let project: string | undefined;
  for (const tree of treesIn(lines)) {
    const place = placeOf(tree, folders, project);
    if (place === undefined) continue;
    if (place === "" && tree.top !== "") project ??= tree.top;
    for (const { path: own, purpose, isFolder } of tree.entries) {
      const path = posix.join(place, own);
      if (path.startsWith("..")) continue;
      if (!isFolder && !files.has(path)) files.set(path, { path, purpose });
      for (let at = isFolder ? path : posix.dirname(path); at !== "."; at = posix.dirname(at)) folders.add(at);
    }
  }
  return [...files.values()];
}

/** The folder that a tree's entries are in. `project` is the top of an earlier tree that drew the whole. */
function placeOf(tree: Tree, folders: ReadonlySet<string>, project: string | undefined): string | undefined {
  const { top, captions } = tree;
  const given = captions.find((path) => folders.has(path) || path.includes("/"));
  if (given && !`${top}/`.startsWith(`${given}/`))
    return `/${given}`.endsWith(`/${top}`) ? given : posix.join(given, top);
  if (top === "" || folders.has(top.replace(/\/.*/, ""))) return top;
  if (project === undefined) return isProject(tree, folders) ? "" : top;
  if (`${top}/`.startsWith(`${project}/`)) return top.slice(project.length + 1);
  // `src/` may be that of any package.
  const [only, ...others] = [...folders].filter((folder) => folder.endsWith(`/${top}`) && top !== "src");
  return others.length === 0 ? only : undefined;
}

/** A tree usually hangs from the project's name, which is no part of its paths. */
function isProject({ top, entries }: Tree, folders: ReadonlySet<string>): boolean {
  const children = entries.map(({ path }) => path.replace(/\/.*/, ""));
  return !top.includes("/") && children.some((name) => isManifest(name) || AT_A_ROOT.test(name) || folders.has(name));
}
