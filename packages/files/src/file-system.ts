export type EntryKind = "file" | "folder";

export interface FolderEntry {
  name: string;
  kind: EntryKind;
  /** Set when the name is a link, whose `kind` is that of what it leads to. */
  isLink?: boolean;
}

/** All that Stepwright needs of a disk. Paths are absolute. */
export interface FileSystem {
  /** Set where the paths are those of the machine's own disk, so that git can be run in them. */
  readonly isDisk?: boolean;
  /** Undefined when there is no such file. */
  read(path: string): Promise<Uint8Array | undefined>;
  /** Empty when there is no such folder. */
  list(path: string): Promise<FolderEntry[]>;
  kind(path: string): Promise<EntryKind | undefined>;
  /** The path with its links followed, whether or not its last parts exist yet. */
  realPath(path: string): Promise<string>;
  /**
   * Replaces the file all at once and durably, making its folders. The caller holds the file's lock. A copy of an
   * `original` gets its permissions, or the owner's alone if that is gone.
   */
  write(path: string, bytes: Uint8Array, original?: string): Promise<void>;
  /** Without this, a file that is to be removed is emptied. */
  remove?(path: string): Promise<void>;
  /** When a file last changed, in milliseconds. Without this, its age is not known. */
  modifiedAt?(path: string): Promise<number | undefined>;
}

export type Release = () => Promise<void>;

/** Waits until nobody else holds the name. */
export type Lock = (name: string) => Promise<Release>;

export async function whileLocked<T>(lock: Lock, name: string, work: () => Promise<T>): Promise<T> {
  const release = await lock(name);
  try {
    return await work();
  } finally {
    await release();
  }
}
