import { lastRunIn } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import type { Workspace } from "./workspace.ts";

/** The run that moved last. A store other than the project's folder lists only its unfinished runs. */
export async function lastRun({ files, engine, database }: Workspace): Promise<string> {
  const local = files.isOnDisk && !(await database()) ? await lastRunIn(files.root) : undefined;
  const run = local && (await engine.outline(local)) ? local : (await engine.unfinished()).at(-1)?.run;
  if (run) return run;
  throw new InputError("unknown-run", "There is no run to show; name one, or start one with `bmad next`.");
}
