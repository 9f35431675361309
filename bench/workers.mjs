// `node bench/workers.mjs [--runs N] [--delay MS] [--concurrency N] [--rounds N]`, after a build, with PostgreSQL
// installed. Measures runs per second with one worker and with two, then what an answer costs early and late in a run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { cpus, loadavg, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { sql, startCluster } from "../tests/durable/cluster.mjs";
import { draftFor, modelEnvironment, notesWorkflow } from "../tests/durable/fixtures.mjs";
import { startModel } from "../tests/executors/support/model-server.mjs";

const BIN = process.env.STEPWRIGHT_BIN ?? fileURLToPath(new URL("../apps/cli/dist/bmad.js", import.meta.url));
const { openProject } = await import(pathToFileURL(join(dirname(BIN), "index.js")));

const defaults = { runs: "96", delay: "500", concurrency: "8", rounds: "3" };
const options = Object.entries(defaults).map(([name, value]) => [name, { type: "string", default: value }]);
const { values } = parseArgs({ options: Object.fromEntries(options) });
const [runs, delay, concurrency, rounds] = Object.keys(defaults).map((name) => Number(values[name]));
const STEPS = 3;

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const scratch = await mkdtemp(join(tmpdir(), "stepwright-bench-"));
const cluster = await startCluster();
const model = await startModel((request, index) => sleep(delay, draftFor(request, index)));

async function newProject() {
  const [root, url] = [await mkdtemp(join(scratch, "project-")), await cluster.newDatabase()];
  for (const [path, text] of Object.entries({ "stepwright.yaml": "version: 1\n", ...notesWorkflow(STEPS) })) {
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeFile(join(root, path), text);
  }
  return { root, url, project: await openProject(root, { store: url }) };
}

/** From the first worker's taking a run to the end of the last run, with the queue full from the start. */
async function runsPerSecond(workerCount) {
  const { root, url, project } = await newProject();
  const ids = [];
  for (let n = 0; n < runs; n++) {
    ids.push(
      (await project.run("notes", { queue: true, yolo: true, executor: "anthropic/m", set: { topic: `t${n}` } })).run,
    );
  }
  const args = [BIN, "-C", root, "worker", "--store", url, "--concurrency", String(concurrency)];
  const workers = Array.from({ length: workerCount }, () =>
    spawn(process.execPath, args, {
      env: { HOME: scratch, ...modelEnvironment(model) },
      stdio: ["ignore", "ignore", 2],
    }),
  );
  const closed = workers.map((worker) => once(worker, "close"));
  try {
    const open = "SELECT FROM stepwright_queue.workflow_status WHERE status <> 'SUCCESS' LIMIT 1";
    while ((await sql(url, open)).length > 0 && workers.every(({ exitCode }) => exitCode === null)) await sleep(1_000);
  } finally {
    for (const worker of workers) worker.kill();
    await Promise.all(closed);
  }

  const events = (await Promise.all(ids.map((id) => project.log(id)))).flat();
  const times = (wanted) => events.filter(wanted).map(({ at }) => Date.parse(at));
  const ends = times(({ type, status }) => type === "ended" && status === "completed");
  if (ends.length !== runs) throw new Error(`Only ${ends.length} of ${runs} runs completed.`);
  return (runs * 1_000) / (Math.max(...ends) - Math.min(...times(({ type }) => type === "resumed")));
}

/** The milliseconds of each answer in one long dialogue, and the size of the run's row at its end. */
async function answerTimes(count) {
  const { url, project } = await newProject();
  let state = await project.run("notes", { executor: "host", set: { topic: "long" } });
  const times = [];
  while (times.length < count) {
    // Under `host`, talk at a menu is followed by work, and work by the menu again.
    const start = performance.now();
    state = await project.answer(state.run, state.request.id, { text: `Remark ${times.length} on the draft.` });
    times.push(performance.now() - start);
  }
  const [{ bytes }] = await sql(url, "SELECT octet_length(run) AS bytes FROM stepwright.runs");
  return { times, bytes };
}

try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`);
  console.log(`${runs} runs of ${STEPS} model calls of ${delay} ms, ${concurrency} at a time on each worker`);
  for (const workers of [1, 2]) {
    const rates = [];
    while (rates.length < rounds) rates.push(await runsPerSecond(workers));
    const ceiling = (workers * concurrency * 1_000) / (STEPS * delay);
    const each = rates.map((rate) => rate.toFixed(1)).join(", ");
    console.log(`workers: ${workers}  runs/s: ${median(rates).toFixed(1)} (${each})  ceiling: ${ceiling.toFixed(1)}`);
  }
  await answerTimes(100);
  const { times, bytes } = await answerTimes(1_010);
  const around = (request) => `${median(times.slice(request - 10, request + 10)).toFixed(1)} ms at request ${request}`;
  console.log(`an answer: ${[10, 1_000].map(around).join(", ")}; the row ends at ${bytes} bytes`);
  console.log(`load ${loadavg()[0].toFixed(1)}`);
} finally {
  await model.stop();
  await cluster.remove();
  await rm(scratch, { recursive: true, force: true });
}
