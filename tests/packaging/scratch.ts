import { execFile } from "node:child_process";
import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { lay } from "../support/projects.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The registry's settings stay. The checkout's own tools, which `npm run` puts on the path, must not help out. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:NODE_(?:ENV|PATH)|npm_config_(?:\w+_prefix|loglevel))$/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules/.bin"))
    .join(delimiter),
};

/** Gives what a program printed, and rejects with all of it if the program fails. */
export function run(cwd, program, ...args) {
  return promisify(execFile)(program, args, { cwd, env: ENVIRONMENT, maxBuffer: 2 ** 26 }).then(
    ({ stdout }) => stdout,
    (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  );
}

export function npmInstall(cwd, ...args) {
  return run(cwd, "npm", "install", "--no-audit", "--no-fund", ...args);
}

/** What is committed, with nothing installed or built. */
export async function freshClone() {
  const folder = await realpath(await mkdtemp(join(tmpdir(), "stepwright-clone-")));
  await run(ROOT, "git", "clone", "--quiet", ROOT, folder);
  return { folder, remove: () => rm(folder, { recursive: true, force: true }) };
}

export function publint(tarball) {
  return run(ROOT, join(ROOT, "node_modules/.bin/publint"), "run", "--strict", tarball);
}

/** Checks files under `strict` with no `@types` package in sight, and the library's own declarations too. */
export async function typeCheck(folder, ...files) {
  const strictly = { strict: true, skipLibCheck: false, types: [], checkJs: true, noEmit: true };
  const compilerOptions = { ...strictly, module: "NodeNext", target: "ES2022" };
  await lay(folder, { "tsconfig.json": JSON.stringify({ compilerOptions, files }) });
  await run(folder, join(ROOT, "node_modules/.bin/tsc"));
}
