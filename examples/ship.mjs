// Ships the example project's first epic, in a scratch copy. The builder and the reviewer are scripted: no model is
// used. The worktrees, the checks, the proof and the commits are real.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openProject } from "stepwright";

const here = (path) => new URL(path, import.meta.url);
const root = mkdtempSync(join(tmpdir(), "toolshed-"));
const git = (...args) => execFileSync("git", args, { cwd: root, encoding: "utf8" });
// The tracker has story 1.1 as done, so its code is there from the start.
for (const part of ["project", "ship/1.1"]) cpSync(here(part), root, { recursive: true });
git("init", "--quiet", "--initial-branch=main");
git("config", "user.name", "Example");
git("config", "user.email", "example@example.com");
git("add", "--all");
git("commit", "--quiet", "--message=Browse the tools");

let hasErred = false;
const scripted = {
  async answer({ role, story, folder, criteria }) {
    if (role === "review") return { text: "No findings.", findings: [] };
    cpSync(here(`ship/${story}`), folder, { recursive: true });
    // Its first attempt is off by one, and it says that the tests pass all the same.
    const code = join(folder, "src/reserve.js");
    if (!hasErred) writeFileSync(code, readFileSync(code, "utf8").replace("length > MOST", "length >= MOST"));
    hasErred = true;
    const [test] = readdirSync(here(`ship/${story}/test`));
    return { text: "All tests pass.", evidence: Object.fromEntries(criteria.map(({ n }) => [n, `test/${test}`])) };
  },
};

console.log(`Shipping epic 1 in ${root}, with a scripted builder and reviewer.`);
const project = await openProject(root);
const state = await project.ship({
  scope: "epic 1",
  executor: scripted,
  checks: ["npm test"],
  merge: true,
  onEvent: (event) => event.type === "message" && console.log(`  ${event.text}`),
});
console.log(`${state.status}: ${state.error?.message ?? join(root, state.ship.report)}\n\n${git("log", "--oneline")}`);
process.exitCode = state.status === "completed" ? 0 : 1;
