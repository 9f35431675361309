import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { calling, withModel } from "../executors/support/setup.ts";
import { bmad, bmadText, reply } from "../support/cli.ts";
import { CONFIG, lay, tempProject } from "../support/projects.ts";

const ENTRY = "workflows/triage/workflow.yaml";
const RUNEFILE = "workflows/triage/helper/Runefile";
const runefile = (more = "") =>
  `name: helper\nversion: 0.1.0\ninstructions: You help.\ndefault_model: default\nmodels:\n  model_mapping: { default: m }\n${more}`;
const step = (id, more = "") => `  - { id: ${id}, agent_ref: "local://helper"${more && `, ${more}`} }\n`;
const flow = (...parts) => ({
  ...CONFIG,
  [ENTRY]: `name: triage\nversion: 0.1.0\nsteps:\n${parts.join("")}`,
  [RUNEFILE]: runefile(),
});
const from = (id) => `depends_on: [${id}], input_template: "{{ steps.${id}.output }}"`;
const DIAMOND = [
  step("join", 'depends_on: [left, right], input_template: "{{steps.left.output}}+{{ steps.right.output }}"'),
  step("left", from("first")),
  step("right", from("first")),
  step("first"),
];
const ROUTED = [
  step("router"),
  step("billing", `depends_on: [router], condition: '{{ steps.router.output }} == "billing"'`),
  step("refund", from("billing")),
  step("technical", 'depends_on: [router], condition: "{{ steps.router.output }} == technical"'),
  'output_step: "{{ steps.refund.output }}{{ steps.technical.output }}"\n',
];

/** An executor that answers `ID(INPUT)`, after whatever `before` does. */
function echo(before = (_id, _context) => {}) {
  const asked = [];
  return {
    asked,
    async answer({ prompt }, context) {
      const [, id, input] = /## Your task: step (\w+)\n\n(.*)/s.exec(prompt);
      asked.push(id);
      await before(id, context);
      return { text: `${id}(${input})` };
    },
  };
}
const untilStopped = ({ signal }) =>
  new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));

async function start(files, executor) {
  const root = await tempProject(files);
  const project = await openProject(root);
  return { root, project, state: await project.run("triage", { executor, args: ["{{", "input", "}}"] }) };
}

test("a host is given the steps in order, across processes, and a skipped step's dependants are skipped", async () => {
  const root = await tempProject(flow(...ROUTED));

  let state = await bmad(root, ["run", "triage", "It crashes.", "--executor", "host"]);
  expect(state).toMatchObject({ exit: 3, rune: { asked: "router" }, request: { kind: "work", access: "none" } });
  expect(state.request.prompt).toMatch(/^You help\..*It crashes\.$/s);
  state = await reply(root, state, " technical\n");
  state = await reply(root, state, "Restart it.");

  expect(state).toMatchObject({ exit: 0, rune: { output: "Restart it." } });
  expect(state.rune.steps.map(({ id, status, reason }) => [id, status, reason])).toEqual([
    ["router", "done", null],
    ["billing", "skipped", '"technical" is not "billing"'],
    ["refund", "skipped", "it depends on billing"],
    ["technical", "done", null],
  ]);
  expect((await bmadText(root, ["graph", "triage"])).stdout).toMatch(/s1 -->\|".*technical"\| s4/);
});

test("independent steps are under way at once, and braces in an input stay text", async () => {
  let release = (_?: unknown) => {};
  const both = new Promise((resolve) => {
    release = resolve;
  });
  const { state } = await start(
    flow(...DIAMOND),
    echo((id) => (id === "left" ? both : id === "right" && release())),
  );

  expect(state.rune.output).toBe("join(left(first({{ input }}))+right(first({{ input }})))");
});

test("a Runefile's concurrency_limit holds", async () => {
  const seen = { now: 0, most: 0 };
  const executor = echo(async () => {
    seen.most = Math.max(seen.most, ++seen.now);
    await new Promise((resolve) => setTimeout(resolve, 10));
    seen.now--;
  });
  const files = {
    ...flow(...[..."abcde"].map((id) => step(id))),
    [RUNEFILE]: runefile("runtime: { concurrency_limit: 2 }"),
  };

  expect((await start(files, executor)).state.status).toBe("completed");
  expect(seen.most).toBe(2);
});

test("after a failure, resuming does only the steps that had not ended", async () => {
  let isBroken = true;
  const executor = echo((id) => {
    if (id === "left" && isBroken) throw new Error("The model is away.");
  });
  const { project, state } = await start(flow(...DIAMOND), executor);
  expect(state).toMatchObject({ status: "failed", error: { message: "Step left has failed. The model is away." } });

  isBroken = false;
  expect((await project.resume(state.run)).status).toBe("completed");
  expect(executor.asked).toEqual(["first", "left", "right", "left", "join"]);
});

test("--from does a step again with its dependants, once", async () => {
  const executor = echo();
  const { project, state } = await start(flow(...DIAMOND), executor);

  let again = await project.resume(state.run, { from: "right", executor: "host" });
  again = await project.answer(state.run, again.request.id, { text: "new" });
  again = await project.resume(state.run, { executor });

  expect(again.rune.output).toBe("join(left(first({{ input }}))+new)");
  expect(executor.asked.slice(4)).toEqual(["join"]);
  await expect(project.resume(state.run, { from: "rihgt" })).rejects.toThrow(/Did you mean right/);
});

test.each([
  ["its time-out of 20 ms", [step("slow", "timeout_ms: 20")]],
  ["the workflow's time-out of 20 ms", [step("slow"), "timeout_ms: 20\n"]],
])("a step is stopped at %s, which can be raised", async (limit, parts) => {
  const executor = echo((_, context) => executor.asked.length === 1 && untilStopped(context));
  const { root, project, state } = await start(flow(...parts), executor);
  expect(state.error).toMatchObject({ code: "time-limit", message: expect.stringContaining(limit) });

  await lay(root, flow(step("slow")));
  expect((await project.resume(state.run)).status).toBe("completed");
});

