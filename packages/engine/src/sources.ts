import { fingerprint, type ProjectFiles } from "@stepwright/files";
import type { Workflow } from "@stepwright/parser";
import { isGone } from "./effects/watch.ts";
import { documentPath, homeFrame } from "./machine/frame.ts";
import type { RunData } from "./machine/run-data.ts";

/** The fingerprints of the files that a workflow was opened from. */
export async function sourcesOf(files: ProjectFiles, { entry, programs }: Workflow): Promise<Record<string, string>> {
  const paths = [...new Set([entry, ...programs.map(({ file }) => file)])];
  return Object.fromEntries(
    await Promise.all(paths.map(async (path) => [path, fingerprint((await files.read(path)) ?? "")])),
  );
}

/** A run goes on with what it has compiled, so the person should hear when those files have been edited since. */
export async function editsSince(files: ProjectFiles, run: RunData): Promise<string[]> {
  const { id, frames } = run;
  const sources = frames.flatMap((frame) => Object.entries(frame.sources));
  const warnings = sources.map(async ([path, before]) => {
    const text = await files.read(path);
    if (fingerprint(text ?? "") === before) return [];
    const remedy = text === undefined ? "" : ` To do a step again as it is now: \`bmad resume ${id} --from STEP\`.`;
    return `${path} ${text === undefined ? "is gone" : "has changed"} since this run read it. The run goes on with what it read; later steps are read as they are now.${remedy}`;
  });
  return [...(await Promise.all(warnings)).flat(), ...(await vanished(files, run))];
}

/** Said at once, since work that is pending would be done without the document. */
async function vanished(files: ProjectFiles, run: RunData): Promise<string[]> {
  const frame = homeFrame(run);
  const path = frame.document?.seen?.some(Boolean) && documentPath(run, frame);
  return path && !(await files.kind(path)) ? [isGone(files.localPath(path))] : [];
}
