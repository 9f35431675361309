import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { withModel } from "../executors/support/setup.ts";
import { bmad, bmadText } from "../support/cli.ts";
import { CONFIG, planWorkflow, read, tempProject } from "../support/projects.ts";

const traceIn = async (root, file = "trace.json") => JSON.parse(await read(root, file));

/** Two steps on a clock of our own. Each piece of work takes 2 s, and each menu waits for a minute. */
async function timedRun({ failsAt = 0 } = {}) {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(2) });
  const clock = { time: Date.parse("2026-03-01T10:00:00Z") };
  let calls = 0;
  const executor = {
    async answer(_, { report }) {
      clock.time += 2_000;
      if (++calls === failsAt) throw new Error("The model is away.");
      report({ type: "tool", name: "read_file", input: "gone.md", error: "No such file." });
      report({ type: "usage", model: "test/one", inputTokens: 1_000 * calls, outputTokens: 50, cachedTokens: 400 });
      return { text: "Drafted.", content: `## Part ${calls}` };
    },
  };
  const project = await openProject(root, { now: () => new Date(clock.time) });
  let state = await project.run("./workflows/plan", { executor });
  while (state.request) {
    clock.time += 60_000;
    state = await project.answer(state.run, state.request.id, { text: "C" });
  }
  return { root, run: state.run, project, clock };
}

test("gives tokens and time by step, with the person's time apart", async () => {
  const { root, run } = await timedRun();

  const log = await bmad(root, ["log", run]);
  expect(log).toMatchObject({
    run,
    steps: [
      { step: "steps/step-01-part.md", tokens: { input: 1_000, output: 50 }, workMs: 2_000, waitMs: 60_000 },
      { step: "steps/step-02-part.md", tokens: { input: 2_000, output: 50 }, workMs: 2_000, waitMs: 60_000 },
    ],
    totals: { tokens: { input: 3_000, output: 100, cached: 800 }, workMs: 4_000, waitMs: 120_000 },
  });
  expect(log.events[0].type).toBe("started");
  expect((await bmadText(root, ["log", run])).stdout).toMatch(/^Total +3,000 +800 +100 +4\.0 s +2 min 0 s$/m);
});

test("does not count the night that a failed run lay still", async () => {
  const { root, run, project, clock } = await timedRun({ failsAt: 2 });
  await bmad(root, ["log", run, "--trace", "trace.json"]);
  expect(await traceIn(root)).toMatchObject({ status: "error", output: "The model is away." });

  clock.time += 8 * 3_600_000;
  await project.resume(run);
  const { totals } = await bmad(root, ["log", run]);
  expect(totals.waitMs).toBe(60_000);
  expect(totals.workMs).toBeLessThanOrEqual(6_000);
});

test.each([
  ["none", "openai/m", [120_000, 0], ["handoff", "reasoning"]],
  ["openai/m", "none", [60_000, 60_000], ["reasoning", "handoff"]],
])("keeps the person's work apart when %s gives way to %s", async (first, second, waits, kinds) => {
  const clock = { time: 0 };
  const model = () => {
    clock.time += 2_000;
    return "Drafted. <draft>Part</draft>";
  };
  const { root, project, run } = await withModel(model, { steps: 2, now: () => new Date(clock.time) });
  const answer = async ({ run: id, request }, text) => {
    clock.time += 60_000;
    return project.answer(id, request.id, { text });
  };
  let state = await run(first, { yolo: false });
  if (first === "none") state = await answer(state, "Drafted.");
  state = await answer(await project.resume(state.run, { executor: second }), "C");
  if (second === "none") await answer(state, "Drafted.");

  const { steps, totals } = await bmad(root, ["log", state.run, "--trace", "trace.json"]);

  expect([steps.map(({ waitMs }) => waitMs), totals.workMs]).toEqual([waits, 2_000]);
  const said = (await traceIn(root)).steps.filter(({ content, message }) => /^Drafted/.test(content ?? message));
  expect(said.map(({ type }) => type)).toEqual(kinds);
});

test("writes a ReasoningTrace with only the figures that were measured", async () => {
  const { root, run } = await timedRun();
  await bmad(root, ["log", run, "--trace", "traces/plan.json"]);

  const trace = await traceIn(root, "traces/plan.json");
  expect(trace).toMatchObject({
    trace_id: run,
    status: "success",
    started_at: "2026-03-01T10:00:00.000Z",
    finished_at: "2026-03-01T10:02:04.000Z",
  });
  const step_count = trace.steps.length;
  expect(trace.metrics).toEqual({ total_tokens: 3_100, total_duration_ms: 4_000, step_count, tool_call_count: 2 });
  expect(trace.steps.slice(0, 5)).toMatchObject([
    { type: "handoff", to_agent: expect.stringMatching(/^custom-/) },
    { type: "tool_call", tool_call: { name: "read_file" } },
    { type: "tool_result", tool_result: { call_id: trace.steps[1].tool_call.id, error: "No such file." } },
    { type: "reasoning", content: "Drafted.\n\n## Part 1" },
    { type: "handoff", to_agent: "person" },
  ]);
});

test("run, answer and resume write the trace wherever the run stops", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1), "empty.patch": "" });
  const { run, exit } = await bmad(root, ["run", "./workflows/plan", "--trace", "trace.json"]);
  const waiting = await traceIn(root);
  expect([exit, waiting.metadata.run_status]).toEqual([3, "waiting"]);
  expect([waiting.status, waiting.finished_at, waiting.metrics.total_tokens]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);

  await bmad(root, ["answer", run, "1", "Done.", "--trace", "trace.json"]);
  expect((await traceIn(root)).steps).toHaveLength(3);
  await bmad(root, ["resume", run, "--yolo", "--trace", "trace.json"]);
  expect((await traceIn(root)).status).toBe("success");
  expect((await bmad(root, ["log", run])).totals.tokens).toBeNull();

  await bmad(root, ["run", "code-review", "empty.patch", "--trace", "trace.json"]);
  expect((await traceIn(root)).metadata.run_status).toBe("halted");
});

test("refuses a folder for a trace before the run starts", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1) });
  expect(await bmad(root, ["run", "./workflows/plan", "--trace", "workflows"])).toMatchObject({ exit: 2 });
  expect(existsSync(join(root, ".stepwright"))).toBe(false);
});
