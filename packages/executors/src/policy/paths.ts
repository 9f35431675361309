import { readlink } from "node:fs/promises";
import { dirname, relative, resolve } from "node:path";
import { type FileSystem, isWithin, tidyPath } from "@stepwright/files";
import { type IsProtected, protectedBy } from "./protected.ts";

const MOST_LINKS = 40;

/** Says why a path is out of bounds, or gives undefined. */
export type PathCheck = (path: string) => Promise<"is outside the project" | "is protected" | undefined>;

/** A path is judged by its name, and by each place that its links lead to. */
export function pathCheck(root: string, system: FileSystem, patterns: readonly string[]): PathCheck {
  let matcher: Promise<IsProtected> | undefined;
  const realRoot = system.realPath(root);

  return async (path) => {
    matcher ??= protectedBy(patterns);
    const isProtected = await matcher;
    const given = resolve(root, path);
    // Another program follows `link/..` on the disk, where `resolve` would only drop both.
    const places = await Promise.all([given, await walked(system, root, path)].map((each) => target(system, each)));
    const home = await realRoot;
    const real = places.map((place) => tidyPath(relative(home, place)));
    if (!real.every((place) => isWithin(".", place))) return "is outside the project";
    return [tidyPath(relative(root, given)), ...real].some((place) => isProtected(place)) ? "is protected" : undefined;
  };
}

async function walked(system: FileSystem, root: string, path: string): Promise<string> {
  const [first = "", ...rest] = path.split(/(?<=^|[\\/])\.\.(?=[\\/]|$)/);
  let place = resolve(root, first);
  for (const part of rest) place = resolve(dirname(await system.realPath(place)), `.${part}`);
  return place;
}

/** Where a write would land: a link whose target does not exist yet leads somewhere too. */
async function target(system: FileSystem, path: string, links = 0): Promise<string> {
  const real = await system.realPath(path);
  const link = links < MOST_LINKS && (await readlink(real).catch(() => undefined));
  return link ? target(system, resolve(dirname(real), link), links + 1) : real;
}
