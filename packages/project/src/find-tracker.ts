import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { listSome } from "@stepwright/parser";

const TRACKER_NAME = /^sprint-status\.ya?ml$/i;
/** A tracker that a team keeps beside the usual one, such as `sprint-status-phase-2.yaml`. */
const OTHER_NAME = /sprint[-_]status.*\.ya?ml$/i;
const NOT_IN_USE = /(?<![a-z])(?:templates?|examples?|samples?|backups?|bak|old|archived?|copy)(?![a-z])/i;
const OPEN_ROW = /^[ \t]+["']?(?!epic)[^\s#]*\d[^\s#]*: *["']?(?:backlog|drafted|ready-for-dev|in-progress|review)\b/m;

/**
 * The tracker of the first folder that has any: the one nearest its top, and of several there the first with work
 * left. A warning names all the others.
 */
export async function findTracker(
  files: ProjectFiles,
  folders: readonly string[],
  filesIn: (folder: string) => Promise<string[]>,
): Promise<{ tracker: string | undefined; warnings: string[] }> {
  const isUsual = (file: string): boolean => TRACKER_NAME.test(posix.basename(file));
  const isInUse = (name: string): boolean => OTHER_NAME.test(name) && !NOT_IN_USE.test(name);
  const found: string[][] = [];
  for (const folder of new Set(folders)) {
    // Once there is a tracker, a folder that cannot be searched for another stops nothing.
    const all = found.flat().some(isUsual) ? await filesIn(folder).catch(() => []) : await filesIn(folder);
    found.push(all.filter((file) => isInUse(posix.basename(file))));
  }

  const depthOf = (file: string): number => file.split("/").length;
  const usual = found.find((some) => some.some(isUsual))?.filter(isUsual) ?? [];
  const nearest = usual.filter((file) => usual.every((other) => depthOf(file) <= depthOf(other)));
  const texts = nearest.length > 1 ? await Promise.all(nearest.map((file) => files.peek(file))) : [];
  const tracker = nearest.find((_, index) => OPEN_ROW.test(texts[index] ?? "")) ?? nearest.at(-1);

  const others = [...new Set(found.flat())].filter((file) => file !== tracker);
  const own = tracker && others.length > 0 ? await files.realPath(tracker) : undefined;
  const real = await Promise.all(others.map((file) => files.realPath(file)));
  const unread = others.filter((_, index) => real[index] !== own);
  if (unread.length === 0) return { tracker, warnings: [] };
  const warning = tracker
    ? `There is more than one tracker: ${tracker} is used, and not ${listSome(unread)}. Archive what is over, or name one`
    : `A tracker is found by the name sprint-status.yaml, so ${listSome(unread)} went unread. Rename it, or name it`;
  return { tracker, warnings: [`${warning} as sprint_status, with --set or under \`config\` in stepwright.yaml.`] };
}
