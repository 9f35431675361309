import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { unlessMissing } from "@stepwright/files";
import { JOURNAL } from "./journal.ts";
import { STATE_FOLDER } from "./state-folder.ts";

/** Of the runs in a project's own folder, the one whose journal was written last. */
export async function lastRunIn(root: string): Promise<string | undefined> {
  const runs = join(root, STATE_FOLDER, "runs");
  const entries = (await unlessMissing(readdir(runs, { withFileTypes: true }))) ?? [];
  const written = await Promise.all(
    entries
      .filter((entry) => entry.isDirectory())
      .map(async ({ name }) => ({ name, at: (await unlessMissing(stat(join(runs, name, JOURNAL))))?.mtimeMs ?? 0 })),
  );
  return written.filter(({ at }) => at > 0).sort((a, b) => b.at - a.at)[0]?.name;
}
