import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { calling, failing, inTurn, journals, withModel } from "../executors/support/setup.ts";
import { bmad, bmadText, reply } from "../support/cli.ts";
import { CONFIG, lay, planWorkflow, tempProject } from "../support/projects.ts";

const TOKEN = `ghp_${"aB3".repeat(12)}`;
const RISKS = { type: "output_property", property: "It names a risk." };
const caseOf = (...assertions) => ({
  "case.json": JSON.stringify({ eval_id: "plans", case_id: "risks", unheard_of: 1, assertions }, null, 2),
});

/** A run in which a model reads a file and drafts the plan. `judge` gives the replies that follow. */
async function modelRun(judge = () => "PASS. It does.") {
  const work = [calling("read_file", { path: "notes.md" }), '{"done":true} <draft>Rain is a risk.</draft>'];
  const files = { "notes.md": `It may rain. ${TOKEN}\n${"More.\n".repeat(1000)}` };
  const setup = await withModel((request, index) => work[index] ?? judge(request), { files });
  const { run: id } = await setup.run();
  const evaluate = async (assertions, executor = "none") => {
    await lay(setup.root, caseOf(...assertions));
    return setup.project.eval("case.json", id, { executor });
  };
  return { ...setup, id, evaluate };
}

test("a trace has each call's arguments and result, cut short and without secrets", async () => {
  const { root, project, id } = await modelRun();

  const [call, result] = (await project.trace(id)).steps.filter(({ type }) => type.startsWith("tool"));

  expect(call.tool_call).toMatchObject({ name: "read_file", arguments: { path: "notes.md" } });
  expect(result.tool_result).toMatchObject({ call_id: call.tool_call.id, duration_ms: expect.any(Number) });
  expect(result.tool_result.output).toMatch(/^It may rain\..*more characters\]$/s);
  expect(await journals(root)).not.toContain(TOKEN);
});

test("code judges what it can, with no executor", async () => {
  const { evaluate, requests } = await modelRun();
  const table = [
    [{ type: "contains_tool_call", tool_name: "read_file", arguments: { path: "notes.md" } }, true],
    [{ type: "contains_tool_call", tool_name: "read_file", arguments: { path: "other.md" } }, false],
    [{ type: "contains_tool_call", tool_name: "write_file" }, false],
    [{ type: "tool_call_count", min: 1, max: 1 }, true],
    [{ type: "tool_call_count", tool_name: "read_file", max: 0 }, false],
    [{ type: "latency", max_ms: 3_600_000 }, true],
    [{ type: "latency", max_ms: 0 }, false],
    [{ type: "context_efficiency", max_tokens: 1_000_000 }, true],
    [{ type: "context_efficiency", max_tokens: 1 }, false],
    [{ type: "response_format", format: "JSON", pattern: "done" }, true],
    [{ type: "response_format", pattern: "^#" }, false],
    [RISKS, false],
  ];

  const result = await evaluate(table.map(([assertion]) => assertion));

  expect(result.assertion_results.map(({ passed }) => passed)).toEqual(table.map(([, passes]) => passes));
  expect(result).toMatchObject({ eval_id: "plans", passed: false, composite_score: 0.417, judge_model: null });
  expect(result.assertion_results.at(-1).reason).toMatch(/^Not judged.*--executor/);
  expect(requests).toHaveLength(2);
});

test("the executor judges the rest, each apart, from the files and the tools' results", async () => {
  const replies = {
    output_property: "**PASS** It names rain.",
    no_hallucination: "FAIL: made up",
    latency: "Passable.",
  };
  const { evaluate, requests, id } = await modelRun(({ last }) => replies[/"type": "(\w+)"/.exec(last)[1]]);
  const assertions = [RISKS, { type: "no_hallucination" }, { type: "latency", description: "Within a minute." }];

  const result = await evaluate(assertions, "anthropic/m");

  expect(result).toMatchObject({ trace_id: id, passed: false, judge_model: "anthropic/m" });
  expect(result.assertion_results).toMatchObject([
    { passed: true, score: 1, reason: "It names rain." },
    { passed: false, score: 0, reason: "made up" },
    { passed: false, reason: expect.stringMatching(/^Not judged/) },
  ]);
  expect(requests[2].last).toMatch(/It may rain.*The file plan\/plan\.md.*Rain is a risk/s);
  expect(requests[2].body.tools).toBeUndefined();
});

test("a judge that cannot be reached passes nothing, and can be resumed", async () => {
  let isDown = true;
  const { evaluate, project } = await modelRun(() => (isDown ? failing(401, "Bad key.") : "PASS"));

  const { passed, judging } = await evaluate([RISKS], "anthropic/m");
  isDown = false;

  expect([passed, judging.status]).toEqual([false, "failed"]);
  expect((await project.resume(judging.run)).eval.passed).toBe(true);
});

test("the command exits by the result, and a host can be the judge", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1), ...caseOf({ type: "latency", max_ms: 3_600_000 }) });
  const project = await openProject(root);
  const { run, request } = await project.run("plan", { executor: "host", yolo: true });
  await expect(project.eval("case.json", run)).rejects.toMatchObject({ code: "unfinished-run" });
  await project.answer(run, request.id, { text: "Done.", content: `Rain. ${TOKEN}` });

  expect(await bmad(root, ["eval", "case.json", run])).toMatchObject({ exit: 0, passed: true, case_id: "risks" });
  await lay(root, caseOf({ type: "tool_call_count", max: 0 }, { type: "context_efficiency", max_tokens: 9 }));
  const blind = await bmadText(root, ["eval", "case.json", run]);
  expect([blind.exit, blind.stdout.match(/^FAIL .*Cannot tell/gm).length]).toEqual([1, 2]);

  await lay(root, caseOf(RISKS));
  const { exit, judging } = await bmad(root, ["eval", "case.json", run, "--executor", "host"]);
  expect(exit).toBe(3);
  expect(judging.request.prompt).toMatch(/Rain\. \[secret/);
  expect(await reply(root, judging, "FAIL. No risk.")).toMatchObject({ exit: 4, eval: { passed: false } });
});

test("a run that has failed meets no case", async () => {
  const files = caseOf({ type: "tool_call_count", max: 3 });
  const { run, project } = await withModel(inTurn(failing(401, "Bad key.")), { files });

  const { assertion_results, passed } = await project.eval("case.json", (await run()).run);

  expect([passed, assertion_results.at(-1).assertion_type]).toEqual([false, "run_status"]);
});

test.each([
  ["no-assertions", 5, []],
  ["bad-field", 7, [{ type: "latancy" }]],
  ["missing-field", 6, [{ type: "latency" }]],
  ["missing-field", 6, [{ type: "contains_tool_call" }]],
  ["bad-field", 8, [{ type: "response_format", pattern: "(" }]],
  ["bad-field", 6, [{ type: "tool_call_count", min: 2, max: 1 }]],
])("validate finds %s at line %i of a case", async (code, line, assertions) => {
  const project = await openProject(await tempProject({ ...CONFIG, ...caseOf(...assertions) }));

  expect((await project.validate(["case.json"])).problems).toMatchObject([{ code, file: "case.json", line }]);
});
