import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const CACHE = join(tmpdir(), `stepwright-test-releases-${process.getuid?.() ?? "user"}`);
/** Nothing listens on the discard port, so whatever goes through this proxy fails at once. */
const DEAD_PROXY = "http://127.0.0.1:9";

/** The folder of a `bmad-method` release as npm serves it. It is shared between tests: do not change it. */
export async function unpackedRelease(version: string): Promise<string> {
  const home = await cached(`unpacked-${version}`, async (folder) => {
    const packed = await run(["npm", "pack", "--silent", `bmad-method@${version}`], folder);
    await run(["tar", "-xzf", packed.trim().split("\n").at(-1) ?? ""], folder);
  });
  return join(home, "package");
}

/**
 * A project named `ledger`, as that release's own installer sets it up with the bmm module and any deprecated names.
 * It is shared between tests: copy it before changing anything. The first call for a release can take a minute.
 */
export async function installedRelease(version: string): Promise<string> {
  const home = await cached(`installed-${version}`, async (folder) => {
    const [tool, project] = [join(folder, "installer"), join(folder, "ledger")];
    await Promise.all([mkdir(tool), mkdir(project)]);
    const quietly = ["--silent", "--ignore-scripts", "--no-audit", "--no-fund"];
    await run(["npm", "install", ...quietly, "--prefix", tool, `bmad-method@${version}`], tool);

    const install = [join(tool, "node_modules/.bin/bmad"), "install"];
    const shims = (await runOffline([...install, "--help"], tool)).includes("--shims") ? ["--shims"] : [];
    const choices = ["--directory", project, "--modules", "bmm", "--tools", "claude-code", "--yes", ...shims];
    const said = await runOffline([...install, ...choices], tool);
    if (!existsSync(join(project, "_bmad"))) throw new Error(`bmad-method ${version} installed nothing:\n${said}`);
    await rm(tool, { recursive: true });
  });
  return join(home, "ledger");
}

/** Builds aside and renames into place, so that test files which race each see a whole folder or none. */
async function cached(name: string, build: (folder: string) => Promise<void>): Promise<string> {
  const home = join(CACHE, name);
  if (existsSync(home)) return home;
  await mkdir(CACHE, { recursive: true });
  const staging = await mkdtemp(`${home}.building-`);
  try {
    await build(staging);
    await rename(staging, home);
  } catch (error) {
    if (!existsSync(home)) throw error;
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
  return home;
}

/** The installer looks for updates. It gets no network where the system allows that, and a dead proxy everywhere. */
async function runOffline(command: string[], folder: string): Promise<string> {
  const isolated = await run(["unshare", "-rn", "true"], folder).then(
    () => ["unshare", "-rn"],
    () => [],
  );
  return run([...isolated, ...command], folder, {
    PATH: process.env.PATH,
    HOME: folder,
    npm_config_offline: "true",
    HTTP_PROXY: DEAD_PROXY,
    HTTPS_PROXY: DEAD_PROXY,
    http_proxy: DEAD_PROXY,
    https_proxy: DEAD_PROXY,
    NODE_USE_ENV_PROXY: "1",
  });
}

async function run([program = "", ...args]: string[], cwd: string, env = process.env): Promise<string> {
  const running = promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 });
  running.child.stdin?.end();
  return (await running).stdout;
}
