import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { modelEnvironment } from "../durable/fixtures.mjs";
import { startWorker, until } from "../durable/support.ts";
import { calling, startModel } from "../executors/support/model-server.mjs";
import { isRunning } from "../executors/support/setup.ts";
import { connect } from "../mcp/client.ts";
import { BIN, bmad, bmadText, cleanEnvironment } from "../support/cli.ts";
import { postgresTest, sharedCluster } from "../support/postgres.ts";
import { read } from "../support/projects.ts";
import { inTerminal } from "../support/terminal.ts";
import { shopScript } from "./scripted-model.mjs";
import { CHECK, expectDone, honest, openShop } from "./support.ts";

const newDatabase = sharedCluster(afterAll);
const BY_MODEL = ["--executor", "anthropic/m", "--check", "sh check.sh && echo checked"];

async function withModel(script = shopScript, files = {}) {
  const model = await startModel(script);
  onTestFinished(model.stop);
  const shop = await openShop(files);
  return { shop, model, env: { ...modelEnvironment(model), HOME: shop.home } };
}

test("a provider's client ships an epic in a terminal, with a live line and a report", async () => {
  const { shop, env } = await withModel();

  const terminal = inTerminal(shop.root, ["ship", "epic", "1", ...BY_MODEL, "--merge"], env);

  await terminal.sees("1.1 build · attempt 1 · 0:0");
  await terminal.sees("tokens");
  await terminal.sees("1.3 has landed");
  await terminal.sees("Report: .stepwright/reports/");
  expect(await terminal.exit).toBe(0);
  expect(shop.git("log", "--format=%s", "-3")).toBe("Story 1.3: multiply\nStory 1.2: subtract\nStory 1.1: add");
  expect(terminal.raw()).toContain("\x1b[1A\x1b[J");
  expect(terminal.raw()).not.toContain("warning");
});

test("a model cannot write outside its worktree, and waits out a provider's limit", async () => {
  let isLimited = true;
  const limit = (response) => response.writeHead(429, { "retry-after": "2" }).end('{"error":{"message":"Slow down."}}');
  const { shop, model, env } = await withModel(
    (_, index) => {
      if (isLimited) {
        isLimited = false;
        return limit;
      }
      return index === 1
        ? calling("write_file", { path: `${shop.root}/src/stray.sh`, content: "" })
        : { content: '{"halt": "May I?"}' };
    },
    { "stepwright.yaml": "limits:\n  retries: 0\n" },
  );

  const state = await bmad(shop.root, ["ship", ...BY_MODEL], env);

  expect(state).toMatchObject({ exit: 3, ship: { stories: [{ outcome: "parked", reason: "May I?", attempts: 1 }] } });
  expect(model.requests[1].at - model.requests[0].at).toBeGreaterThan(1900);
  expect(model.requests[2].last).toContain("is outside the project");
});

test("a missing key stops the run before the checks or any request", async () => {
  const shop = await openShop();

  const state = await bmad(shop.root, ["ship", "--executor", "anthropic/m", "--check", 'touch "$HOME/ran"'], {
    HOME: shop.home,
  });

  expect(state).toMatchObject({ exit: 2, error: { code: "missing-key" } });
  await expect(read(shop.home, "ran")).rejects.toThrow();
});

test("a run that is killed is seen to be dead, and its check dies with it", async () => {
  const shop = await openShop();
  const check = '[ -e "$HOME/pid" ] || { echo $$ > "$HOME/pid"; sleep 600; }';
  const child = spawn(process.execPath, [BIN, "-C", shop.root, "ship", "--check", check], {
    env: cleanEnvironment({ HOME: shop.home }),
    stdio: "ignore",
  });
  onTestFinished(() => void child.kill());
  const pid = await until(async () => /\d+/.exec(await read(shop.home, "pid"))[0]);
  const [{ run }] = (await shop.project.status()).unfinished;
  expect((await shop.project.status(run)).ship.activity).toBe("working");

  child.kill("SIGKILL");
  await once(child, "exit");

  expect((await bmadText(shop.root, ["status", run])).stdout).toContain(
    `Its process is gone. Go on with: bmad resume ${run}`,
  );
  await until(() => expect(isRunning(pid)).toBe(false));
  expect((await shop.project.resume(run)).request.role).toBe("build");
});

test("--dry-run shows the plan", async () => {
  const { root } = await openShop();

  const { stdout } = await bmadText(root, [
    "ship",
    "all",
    "--dry-run",
    "--check",
    CHECK,
    "--executor",
    "host",
    "--review-executor",
    "openai/m",
  ]);

  expect(stdout).toMatch(
    /1.1 add\n +1.2 subtract +after 1.1\n +1.3 multiply\n\nChecks: +sh check.sh\n.*\nBuild: +host\nReview: +openai\/m\n/,
  );
});

test("an IDE's agent ships a story over MCP", async () => {
  const shop = await openShop({ "stepwright.yaml": `checks: ${CHECK}\n` });
  const { call, answer } = await connect(shop.root, undefined, {
    flags: ["--trust"],
    env: cleanEnvironment({ HOME: shop.home }),
  });

  const build = await call("start_workflow", { workflow: "ship", args: ["1.1"] });
  const { text, evidence } = await honest({
    story: "1.1",
    folder: /nowhere else: (\S+)/.exec(build.text)[1],
    criteria: [{ n: 1 }, { n: 2 }],
  });
  const end = await answer(await answer(build, text, { evidence }), "", { findings: [] });

  expect(end.text).toMatch(/is completed.*1\.1: done as \w{7}.*git merge stepwright\//s);
});

postgresTest("--queue leaves the run to a worker", async () => {
  const url = await newDatabase();
  const { shop, env } = await withModel();

  const { run, status } = await bmad(shop.root, ["ship", "1.1", ...BY_MODEL, "--queue", "--store", url], env);
  expect([status, shop.branches()]).toEqual(["running", ["trunk"]]);
  await startWorker(shop.root, url, env);

  await until(async () => {
    shop.state = await bmad(shop.root, ["status", run, "--store", url]);
    expect(shop.state.status).not.toBe("running");
  });
  expectDone(shop);
});
