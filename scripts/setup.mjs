// Installs and builds with nothing but Node and npm. Quiet unless something goes wrong.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));

function pnpm(label, command) {
  console.error(label);
  const { status, stdout, stderr } = spawnSync(`npx -y ${packageManager} ${command}`, {
    cwd: root,
    shell: true,
    encoding: "utf8",
    // CI keeps pnpm from asking questions that nobody would see.
    env: { ...process.env, CI: "true", TURBO_TELEMETRY_DISABLED: "1" },
  });
  if (status === 0) return;
  console.error(stdout, stderr);
  process.exit(status ?? 1);
}

pnpm("Installing…", "install --frozen-lockfile");
pnpm("Building…", "run build");
