import { lstat } from "node:fs/promises";
import { resolve } from "node:path";
import { unlessMissing } from "@stepwright/files";
import type { Ship } from "../ship.ts";

const MOST_WATCHED = 500;
const HEAD = "its HEAD";

/** What is uncommitted in the person's checkout, each with its size and time. */
export async function lookAtCheckout({
  yard: { repository, paths },
  record,
  files,
  settings,
}: Ship): Promise<Record<string, string>> {
  const [rows, head = ""] = await Promise.all([
    repository.list(["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all"]),
    repository.resolve("HEAD"),
  ]);
  const { plans } = record;
  const watched = new Map(rows.map((row) => [paths.shown(row.slice(3)), resolve(repository.folder, row.slice(3))]));
  if (plans.areInPlace && plans.tracker) watched.set(plans.tracker, resolve(files.root, plans.tracker));
  // Stories that land meanwhile change the plans themselves.
  const isOurs = (path: string): boolean =>
    plans.areInPlace &&
    settings.parallel > 1 &&
    [...plans.owned, ...plans.storyFolders].some((own) => path.startsWith(own));
  const entries = [...watched]
    .filter(([name]) => !isOurs(name))
    .slice(0, MOST_WATCHED)
    .map(async ([name, path]) => {
      const found = await unlessMissing(lstat(path));
      return [name, `${found?.size} ${found?.mtimeMs}`];
    });
  return { ...Object.fromEntries(await Promise.all(entries)), [HEAD]: head };
}

export function differences(before: Record<string, string>, after: Record<string, string>): string[] {
  return Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
}
