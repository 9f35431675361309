import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** The flags of the npm command that started this script, which must not reach the npx and pnpm below it. */
const OUTER_FLAGS = /^npm_config_(?:global|prefix|location|force|dry.run|json|omit|production)$/i;

/** Runs the pinned pnpm with nothing but Node and npm. Quiet unless something goes wrong, which ends the process. */
export function pnpm(label, command) {
  console.error(label);
  const inherited = Object.entries(process.env).filter(([name]) => !OUTER_FLAGS.test(name));
  const { status, stdout, stderr } = spawnSync(`npx -y ${manifest.packageManager} ${command}`, {
    cwd: ROOT,
    shell: true,
    encoding: "utf8",
    // CI keeps pnpm from asking questions that nobody would see.
    env: { ...Object.fromEntries(inherited), CI: "true", TURBO_TELEMETRY_DISABLED: "1" },
  });
  if (status === 0) return;
  console.error(stdout, stderr);
  process.exit(status ?? 1);
}

export function install() {
  pnpm("Installing…", "install --frozen-lockfile --ignore-scripts --prod=false");
}

/** Without turbo, whose cache would put a build back beside the files of another. */
export function buildAfresh() {
  install();
  pnpm("Building…", "--recursive run build");
}
