import { join } from "node:path";
import { STATE_FOLDER } from "@stepwright/engine";
import { disk, explained } from "@stepwright/files";
import type { Ship } from "../ship.ts";
import { reportOf } from "./markdown.ts";

/** Writes the report as things stand, where git ignores it. */
export async function saveReport(ship: Ship): Promise<void> {
  const { run, record, host } = ship;
  const write = (file: string, text: string): Promise<void> =>
    explained("written", file, disk.write(join(run.files.root, file), Buffer.from(text)));
  // With runs in a database, nothing else may have made the folder.
  const ignore = `${STATE_FOLDER}/.gitignore`;
  if (!(await run.files.kind(ignore))) await write(ignore, "*\n");
  record.report = `${STATE_FOLDER}/reports/${run.id}.md`;
  await write(record.report, host.mask(reportOf(run.id, ship)));
}
