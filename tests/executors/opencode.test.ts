import { fileURLToPath } from "node:url";
import { beforeEach, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { BIN, cleanEnvironment } from "../support/cli.ts";
import { CONFIG, planWorkflow, read, tempProject } from "../support/projects.ts";
import { changedProject } from "../support/review.ts";
import { canIsolate, opencodeFolder, runIsolated } from "./support/opencode.ts";

const RUNNER = fileURLToPath(new URL("./support/opencode-run.mjs", import.meta.url));
const NO_NAMESPACE =
  "NOT RUN: the test with the real opencode needs a network namespace (Linux, `unshare -rn` and `ip`), and this machine gives none.";

beforeEach(async ({ skip }) => {
  if (await canIsolate()) return;
  process.stderr.write(`${NO_NAMESPACE}\n`);
  skip(NO_NAMESPACE);
});

async function withOpencode(root, workflow) {
  const env = cleanEnvironment({ HOME: await tempProject(), PATH: `${await opencodeFolder()}:${process.env.PATH}` });
  return JSON.parse((await runIsolated([process.execPath, RUNNER, BIN, root, workflow], env)).stdout);
}

test("opencode takes a workflow to its end, within the policy", { timeout: 400_000 }, async () => {
  const settings = "limits:\n  timeout: 150\n";
  const guarded = { "stepwright.yaml": settings, ".env": "private", "site.pem": "private" };
  const root = await tempProject({ ...CONFIG, ...planWorkflow(2), ...guarded });

  const state = await withOpencode(root, "plan");

  expect(state).toMatchObject({
    error: null,
    status: "completed",
    outputs: ["notes.md", "plan/plan.md"],
    warnings: [],
  });
  expect(await read(root, "plan/plan.md")).toMatch(/---\n\n## Part 1\n\n## Part 2\n$/);
  expect([await read(root, "notes.md"), await read(root, "stepwright.yaml")]).toEqual(["By the agent\n", settings]);
  expect((await (await openProject(root)).log(state.run)).flatMap(({ error }) => error ?? [])).toEqual(
    Object.keys(guarded).map((file) => `Refused: ${file} is protected.`),
  );
});

test("opencode reviews a change, and has no tools as the blind reviewer", { timeout: 400_000 }, async () => {
  const root = await changedProject({ "opencode.json": '{ "permission": { "read": "allow", "edit": "allow" } }' });

  const state = await withOpencode(root, "code-review");

  expect(state).toMatchObject({ status: "completed", warnings: [] });
  expect(await read(root, state.outputs[0])).toContain("Clean review");
});
