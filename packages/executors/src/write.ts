import {
  fingerprint,
  isMereEdit,
  isProseFile,
  type ProjectFiles,
  removesWording,
  shareRemoved,
} from "@stepwright/files";
import type { Job } from "./job.ts";

/** For each project, the texts that have nothing in them but executors' work and what has been backed up. */
const expendable = new WeakMap<ProjectFiles, Set<string>>();

/** How a file is changed: `whole` by handing in all of it, or by an `edit` that quotes what it takes away. */
export type Manner = "whole" | "edit";

/**
 * The one way in which an executor's text reaches a file through us. Marks get their values or stop the write, and
 * what it removes is kept. Says whether the file changed.
 */
export async function writeFor(
  job: Job,
  path: string,
  manner: Manner,
  change: (text: string | undefined) => string,
): Promise<boolean> {
  const { files, secrets } = job.place.surroundings;
  const file = files.localPath(path);
  const changed = await files.update(
    path,
    async (before) => {
      const text = secrets.forFile(change(before), before);
      await keepRemoved(job, file, manner, before, text);
      return text;
    },
    { isLiteral: !HOLDS_VARIABLE.test(file) },
  );
  if (changed) job.wrote(file);
  return changed;
}

/** A workflow's variable that was left in a path, where `users/{id}.yaml` is an ordinary name. */
const HOLDS_VARIABLE = /^\{|\{(?:project[-_]root|date|\w+_(?:folder|artifacts|path))\}/;

/**
 * Backs up a file that an executor takes text from. The copy lies beside the file, with a warning, when the loss may be
 * an oversight. Ordinary changes to code are kept out of the way, in the state folder.
 */
export async function keepRemoved(
  job: Job,
  file: string,
  manner: Manner,
  before: string | undefined,
  after: string,
): Promise<void> {
  // A worktree is a checkout of its own, of which git has every line.
  if (job.request.folder || before === after) return;
  const { files, secrets } = job.place.surroundings;
  const known = expendable.get(files) ?? new Set();
  expendable.set(files, known);
  const nameOf = (text: string): string => `${fingerprint(text)} ${file}`;
  if (before?.trim() && !known.has(nameOf(before))) {
    const share = shareRemoved(before, after);
    if (isProseFile(file) ? !removesWording(before, after) : share === 0) return;
    // Git may be told to ignore a file with secrets, and would not know to ignore a copy beside it.
    const isQuiet = isProseFile(file)
      ? manner === "edit" && isMereEdit(before, after)
      : manner === "edit" || share <= 0.5 || secrets.mask(before) !== before;
    const backup = await files.backUp(file, `${job.context.run}-${job.request.id}`, { text: before, isQuiet });
    if (!isQuiet) job.warn(`The earlier text of ${file} is kept in ${backup}.`);
  }
  known.add(nameOf(after));
}
