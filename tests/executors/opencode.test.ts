import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { BIN, cleanEnvironment } from "../support/cli.ts";
import { CONFIG, planWorkflow, read, tempProject } from "../support/projects.ts";
import { canIsolate, opencodeFolder, runIsolated } from "./support/opencode.ts";

const RUNNER = fileURLToPath(new URL("./support/opencode-run.mjs", import.meta.url));
const NO_NAMESPACE =
  "NOT RUN: the test with the real opencode needs a network namespace (Linux, `unshare -rn` and `ip`), and this machine gives none.";

test("opencode takes a workflow to its end, within the policy", { timeout: 400_000 }, async ({ skip }) => {
  if (!(await canIsolate())) {
    process.stderr.write(`${NO_NAMESPACE}\n`);
    skip(NO_NAMESPACE);
  }
  const settings = "limits:\n  timeout: 150\n";
  const guarded = { "stepwright.yaml": settings, ".env": "private", "site.pem": "private" };
  const root = await tempProject({ ...CONFIG, ...planWorkflow(2), ...guarded });
  const env = cleanEnvironment({ HOME: await tempProject(), PATH: `${await opencodeFolder()}:${process.env.PATH}` });

  const state = JSON.parse((await runIsolated([process.execPath, RUNNER, BIN, root], env)).stdout);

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
