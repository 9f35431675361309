import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { disk, diskLock, explained, type Lock } from "@stepwright/files";

export const STATE_FOLDER = ".stepwright";
export const IGNORE_ALL = "*\n";

/** Every write takes a lock first, so this is where the state folder is made, and told to ignore itself. */
export function stateFolderLock(root: string): Lock {
  const folder = join(root, STATE_FOLDER);
  const lock = diskLock(join(folder, "locks"));
  let isPrepared = false;
  const take: Lock = async (name) => {
    if (!isPrepared && !(await disk.read(join(folder, ".gitignore")))?.length) {
      await mkdir(folder, { recursive: true });
      await writeFile(join(folder, ".gitignore"), IGNORE_ALL);
    }
    isPrepared = true;
    return lock(name);
  };
  return (name) => explained("written", STATE_FOLDER, take(name));
}
