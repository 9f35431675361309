import { resolve, sep } from "node:path";
import type { FileSystem, FolderEntry, Lock } from "./file-system.ts";
import { entriesBelow } from "./paths.ts";

/** A file system that lives in a map, starting with `files` laid out below `root`. */
export function memoryFileSystem(root: string, files: Record<string, string | Uint8Array> = {}): FileSystem {
  const contents = new Map<string, Uint8Array>(
    Object.entries(files).map(([path, content]) => [resolve(root, path), Buffer.from(content)]),
  );
  const below = (folder: string): FolderEntry[] =>
    entriesBelow(folder.endsWith(sep) ? folder : folder + sep, contents.keys(), sep);

  return {
    read: async (path) => contents.get(path),
    list: async (path) => below(path),
    realPath: async (path) => path,
    async kind(path) {
      if (contents.has(path)) return "file";
      return below(path).length > 0 ? "folder" : undefined;
    },
    remove: async (path) => void contents.delete(path),
    async write(path, bytes) {
      contents.set(path, bytes);
    },
  };
}

/** Locks within one process. */
export function memoryLock(): Lock {
  const queues = new Map<string, Promise<void>>();
  return async (name) => {
    const ahead = queues.get(name);
    let letNextIn = (): void => {};
    const turn = new Promise<void>((done) => {
      letNextIn = done;
    });
    queues.set(name, turn);
    await ahead;
    return async () => {
      if (queues.get(name) === turn) queues.delete(name);
      letNextIn();
    };
  };
}
