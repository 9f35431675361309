import { posix } from "node:path";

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