test("an interrupted run keeps the steps that had ended", async () => {
  const project = await openProject(await tempProject(flow(...DIAMOND)));
  const stopper = new AbortController();
  const executor = echo((id, { signal }) => {
    if (id === "join") stopper.abort();
    if (executor.asked.length === 4) signal.throwIfAborted();
  });

  await expect(project.run("triage", { executor, args: ["x"], signal: stopper.signal })).rejects.toThrow();

  expect((await project.resume()).status).toBe("completed");
  expect(executor.asked).toEqual(["first", "left", "right", "join", "join"]);
});

test("a step that halts is put again on resuming", async () => {
  const { project, state } = await start(flow(step("only")), "host");

  const halted = await project.answer(state.run, state.request.id, { text: "", halt: "No access." });

  expect(halted).toMatchObject({ status: "halted", error: { message: expect.stringMatching(/only.*No access/) } });
  expect((await project.resume(state.run)).rune.asked).toBe("only");
});

test("an answer is not lost to a file that was broken meanwhile", async () => {
  const { root, project, state } = await start(flow(step("only")), "host");
  await lay(root, flow(step("only", "depends_on: [only]")));

  expect((await project.answer(state.run, state.request.id, { text: "Kept." })).status).toBe("failed");
  await lay(root, flow(step("only")));

  expect((await project.resume(state.run)).rune.output).toBe("Kept.");
});

test.each([
  ["CRLF and a BOM", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("files saved with %s run the same", async (_, save) => {
  const files = flow(step("a"), step("b", from("a")));

  const { state } = await start({ ...files, [ENTRY]: save(files[ENTRY]), [RUNEFILE]: save(files[RUNEFILE]) }, echo());

  expect(state.rune.output).toBe("b(a({{ input }}))");
});

test("a model gets the reading tools of its Runefile, for max_steps turns, and the rest is reported", async () => {
  const files = {
    ...flow(step("only")),
    [RUNEFILE]: runefile("max_steps: 2\ntoolset: [rune@file-list, rune@shell-exec]"),
  };
  const { project, requests } = await withModel(() => calling("list_files", {}), { files });

  const state = await project.run("triage", { executor: "anthropic/m", args: ["Look."] });

  expect(state.error).toMatchObject({ code: "turn-limit", message: expect.stringContaining("max_steps") });
  expect(requests).toHaveLength(2);
  expect(requests[0].body.tools.map(({ name }) => name)).not.toContain("run_command");
  expect(state.warnings.join("\n")).toMatch(/Runefile:8: .*without rune@shell-exec/);
});

test("local://NAME may be a persona", async () => {
  const root = await tempProject(flow('  - { id: file, agent_ref: "local://librarian" }\n'));
  const project = await openProject(root);
  await project.scaffold("agent", "librarian");

  const { request } = await project.run(`./${ENTRY}`, { executor: "host", set: { input: "A book." } });

  expect(request).toMatchObject({ access: "read", prompt: expect.stringMatching(/^You are .*Librarian.*A book\.$/s) });
});

test.each([
  ["no-steps", 3, []],
  ["circle-of-steps", 4, [step("a", "depends_on: [b]"), step("b", "depends_on: [a]")]],
  ["self-dependency", 4, [step("a", "depends_on: [a]")]],
  ["unknown-step", 5, [step("a"), step("b", "depends_on: [c]")]],
  ["unknown-step", 5, [step("a"), 'output_step: "{{ steps.b.output }}"']],
  ["repeated-id", 5, [step("a"), step("a")]],
  ["missing-field", 4, [step('""')]],
  ["missing-dependency", 5, [step("a"), step("b", 'input_template: "{{ steps.a.output }}"')]],
  ["bad-condition", 4, [step("a", 'condition: "{{ input }} == a && {{ input }} == b"')]],
  ["unknown-placeholder", 4, [step("a", 'condition: "{{ inptu }} == a"')]],
  ["bad-field", 4, [step("a", "timeout_ms: 5s")]],
  ["bad-syntax", 5, ["  - id: a\n    agent_ref: a: b\n"]],
  ["unknown-agent", 4, ["  - { id: a, agent_ref: local://helpr }"]],
  ["unsupported-agent", 4, ["  - { id: a, agent_ref: http://127.0.0.1/a2a }"]],
])("%s is found at line %i, and no run starts", async (code, line, parts) => {
  const project = await openProject(await tempProject(flow(...parts)));

  const { problems } = await project.validate(["triage"]);

  expect(problems.filter(({ severity }) => severity === "error")).toMatchObject([{ code, file: ENTRY, line }]);
  await expect(project.run("triage", { args: ["x"] })).rejects.toMatchObject({ name: "InputError", code, line });
  expect((await project.status()).unfinished).toEqual([]);
});

test("a Runefile is checked with the workflow that uses it, and by itself", async () => {
  const files = { ...flow(step("a")), [RUNEFILE]: runefile().replace("default_model: default", "default_model: fast") };
  const project = await openProject(await tempProject(files));

  for (const named of [[], [RUNEFILE]]) {
    const { problems } = await project.validate(named);
    expect(problems).toContainEqual(expect.objectContaining({ code: "unknown-model", file: RUNEFILE, line: 4 }));
  }
});

test("a workflow that takes an input is refused without one", async () => {
  const project = await openProject(await tempProject(flow(step("a"))));

  await expect(project.run("triage")).rejects.toThrow(/needs an input/);
});
