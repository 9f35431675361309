import { posix } from "node:path";
import type { EntryKind, FolderEntry } from "./file-system.ts";

/** A path in its one spelling: `/` between the parts, and no `.`, `..` or slash that could be left out. */
export function tidyPath(...parts: string[]): string {
  const path = posix.join(...parts.map((part) => part.replaceAll("\\", "/")));
  return path.length > 1 && path.endsWith("/") ? path.slice(0, -1) : path;
}

/** Whether a path relative to the project root is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  if (folder === ".") return !/^(?:\.\.(?:\/|$)|\/|[A-Za-z]:)/.test(path);
  return path === folder || path.startsWith(`${folder}/`);
}

/** A file's name without its folder and extension. */
export function stemOf(path: string): string {
  return posix.parse(path).name;
}

/** Whether a path names a file that ships with the program. */
export function isBundled(path: string): boolean {
  return path.startsWith("builtin:");
}

/** What a folder holds, given nothing but the paths of all files. */
export function entriesBelow(prefix: string, paths: Iterable<string>, separator: string): FolderEntry[] {
  const kinds = new Map<string, EntryKind>();
  for (const path of paths) {
    if (!path.startsWith(prefix)) continue;
    const [name = "", more] = path.slice(prefix.length).split(separator);
    kinds.set(name, more ? "folder" : "file");
  }
  return Array.from(kinds, ([name, kind]) => ({ name, kind }));
}
