import { realpath, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { InputError, StepwrightError } from "@stepwright/sdk";
import { disk } from "@stepwright/sdk/apps";
import type { Invocation } from "./command.ts";

/** Gives what writes a run's `--trace` and `--verdicts`. Ask before the run moves, so that a wrong path changes nothing. */
export async function recorder({
  project,
  flags,
}: Pick<Invocation, "project" | "flags">): Promise<(run: string) => Promise<void>> {
  const { C: start = "." } = flags;
  const trace = flags.trace !== undefined && (await targetOf(start, "trace", flags.trace, "file"));
  const verdicts = flags.verdicts !== undefined && (await targetOf(start, "verdicts", flags.verdicts, "folder"));
  return async (run) => {
    if (trace) await write(trace, await project.trace(run), "trace", `bmad log ${run} --trace FILE`);
    if (!verdicts) return;
    for (const verdict of await project.verdicts(run)) {
      const file = join(verdicts, `${encodeURIComponent(verdict.case_id)}.json`);
      await write(file, verdict, "verdict", `bmad log ${run} --verdicts DIR`);
    }
  };
}

async function targetOf(start: string, flag: string, typed: string, kind: "file" | "folder"): Promise<string> {
  const path = resolve(start, typed);
  const isUsable = await stat(path).then(
    (found) => (kind === "file" ? found.isFile() : found.isDirectory()),
    (error) => error.code === "ENOENT",
  );
  if (isUsable) return realpath(path).catch(() => path);
  const what = kind === "file" ? "A trace" : "Verdicts";
  throw new InputError("usage", `${what} cannot be written here; give --${flag} the path of a ${kind}.`, {
    file: typed,
  });
}

/** All at once or not at all. */
async function write(target: string, value: object, what: string, command: string): Promise<void> {
  try {
    await disk.write(target, Buffer.from(`${JSON.stringify(value, null, 2)}\n`));
  } catch (error) {
    const cause = error instanceof Error && "code" in error ? error.code : error;
    const message = `The ${what} could not be written to ${target} (${cause}); try \`${command}\` with another path.`;
    throw new StepwrightError("disk", message);
  }
}
