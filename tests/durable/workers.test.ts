import { rename } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect } from "vitest";
import { InputError, memoryFileSystem, openProject } from "../../packages/sdk/src/index.ts";
import { bmad, bmadText } from "../support/cli.ts";
import { ownCluster, postgresTest, sharedCluster } from "../support/postgres.ts";
import { CONFIG, read, tempProject } from "../support/projects.ts";
import { inTerminal } from "../support/terminal.ts";
import { sql } from "./cluster.mjs";
import { notesWorkflow } from "./fixtures.mjs";
import { ALL_PARTS, draftingModel, MODEL, partsOf, startWorker, until, untilStatus } from "./support.ts";

const newDatabase = sharedCluster(afterAll);
const FILES = { ...CONFIG, ...notesWorkflow() };
const FOR_EVER = new Promise(() => {});

async function setUp(url) {
  const root = await tempProject(FILES);
  const project = await openProject(root, { store: url });
  const queue = async (topic, yolo = true) =>
    (await project.run("notes", { queue: true, executor: MODEL, yolo, set: { topic } })).run;
  return { url, root, project, queue };
}

postgresTest(
  "a queued run waits for a worker, holds none while it waits for a person, and an answer queues it",
  async () => {
    const { url, root, project, queue } = await setUp(await newDatabase());
    const model = await draftingModel();
    const queued = await bmad(root, [
      "run",
      "notes",
      "--set",
      "topic=a",
      "--executor",
      MODEL,
      "--queue",
      "--store",
      url,
    ]);
    const cancelled = await queue("never");
    await project.cancel(cancelled);
    expect(queued).toMatchObject({ exit: 0, status: "running", request: null, outputs: [] });

    const worker = await startWorker(root, url, model.env, "--concurrency", "1");
    await untilStatus(project, queued.run, "waiting");
    await untilStatus(project, await queue("b"), "completed");

    for (const _ of ALL_PARTS) {
      const { request } = await untilStatus(project, queued.run, "waiting");
      // This process has no model to ask.
      const answered = await bmadText(root, ["answer", queued.run, request.id, "C", "--store", url]);
      expect(answered).toMatchObject({ exit: 0, stdout: expect.stringContaining("Queued"), stderr: "" });
    }
    await untilStatus(project, queued.run, "completed");
    expect(partsOf(await read(root, "out/a.md"))).toEqual(ALL_PARTS);
    expect(model.requests).toHaveLength(6);
    expect(await worker.end("SIGTERM")).toBe(0);
    expect(worker.output).toContain(`${queued.run} completed (notes)`);
  },
);

postgresTest("a person at a terminal stays with a queued run while the worker does each step", async () => {
  const { url, root, project, queue } = await setUp(await newDatabase());
  await startWorker(root, url, (await draftingModel(() => sleep(100))).env);
  const run = await queue("a", false);
  await untilStatus(project, run, "waiting");

  const terminal = inTerminal(root, ["resume", run, "--store", url]);
  for (const part of [1, 2, 3]) {
    await terminal.sees(`Step ${part} of 3`);
    await terminal.sees("Type a key");
    terminal.type("c\r");
    await terminal.sees("Waiting for a worker");
  }
  await terminal.sees("Done.");
  expect(await terminal.exit).toBe(0);
});

postgresTest("each worker keeps to its own limit, and to its own project", async () => {
  const { url, root, queue } = await setUp(await newDatabase());
  const models = await Promise.all([1, 2, 3].map(() => draftingModel(() => FOR_EVER)));
  await Promise.all([
    startWorker(root, url, models[0].env, "--concurrency", "1"),
    startWorker(root, url, models[1].env, "--concurrency", "3"),
    startWorker(root, `${url}?project=other`, models[2].env),
  ]);
  for (const topic of "abcdefg") await queue(topic);

  const asked = () => models.map(({ requests }) => requests.length);
  await until(() => expect(asked()).toEqual([1, 3, 0]));
  await sleep(1_000);
  expect(asked()).toEqual([1, 3, 0]);
});

