import { join } from "node:path";
import { STATE_FOLDER, stateFolderLock } from "@stepwright/engine";
import { disk, fingerprint, whileLocked } from "@stepwright/files";

// A run's own list cannot say what a person has seen: a worker or a script may have moved it, and a prompt's warnings
// are made anew each time. Where this record cannot be read or written, a warning is only shown again.

const VERSION = 1;

/** Gives the test of whether an earlier command has shown the person a warning of this run. */
export async function shownWarnings(root: string, run: string): Promise<(warning: string) => boolean> {
  const shown = await readShown(root, run);
  return (warning) => shown.includes(fingerprint(warning));
}

export async function noteShownWarnings(root: string, run: string, warnings: readonly string[]): Promise<void> {
  if (warnings.length === 0) return;
  await whileLocked(stateFolderLock(root), `the shown warnings of ${run}`, async () => {
    const shown = [...new Set([...(await readShown(root, run)), ...warnings.map(fingerprint)])];
    await disk.write(recordOf(root, run), Buffer.from(JSON.stringify({ version: VERSION, shown })));
  }).catch(() => {});
}

async function readShown(root: string, run: string): Promise<unknown[]> {
  try {
    const { version, shown } = JSON.parse(Buffer.from((await disk.read(recordOf(root, run))) ?? "{}").toString());
    return version === VERSION && Array.isArray(shown) ? shown : [];
  } catch {
    return [];
  }
}

function recordOf(root: string, run: string): string {
  return join(root, STATE_FOLDER, "shown", `${run}.json`);
}
