import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const BIN = process.env.STEPWRIGHT_BIN ?? fileURLToPath(new URL("../apps/cli/dist/bmad.js", import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), "stepwright-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder with these files in it, which is removed at the end. */
export function folderWith(files = {}) {
  const root = mkdtempSync(join(scratch, "project-"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

/** Runs Node, and gives its output. Anything but the expected exit code spoils the measurement. */
export function node(args, exits = [0]) {
  const env = { PATH: process.env.PATH, HOME: scratch };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: "utf8", maxBuffer: 1e9 });
  if (!exits.includes(status)) throw new Error(`node ${args.join(" ")} exited with ${status}: ${stdout}${stderr}`);
  return stdout;
}

export function bmad(root, args, exits) {
  return JSON.parse(node([BIN, "-C", root, "--json", ...args], exits));
}

/**
 * The median milliseconds of each case. They take turns, so that a busy spell of the machine falls on all alike, and
 * the first round only warms up. A case's `before` is not timed.
 */
export async function medians(cases, rounds) {
  const times = cases.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, { before, run }] of cases.entries()) {
      const prepared = await before?.();
      const start = performance.now();
      await run(prepared);
      if (round > 0) times[index].push(performance.now() - start);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[Math.floor(each.length / 2)]);
}

/** The most memory that one command holds, in megabytes. */
export function peakMemory(root, args) {
  const hook = join(scratch, "peak.cjs");
  writeFileSync(hook, 'process.on("exit", () => console.log(process.resourceUsage().maxRSS));');
  return (
    Number(
      node(["-r", hook, BIN, "-C", root, "--json", ...args])
        .trim()
        .split("\n")
        .at(-1),
    ) / 1024
  );
}

export function row(measure, ratio, target, detail) {
  const verdict = target === undefined ? "" : `${ratio <= target ? "within" : "MISSES"} ${Number(target.toFixed(2))}×`;
  console.log(`${measure.padEnd(44)} ${`${ratio.toFixed(2)}×`.padStart(7)}  ${verdict.padEnd(13)} ${detail}`);
}

export const against = (time, base) => `${time.toFixed(0)} ms against ${base.toFixed(0)} ms`;
