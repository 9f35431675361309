import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { BIN, bmad, bmadText, cleanEnvironment, reply } from "../support/cli.ts";
import { ownCluster, postgresTest, sharedCluster } from "../support/postgres.ts";
import { CONFIG, lay, planWorkflow, read, snapshot, tempProject } from "../support/projects.ts";
import { PASSWORD, sql } from "./cluster.mjs";

const newDatabase = sharedCluster(afterAll);
const FILES = { ...CONFIG, ...planWorkflow(2) };
const START = ["run", "plan", "--executor", "host"];

/** Expects one line on standard error, with no password, and nothing else. */
async function refusal(root, args, exit, env = {}) {
  const { stdout, stderr, ...result } = await bmadText(root, args, { STEPWRIGHT_DEBUG: "", ...env });
  expect({ ...result, stdout }).toEqual({ exit, stdout: "" });
  expect(stderr).toMatch(/^error: [^\n]+\.\n$/);
  expect(stderr).not.toContain("s3cret");
  return stderr;
}

postgresTest(
  "a run is shown, resumed and answered from another process and path, and one answer is taken",
  async () => {
    const store = ["--store", await newDatabase()];
    const [root, elsewhere] = [await tempProject(FILES), await tempProject(FILES)];
    const { run, request } = await bmad(root, [...START, ...store]);

    expect(await bmad(elsewhere, ["status", run, ...store])).toMatchObject({ status: "waiting", request });
    expect(await bmad(elsewhere, ["resume", ...store])).toMatchObject({ exit: 3, run, request });
    const answers = await Promise.all(
      [1, 2, 3, 4].map((n) => bmad(root, ["answer", run, request.id, "Done.", "--content", `Draft ${n}.`, ...store])),
    );
    expect(answers.map(({ exit }) => exit).sort()).toEqual([2, 2, 2, 3]);
    const taken = answers.findIndex(({ exit }) => exit === 3);
    await bmad(root, ["answer", run, answers[taken].request.id, "C", ...store]);

    expect((await read(root, "plan/plan.md")).match(/Draft \d/g)).toEqual([`Draft ${taken + 1}`]);
    expect(existsSync(join(root, ".stepwright"))).toBe(false);
    expect((await bmad(root, ["status", run, "--store", `${store[1]}?project=other`])).error.code).toBe("unknown-run");
  },
);

postgresTest("a database in the settings is used only once it is trusted, and again when it changes", async () => {
  const url = await newDatabase();
  const root = await tempProject({ ...FILES, "stepwright.yaml": `version: 1\nstore: \${RUNS_URL}\n` });
  const env = { HOME: await tempProject(), RUNS_URL: url };

  expect(await refusal(root, START, 2, { HOME: env.HOME })).toContain("stepwright.yaml:2: `store` needs the variable");
  expect(await refusal(root, START, 2, env)).toContain("--trust");
  expect(await sql(url, "SELECT FROM pg_namespace WHERE nspname = 'stepwright'")).toEqual([]);
  expect((await bmad(root, ["list"], env)).exit).toBe(0);

  const state = await bmad(root, [...START, "--trust"], env);
  expect((await reply(root, state, `It is at ${url}.`, {}, env)).exit).toBe(3);
  const stored = await sql(url, "SELECT run, events FROM stepwright.runs JOIN stepwright.events USING (id)");
  expect(JSON.stringify(stored)).toContain("It is at postgres://team:");
  expect(JSON.stringify(stored)).not.toContain(PASSWORD);

  await lay(root, { "stepwright.yaml": `store: ${url}\n` });
  expect(await refusal(root, ["status"], 2, env)).toContain("postgres://team:…@127.0.0.1:");
  expect(JSON.stringify(await snapshot(env.HOME))).not.toContain(PASSWORD);
});

test.each([
  "",
  "s3cret",
  "mysql://team:s3cret@127.0.0.1/runs",
  "postgres://team:s3cret@127.0.0.1:port/runs",
  "postgres://team:1/s3cret@127.0.0.1/runs",
  "postgres://team:1#s3cret@127.0.0.1/runs",
  "postgres://team:s3cret%@127.0.0.1/runs",
])("%j is refused as a store, and never quoted", async (url) => {
  const root = await tempProject(FILES);

  expect(await refusal(root, [...START, "--store", url], 2)).toContain("not a PostgreSQL URL");
  expect(await snapshot(root)).toEqual(FILES);
});

