import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, rename, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);
const PACKAGE = `opencode-linux-${process.arch}`;
const VERSION = "1.19.5";
const CACHE = join(tmpdir(), `stepwright-test-${PACKAGE}-${VERSION}-${process.getuid?.() ?? "user"}`);

/** Runs a command where there is no network but loopback. */
export function runIsolated(command: string[], env = process.env) {
  return run(
    "unshare",
    ["-rn", "sh", "-c", 'PATH="$PATH:/usr/sbin:/sbin" ip link set lo up && exec "$@"', "sh", ...command],
    { env },
  );
}

export function canIsolate(): Promise<boolean> {
  return runIsolated(["true"]).then(
    () => true,
    () => false,
  );
}

/** The folder of the `opencode` command. The first call downloads it. */
export async function opencodeFolder(): Promise<string> {
  if (!existsSync(CACHE)) {
    const staging = await mkdtemp(`${CACHE}.building-`);
    try {
      const quietly = ["--silent", "--ignore-scripts", "--no-audit", "--no-fund"];
      await run("npm", ["install", ...quietly, "--prefix", staging, `${PACKAGE}@${VERSION}`], { cwd: staging });
      if (!existsSync(CACHE)) await rename(staging, CACHE);
    } finally {
      await rm(staging, { recursive: true, force: true });
    }
  }
  return join(CACHE, "node_modules", PACKAGE, "bin");
}