postgresTest.each([
  ["SIGTERM", 0, "ENQUEUED"],
  ["SIGKILL", null, "PENDING"],
])("after %s in mid-step, a replacement asks only for that step again", async (signal, exit, left) => {
  const { url, root, project, queue } = await setUp(await newDatabase());
  const model = await draftingModel((_, index) => index === 1 && FOR_EVER);
  const first = await startWorker(root, url, model.env);
  const run = await queue("a");
  await until(() => expect(model.requests).toHaveLength(2));
  expect(await project.status(run)).toMatchObject({ status: "running", request: null });

  expect(await first.end(signal)).toBe(exit);
  expect(await sql(url, "SELECT status FROM stepwright_queue.workflow_status")).toEqual([{ status: left }]);
  await startWorker(root, url, model.env);

  await untilStatus(project, run, "completed");
  expect(partsOf(await read(root, "out/a.md"))).toEqual(ALL_PARTS);
  expect(model.requests).toHaveLength(4);
});

postgresTest(
  "a worker that has the project at another path goes on with a run that was begun in a terminal",
  async () => {
    const { url, root, project } = await setUp(await newDatabase());
    const { run } = await project.run("./workflows/notes", { executor: "host", set: { topic: "a" } });
    await project.resume(run, { queue: true, executor: MODEL, yolo: true });
    const mount = await tempProject();
    await rename(root, mount);

    await startWorker(mount, url, (await draftingModel()).env);
    await untilStatus(await openProject(mount, { store: url }), run, "completed");
    expect(partsOf(await read(mount, "out/a.md"))).toEqual(ALL_PARTS);
  },
);

postgresTest("a worker stops on SIGTERM while the database is away", async () => {
  const cluster = await ownCluster();
  const { url, root, project, queue } = await setUp(await cluster.newDatabase());
  const model = await draftingModel((_, index) => index === 1 && FOR_EVER);
  const first = await startWorker(root, url, model.env);
  const run = await queue("a");
  await until(() => expect(model.requests).toHaveLength(2));

  await cluster.stop("fast");
  await until(() => expect(first.output).toContain("cannot be reached"));
  expect(await first.end("SIGTERM")).toBe(0);
  await cluster.start();
  await startWorker(root, url, model.env);

  await untilStatus(project, run, "completed");
});

postgresTest("a run that fails on a worker stays failed until it is resumed, which queues it again", async () => {
  const { url, root, project, queue } = await setUp(await newDatabase());
  const keyless = await startWorker(root, url, {});
  const run = await queue("a");
  const { error } = await untilStatus(project, run, "failed");
  await keyless.end("SIGTERM");
  expect(keyless.output).toContain(error.message);

  expect(await bmad(root, ["resume", run, "--store", url])).toMatchObject({ exit: 0, status: "running" });
  await startWorker(root, url, (await draftingModel()).env);
  await untilStatus(project, run, "completed");
});

postgresTest("a worker that meets a newer schema stops, and leaves the run for a newer one", async () => {
  const { url, root, queue } = await setUp(await newDatabase());
  const model = await draftingModel(() => sql(url, "UPDATE stepwright.version SET version = 99"));
  await Promise.all([queue("a"), queue("b")]);
  const worker = await startWorker(root, url, model.env, "--concurrency", "1");

  expect(await worker.closed).toBe(2);
  expect(worker.output).toContain("upgrade Stepwright");
  const jobs = await sql(url, "SELECT status FROM stepwright_queue.workflow_status ORDER BY status");
  expect(jobs).toEqual([{ status: "ENQUEUED" }, { status: "SUCCESS" }]);
});

postgresTest("an embedder's worker uses its files and actions, and an action can still refuse an answer", async () => {
  const fileSystem = memoryFileSystem("/app", {
    ...CONFIG,
    "workflows/count/workflow.md": "---\nname: count\n---\nRead fully and follow `./step-01.md`.\n",
    "workflows/count/step-01.md": "---\nrun: count\n---\n# Count\n",
  });
  async function count(run) {
    const given = await run.ask("How many?");
    if (!Number(given)) throw new InputError("usage", "Give a number.");
    await run.update("count.txt", (text = "") => text + given);
  }
  const project = await openProject("/app", { fileSystem, store: await newDatabase(), actions: { count } });

  for (const expected of ["7", "77"]) {
    const stopper = new AbortController();
    const working = project.worker({ signal: stopper.signal });
    const { run } = await project.run("count", { queue: true });
    const { request } = await untilStatus(project, run, "waiting");
    await expect(project.worker()).rejects.toThrow("has a worker already");
    await expect(project.answer(run, request.id, { text: "some" })).rejects.toThrow("Give a number.");
    await project.answer(run, request.id, { text: "7" });
    await untilStatus(project, run, "completed");
    stopper.abort();
    await working;

    expect(String(await fileSystem.read("/app/count.txt"))).toBe(expected);
  }
});