test("the queue and workers say what they lack", async () => {
  const root = await tempProject(FILES);

  expect(await refusal(root, [...START, "--queue"], 2)).toContain("--store");
  expect(await refusal(root, ["worker"], 2)).toContain("--store");
  expect(await refusal(root, ["worker", "--concurrency", "0"], 2)).toContain("from 1 up");
  expect((await bmadText(root, ["worker", "--stor=postgres://team:s3cret@db/runs"])).stderr).toMatch(/:\/\/…@db/);
  expect((await bmad(root, ["status"])).unfinished).toEqual([]);
  const queueing = (await openProject(root)).run("plan", { queue: true, executor: { answer: async () => ({}) } });
  await expect(queueing).rejects.toThrow("by its name");
});

postgresTest("a run that is left on the queue warns once", async () => {
  const store = ["--store", await newDatabase()];
  const root = await tempProject(FILES);
  const { run } = await bmad(root, [...START, ...store]);
  await bmad(root, ["resume", run, "--queue", ...store]);
  await lay(root, { "workflows/plan/workflow.md": `${FILES["workflows/plan/workflow.md"]}\nBe brief.\n` });

  const { stdout, stderr } = await bmadText(root, ["answer", run, "1", "Done.", ...store]);
  expect([stdout, stderr.match(/has changed/g)]).toEqual([expect.stringContaining("Queued"), ["has changed"]]);
  expect(await bmadText(root, ["resume", run, ...store])).toMatchObject({ exit: 0, stderr: "" });
  expect((await bmad(root, ["status", run, ...store])).warnings).toHaveLength(1);
});

postgresTest("a wrong password, a missing or stopped database and a newer schema each lose nothing", async () => {
  const cluster = await ownCluster();
  const url = await cluster.newDatabase();
  const root = await tempProject(FILES);
  const { run, request } = await bmad(root, [...START, "--store", url]);
  const answer = (store) => ["answer", run, request.id, "Done.", "--store", store];

  expect(await refusal(root, answer(url.replace(PASSWORD, "s3cret-typo")), 2)).toContain("user or the password");
  expect(await refusal(root, answer(url.replace(`:${PASSWORD}`, "")), 2)).toContain("wants a password");
  expect(await refusal(root, answer(`${url}x`), 2)).toContain("does not exist");

  await cluster.stop();
  expect(await refusal(root, answer(url), 1)).toContain("cannot be reached");
  expect(await refusal(root, ["worker", "--store", url], 1)).toContain("cannot be reached");
  await cluster.start();

  await sql(url, "UPDATE stepwright.version SET version = version + 1");
  const contents = () => sql(url, "SELECT runs.*, (SELECT count(*) FROM pg_class) FROM stepwright.runs");
  const before = await contents();
  for (const args of [answer(url), [...START, "--queue", "--store", url], ["worker", "--store", url]]) {
    expect(await refusal(root, args, 2)).toContain("upgrade Stepwright");
  }
  expect(await contents()).toEqual(before);

  await sql(url, "UPDATE stepwright.version SET version = version - 1");
  expect(await bmad(root, answer(url))).toMatchObject({ exit: 3, request: { kind: "menu" } });
});

/** Runs the built library in a program that closes nothing, and tells which database code it loaded before it ended. */
async function loadedBy(projectOptions, runOptions = {}) {
  const library = pathToFileURL(join(dirname(BIN), "index.js"));
  const program = `const { openProject } = await import("${library}");
    const project = await openProject(${JSON.stringify(await tempProject(FILES))}, ${JSON.stringify(projectOptions)});
    await project.status((await project.run("plan", ${JSON.stringify(runOptions)})).run);
    console.log(JSON.stringify(globalThis.loaded));`;
  const watcher = new URL("../library/watch-io.mjs", import.meta.url).href;
  const args = ["--import", watcher, "--input-type=module", "-e", program];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { env: cleanEnvironment() });
  const code = JSON.parse(stdout)
    .map((url) => readFileSync(new URL(url), "utf8"))
    .join("");
  return { driver: code.includes("SCRAM-SHA-256"), dbos: code.includes("workflow_status"), stderr };
}

test("no database code loads for runs in files", async () => {
  expect(await loadedBy({})).toEqual({ driver: false, dbos: false, stderr: "" });
});

postgresTest("a store loads the driver, only the queue loads DBOS, and neither keeps a program alive", async () => {
  const store = await newDatabase();

  expect(await loadedBy({ store })).toEqual({ driver: true, dbos: false, stderr: "" });
  expect(await loadedBy({ store }, { queue: true })).toEqual({ driver: true, dbos: true, stderr: "" });
});
