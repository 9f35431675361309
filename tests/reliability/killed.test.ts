import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { BIN, bmad, cleanEnvironment, reply } from "../support/cli.ts";
import { headingsIn } from "../support/driving.ts";
import { CONFIG, planWorkflow, read, snapshot, tempProject } from "../support/projects.ts";
import { SCENARIOS } from "./scenarios.ts";

const LIBRARY = pathToFileURL(join(dirname(BIN), "index.js"));

/** Runs a program that kills itself outright, leaving its locks and whatever else it held. */
async function killedIn(root, program) {
  const source = `
    import fs from "node:fs/promises";
    import { syncBuiltinESMExports } from "node:module";
    const die = () => process.kill(process.pid, "SIGKILL");
    function dieAfterWriting(name) {
      const { rename } = fs;
      fs.rename = (from, to) => rename(from, to).then(() => to.endsWith(name) && die());
      syncBuiltinESMExports();
    }
    const project = await (await import("${LIBRARY}")).openProject(".");
    ${program}`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", source], {
    cwd: root,
    env: cleanEnvironment(),
    stdio: "inherit",
  });
  expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
  expect(await readdir(`${root}/.stepwright/locks`)).not.toEqual([]);
}

test("a run killed while its executor works is listed, and resumes at once", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow() });
  await killedIn(root, 'await project.run("plan", { executor: { answer: die } });');
  const { unfinished } = await bmad(root, ["status"]);
  expect(unfinished).toMatchObject([{ workflow: "plan", step: "steps/step-01-part.md" }]);
  expect(await bmad(root, ["resume", "--executor", "host"])).toMatchObject({
    exit: 3,
    run: unfinished[0].run,
    request: { id: "1" },
  });
  expect(await readdir(`${root}/.stepwright/locks`)).toEqual([]);
});

test("a story written just before a kill is recognised, and the tracker catches up", async () => {
  const root = await tempProject(SCENARIOS["create-story"].files);
  await killedIn(root, 'dieAfterWriting("1-1-open.md"); await project.run("create-story");');
  const before = await snapshot(root);
  expect(before["impl/sprint-status.yaml"]).toContain("1-1-open: backlog");

  expect(await bmad(root, ["resume"])).toMatchObject({
    exit: 0,
    outputs: ["impl/1-1-open.md", "impl/sprint-status.yaml"],
  });
  expect(await snapshot(root)).toEqual({
    ...before,
    "impl/sprint-status.yaml": expect.stringContaining("1-1-open: ready-for-dev"),
  });
});

test("a section written just before a kill is not written twice", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow() });
  const { run } = await reply(root, await bmad(root, ["run", "plan"]), "", { content: "## Once" });
  await killedIn(root, `dieAfterWriting("plan.md"); await project.answer("${run}", "2", { text: "C" });`);
  expect(await bmad(root, ["resume"])).toMatchObject({
    exit: 3,
    step: "steps/step-02-part.md",
    outputs: ["plan/plan.md"],
  });
  expect(headingsIn(await read(root, "plan/plan.md"))).toEqual(["## Once"]);
});
