import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { access, constants, mkdir, open, rename, rm } from "node:fs/promises";
import { basename, dirname, join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { EntryKind, FileSystem, FolderEntry } from "./file-system.ts";
import { MOST_BYTES } from "./limits.ts";

const OWNER_ONLY = 0o600;
const MISSING = ["ENOENT", "ENOTDIR", "EISDIR", "ELOOP", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"];
const IN_USE = ["EPERM", "EACCES", "EBUSY"];
const RENAME_PATIENCE_MS = 5_000;
const MAY_IGNORE_CASE = process.platform === "win32" || process.platform === "darwin";

/** The machine's own file system. It reads synchronously: a trip through the thread pool costs more than the read. */
export const disk: FileSystem = {
  isDisk: true,
  kind: async (path) => kindOf(statOf(path)),
  realPath: async (path) => realPath(path),
  modifiedAt: async (path) => statOf(path)?.mtimeMs,
  write,
  remove: (path) => rm(path, { force: true }),

  async read(path) {
    const stats = statOf(path);
    // A pipe or a device would be read for ever.
    if (!stats?.isFile()) return undefined;
    if (stats.size > MOST_BYTES) throw Object.assign(new Error(`${path} is too large to read`), { code: "EFBIG" });
    return ifPresent(() => readFileSync(path));
  },

  async list(path) {
    // Many folders that are asked for are not there, and an error costs far more than asking first.
    if (!statOf(path)?.isDirectory()) return [];
    const entries: FolderEntry[] = [];
    for (const entry of ifPresent(() => readdirSync(path, { withFileTypes: true })) ?? []) {
      const isLink = entry.isSymbolicLink();
      const kind = kindOf(isLink ? statOf(join(path, entry.name)) : entry);
      if (kind) entries.push({ name: entry.name, kind, ...(isLink && { isLink }) });
    }
    return entries;
  },
};

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export async function unlessMissing<T>(attempt: Promise<T>): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (MISSING.includes(errorCode(error))) return undefined;
    throw error;
  }
}

function ifPresent<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (MISSING.includes(errorCode(error))) return undefined;
    throw error;
  }
}

function kindOf(entry: { isFile(): boolean; isDirectory(): boolean } | undefined): EntryKind | undefined {
  if (entry?.isDirectory()) return "folder";
  return entry?.isFile() ? "file" : undefined;
}

function statOf(path: string): Stats | undefined {
  return ifPresent(() => statSync(path, { throwIfNoEntry: false }));
}

function realPath(path: string): string {
  const real = ifPresent(() => realpathSync.native(path));
  return real ?? (dirname(path) === path ? path : join(realPath(dirname(path)), basename(path)));
}

async function write(path: string, bytes: Uint8Array, original?: string): Promise<void> {
  const folder = dirname(path);
  // A fixed name: when a killed write is done again, it uses up the file that it left.
  const temporary = join(folder, `.${basename(path)}.stepwright-tmp`);
  const existing = statOf(path);
  // Renaming would get past a file that its owner made read-only.
  if (existing) await access(path, constants.W_OK);
  await mkdir(folder, { recursive: true });
  await rm(temporary, { force: true });
  const mode = original ? (statOf(original)?.mode ?? OWNER_ONLY) & 0o666 : existing?.mode;
  // From the start, so that a private text is at no moment open to others.
  const handle = await open(temporary, "wx", mode);
  try {
    try {
      await handle.writeFile(bytes);
      if (mode !== undefined) await handle.chmod(mode);
      await handle.datasync();
    } finally {
      await handle.close();
    }
    await replace(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await syncFolder(folder);
}

/** Windows refuses to rename over a file that anyone has open, as editors and virus scanners do for a moment. */
async function replace(temporary: string, path: string): Promise<void> {
  const deadline = Date.now() + RENAME_PATIENCE_MS;
  for (let wait = 10; ; wait = Math.min(2 * wait, 200)) {
    try {
      return await rename(temporary, path);
    } catch (error) {
      if (process.platform !== "win32" || !IN_USE.includes(errorCode(error)) || statOf(path)?.isDirectory())
        throw error;
      if (Date.now() > deadline) throw Object.assign(new Error(`${path} is in use`), { code: "EBUSY" });
    }
    await sleep(wait);
  }
}

/** A path below a folder in the case that the disk has, so that one file has one name where case is ignored. */
export function asSpelt(folder: string, path: string): string {
  if (!MAY_IGNORE_CASE) return path;
  try {
    const real = relative(realPath(folder), realPath(join(folder, path)));
    return real.toLowerCase() === path.toLowerCase() ? real : path;
  } catch {
    // Whoever goes on to use the path is told what is wrong with it.
    return path;
  }
}

/** Makes a new name in the folder survive a power cut. Windows cannot open a folder, and does not need to. */
export async function syncFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder, "r");
  try {
    await handle.sync();
  } catch (error) {
    if (!["EINVAL", "ENOTSUP"].includes(errorCode(error))) throw error;
  } finally {
    await handle.close();
  }
}
