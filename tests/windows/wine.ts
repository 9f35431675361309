import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";

/** Windows' node.exe. .ci/windows gets one, and runs these tests with it. */
export const NODE = process.env.STEPWRIGHT_WINDOWS_NODE;

/** A path of this machine, as programs under Wine know it. */
export const windowsPath = (path) => `Z:${path.replaceAll("/", "\\")}`;

/** A Windows of its own for one file's tests. Gives the function that runs Node in it. */
export function useWine() {
  let home = "";
  const environment = (more = {}) => ({
    PATH: process.env.PATH,
    HOME: home,
    LANG: "C.UTF-8",
    WINEPREFIX: join(home, "prefix"),
    WINEDEBUG: "-all",
    // Wine would offer to download its .NET and its browser, and add entries to the desktop's menu.
    WINEDLLOVERRIDES: "mscoree,mshtml=;winemenubuilder.exe=d",
    NODE_SKIP_PLATFORM_CHECK: "1",
    ...more,
  });
  const wine = (program, ...args) => {
    const { status, error } = spawnSync(program, args, { env: environment(), stdio: "ignore" });
    if (status !== 0) throw error ?? new Error(`${program} ended with ${status}`);
  };

  beforeAll(() => {
    home = mkdtempSync(join(tmpdir(), "stepwright-wine-"));
    wine("wine", "wineboot", "--init");
    // A server that is just shutting down turns the next program away, so this one stays until it is told to go.
    wine("wineserver", "--wait");
    wine("wineserver", "--persistent");
  });
  afterAll(() => {
    wine("wineserver", "--kill");
    wine("wineserver", "--wait");
    rmSync(home, { recursive: true, force: true });
  });

  return async (cwd, args, env = {}) => {
    // Node cannot use a pipe that comes from outside Wine, so its output goes to a file.
    const file = join(mkdtempSync(join(home, "output-")), "output");
    const output = openSync(file, "w");
    const child = spawn("wine", [NODE, ...args], { cwd, env: environment(env), stdio: ["ignore", output, output] });
    const [exit] = await once(child, "exit");
    closeSync(output);
    return { exit, output: readFileSync(file, "utf8") };
  };
}
