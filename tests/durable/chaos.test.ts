import { readdir, symlink } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { ownCluster, postgresTest } from "../support/postgres.ts";
import { CONFIG, read, tempProject } from "../support/projects.ts";
import { PASSWORD, sql } from "./cluster.mjs";
import { notesWorkflow } from "./fixtures.mjs";
import { ALL_PARTS, draftingModel, MODEL, partsOf, startWorker, until } from "./support.ts";

const NUMBERS = Array.from({ length: 50 }, (_, n) => n + 1);
const EPICS = `# Epics\n\n## Epic 1: Ledger\n\n${NUMBERS.map(
  (n) =>
    `### Story 1.${n}: Report ${n}\n\nAs a clerk, I want report ${n}, so that I can file it.\n\n` +
    "**Acceptance Criteria:**\n\n**Given** a ledger\n**When** I ask\n**Then** I get the report\n",
).join("\n")}`;

postgresTest("100 runs outlive one of three workers and a crash of the database", { timeout: 300_000 }, async () => {
  const cluster = await ownCluster();
  const url = await cluster.newDatabase();
  const root = await tempProject({ ...CONFIG, ...notesWorkflow(), "plan/epics.md": EPICS });
  const project = await openProject(root, { store: url });
  await project.run("sprint-planning", { yolo: true });

  const options = { queue: true, executor: MODEL, yolo: true };
  const runs = [];
  for (const n of NUMBERS) {
    runs.push((await project.run("notes", { ...options, set: { topic: `topic${n}` } })).run);
    runs.push((await project.run("create-story", { ...options, args: [`1.${n}`] })).run);
  }

  // The doomed worker's model falls silent, so that it is killed in mid-step for certain.
  const silent = await draftingModel((_, index) => (index < 6 ? sleep(30) : new Promise(() => {})));
  let outage = Promise.resolve();
  const model = await draftingModel((_, index) => {
    // Each of the others' runs is wherever it happens to be, and this one in mid-step.
    if (index === 70) outage = cluster.stop().then(cluster.start);
    return index < 20 ? killed : sleep(30);
  });
  const mounts = await tempProject();
  const start = async (name, { env }) => {
    await symlink(root, join(mounts, name));
    return startWorker(join(mounts, name), url, env);
  };
  const starting = [start("doomed", silent), start("second", model), start("third", model)];
  const killed = until(() => expect(silent.requests).toHaveLength(10)).then(async () => {
    await (await starting[0]).end("SIGKILL");
  });
  const [, ...survivors] = await Promise.all(starting);
  await killed;

  const open = "SELECT workflow_uuid FROM stepwright_queue.workflow_status WHERE status <> 'SUCCESS'";
  await until(async () => expect(await sql(url, open)).toEqual([]), 240_000);
  await outage;

  for (const run of runs) {
    const endings = (await project.log(run)).filter(({ type }) => type === "ended");
    expect(endings).toMatchObject([{ status: "completed" }]);
  }
  for (const n of NUMBERS) expect(partsOf(await read(root, `out/topic${n}.md`))).toEqual(ALL_PARTS);
  const { stories } = await project.status();
  expect(stories.map(({ status }) => status)).toEqual(NUMBERS.map(() => "ready-for-dev"));
  expect((await read(root, "impl/sprint-status.yaml")).match(/^ +1-\d+-.*: ready-for-dev/gm)).toHaveLength(50);
  expect((await readdir(join(root, "impl"))).filter((name) => name.endsWith(".md"))).toHaveLength(50);

  expect(await Promise.all(survivors.map((worker) => worker.end("SIGTERM")))).toEqual([0, 0]);
  const output = survivors.map((worker) => worker.output).join("");
  expect(output).toMatch(/warning: .*database/);
  expect(output).not.toContain(PASSWORD);
});
