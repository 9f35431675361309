import { InputError } from "@stepwright/parser";

export const MOST_BYTES = 20 * 1024 * 1024;
export const MOST_FILES = 10_000;

export function tooLarge(file: string): InputError {
  return new InputError("too-large", "This file is over the limit of 20 MB; split it, or move it away.", { file });
}

export function tooManyFiles(folder: string): InputError {
  return new InputError(
    "too-many-files",
    "This folder holds over 10,000 files or folders, which is the limit; name a narrower one, or move some out.",
    { file: folder },
  );
}
