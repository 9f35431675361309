export { disk, syncFolder, unlessMissing } from "./disk.ts";
export { diskLock } from "./disk-lock.ts";
export { type FileSystem, type Lock, type Release, whileLocked } from "./file-system.ts";
export { memoryFileSystem, memoryLock } from "./memory.ts";
export { isWithin, stemOf, tidyPath } from "./paths.ts";
export { explained, ProjectFiles } from "./project-files.ts";
