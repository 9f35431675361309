import { access, constants, mkdir, open, readdir, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { EntryKind, FileSystem, FolderEntry } from "./file-system.ts";

/** The machine's own file system. */
export const disk: FileSystem = {
  read: (path) => unlessMissing(readFile(path)),
  kind,
  realPath,
  write,

  async list(path) {
    const entries: FolderEntry[] = [];
    for (const entry of (await unlessMissing(readdir(path, { withFileTypes: true }))) ?? []) {
      const found = entry.isSymbolicLink() ? await kind(join(path, entry.name)) : kindOf(entry);
      if (found) entries.push({ name: entry.name, kind: found });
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
    if (["ENOENT", "ENOTDIR", "EISDIR", "ELOOP", "ENAMETOOLONG"].includes(errorCode(error))) return undefined;
    throw error;
  }
}

function kindOf(entry: { isFile(): boolean; isDirectory(): boolean } | undefined): EntryKind | undefined {
  if (entry?.isDirectory()) return "folder";
  return entry?.isFile() ? "file" : undefined;
}

async function kind(path: string): Promise<EntryKind | undefined> {
  return kindOf(await unlessMissing(stat(path)));
}

async function realPath(path: string): Promise<string> {
  const real = await unlessMissing(realpath(path));
  return real ?? (dirname(path) === path ? path : join(await realPath(dirname(path)), basename(path)));
}

async function write(path: string, bytes: Uint8Array): Promise<void> {
  const folder = dirname(path);
  // A fixed name: when a killed write is done again, it uses up the file that it left.
  const temporary = join(folder, `.${basename(path)}.stepwright-tmp`);
  const existing = await unlessMissing(stat(path));
  // Renaming would get past a file that its owner made read-only.
  if (existing) await access(path, constants.W_OK);
  await mkdir(folder, { recursive: true });
  await rm(temporary, { force: true });
  const handle = await open(temporary, "wx");
  try {
    try {
      await handle.writeFile(bytes);
      if (existing) await handle.chmod(existing.mode);
      await handle.datasync();
    } finally {
      await handle.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await syncFolder(folder);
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
