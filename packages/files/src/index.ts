export { isBuildOutput } from "./build-output.ts";
export { disk, syncFolder, unlessMissing } from "./disk.ts";
export { diskLock, isRunning } from "./disk-lock.ts";
export { textIn } from "./encoding.ts";
export { type FileSystem, type Lock, type Release, whileLocked } from "./file-system.ts";
export { fingerprint } from "./fingerprint.ts";
export { findLinked, type LinkOrigin } from "./links.ts";
export { memoryFileSystem, memoryLock } from "./memory.ts";
export { isBundled, isWithin, stemOf, tidyPath } from "./paths.ts";
export {
  type Invocation,
  invocationOf,
  programFor,
  programPath,
  shellInvocation,
  splitCommand,
  systemProgram,
} from "./programs.ts";
export { type Change, type Consent, explained, ProjectFiles } from "./project-files.ts";
export { isMereEdit, isProseFile, removesWording, shareRemoved, wordingOf } from "./removal.ts";
export { isSecretFile, SAMPLE_GLOBS, SECRET_GLOBS } from "./secret-files.ts";
