import { posix } from "node:path";
import { fingerprint, isWithin, type ProjectFiles } from "@stepwright/files";
import { filesSince } from "@stepwright/git";
import { InputError } from "@stepwright/parser";

/** Enough of a project's files to tell later whether work has changed any: one part for each repository in it. */
export type Snapshot = Part[];

type Part =
  // A commit, null before the first, and the fingerprints of the files that differed from it.
  | { folder: string; by: "git"; head: string | null; prints: Record<string, string> }
  // The fingerprint is null for a folder with too many files to read.
  | { folder: string; by: "contents"; print: string | null };

export interface Changes {
  /** Undefined where that cannot be told. */
  any: boolean | undefined;
  /** Those of the files that git can name. */
  paths: string[];
}

/** Tells the story's own papers from the work that it asks for. */
export type IsPaper = (path: string) => boolean;

/** What tools leave behind, and what only running the tests would change. */
const NOT_WORK =
  /(?:^|\/)(?:\.git|\.stepwright|[._]bmad|\.claude|node_modules|__pycache__|\.\w+_cache|\.?venv|coverage)\/|\.(?:bak|log)$/;

export function papersOf(story: string, implementation: string): IsPaper {
  const isFiled = (path: string): boolean =>
    implementation !== "." && isWithin(implementation, path) && /\.(?:md|ya?ml)$/.test(path);
  return (path) => path === story || isFiled(path) || NOT_WORK.test(path);
}

export async function takeSnapshot(files: ProjectFiles, isPaper: IsPaper): Promise<Snapshot> {
  const snapshot: Snapshot = [];
  for (const folder of [".", ...(await innerRepositories(files))]) {
    const found = await filesSince(files, folder);
    if (found)
      snapshot.push({ folder, by: "git", head: found.commit, prints: await printsOf(files, found.paths, isPaper) });
    else snapshot.push({ folder, by: "contents", print: await printOfAll(files, folder, isPaper) });
  }
  return snapshot;
}

export async function changesSince(files: ProjectFiles, before: Snapshot, isPaper: IsPaper): Promise<Changes> {
  const changes: Changes = { any: false, paths: [] };
  for (const part of before) {
    if (part.by === "contents") {
      changes.any ||= part.print === null ? undefined : part.print !== (await printOfAll(files, part.folder, isPaper));
      continue;
    }
    const { paths = [] } = (await filesSince(files, part.folder, part.head)) ?? {};
    const now = await printsOf(files, [...paths, ...Object.keys(part.prints)], isPaper);
    changes.paths.push(...Object.keys(now).filter((path) => now[path] !== part.prints[path]));
  }
  return { ...changes, any: changes.paths.length > 0 || changes.any };
}

/** A project may keep its code in repositories of their own, of whose files the outer one says nothing. */
async function innerRepositories(files: ProjectFiles): Promise<string[]> {
  const folders = (await files.list(".")).flatMap(({ name, kind }) => (kind === "folder" ? name : []));
  const marks = await Promise.all(folders.map((folder) => files.kind(posix.join(folder, ".git"))));
  return folders.filter((_, index) => marks[index]);
}

async function printsOf(
  files: ProjectFiles,
  paths: readonly string[],
  isPaper: IsPaper,
): Promise<Record<string, string>> {
  const prints: [string, string][] = [];
  // One at a time, since a project may have more files than may be open at once.
  for (const path of new Set(paths)) {
    if (isPaper(path) || (await files.kind(path)) === "folder") continue;
    prints.push([path, fingerprint(String(await files.peek(path)))]);
  }
  return Object.fromEntries(prints);
}

async function printOfAll(files: ProjectFiles, folder: string, isPaper: IsPaper): Promise<string | null> {
  try {
    const paths = await files.walk(folder, (name) => NOT_WORK.test(`${name}/`));
    return fingerprint(JSON.stringify(await printsOf(files, paths, isPaper)));
  } catch (error) {
    if (error instanceof InputError && error.code === "too-many-files") return null;
    throw error;
  }
}
