import { basename } from "node:path";
import type { FolderEntry } from "./file-system.ts";

export const QUIET_BACKUPS = ".stepwright/backups";

export interface BackupOptions {
  /** An earlier text of the file, to keep in place of its present one. */
  text?: string;
  /** Keeps the copy in the state folder, where it is otherwise beside the file. */
  isQuiet?: boolean;
}

/** The name for a copy of these bytes: that of one among `others` that has them already, or else a free one. */
export async function placeForBackup(
  home: string,
  tag: string,
  bytes: Uint8Array | undefined,
  others: readonly FolderEntry[],
  read: (path: string) => Promise<Uint8Array | undefined>,
): Promise<{ backup: string; isNew: boolean }> {
  const isSame = (kept: Uint8Array | undefined): boolean =>
    !bytes || (kept !== undefined && Buffer.compare(bytes, kept) === 0);
  const own = basename(home);
  for (const { name } of others.filter(({ name }) => name.startsWith(`${own}.`) && name.endsWith(".bak"))) {
    const backup = home + name.slice(own.length);
    if (isSame(await read(backup))) return { backup, isNew: false };
  }
  for (let copy = 1; ; copy++) {
    const backup = `${home}.${tag}${copy > 1 ? `-${copy}` : ""}.bak`;
    const kept = await read(backup);
    if (!kept || isSame(kept)) return { backup, isNew: !kept };
  }
}
