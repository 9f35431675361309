// Runs create-story on a scratch copy of the example project, and says where the story is.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const bin = fromRoot("apps/cli/dist/bmad.js");
const project = mkdtempSync(join(tmpdir(), "toolshed-"));
const stories = join(project, "docs/stories");
cpSync(fromRoot("examples/project"), project, { recursive: true });
const before = readdirSync(stories);

for (const args of [["run", "create-story"], ["status"]]) {
  console.log(`\n$ bmad ${args.join(" ")}`);
  const { status } = spawnSync(process.execPath, [bin, "-C", project, ...args], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

const [written] = readdirSync(stories).filter((name) => !before.includes(name));
console.log(`\nThe story is in ${join(stories, written)}`);
console.log(`To try more on that copy: node ${bin} -C ${project} --help`);
