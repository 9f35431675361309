import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { BIN, bmad, cleanEnvironment } from "../support/cli.ts";
import { CONFIG, lay, planWorkflow, read, tempProject } from "../support/projects.ts";
import { connect } from "./client.ts";

const BRIEFING = "You are a planner.";

async function started(steps = 2) {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(steps) });
  const agent = await connect(root);
  return { root, agent, work: await agent.call("start_workflow", { workflow: "plan" }) };
}

test("keeps its tools and their fields", async () => {
  const { client } = await connect(await tempProject(CONFIG));

  const { tools } = await client.listTools();

  const fields = tools.map(({ name, inputSchema }) => [name, Object.keys(inputSchema.properties).join(" ")]);
  expect(Object.fromEntries(fields)).toEqual({
    list_workflows: "",
    next: "",
    start_workflow: "workflow args set budget yolo force",
    answer_request:
      "run request text content replace slots frontmatter set question next halt attach evidence changedTests findings",
    resume_workflow: "run workflow from set budget yolo",
    cancel_run: "run",
    read_page: "result page",
  });
  expect(tools[2].inputSchema.required).toEqual(["run", "request", "text"]);
});

test("gives one request at a time, and leaves menus and questions to the person", async () => {
  const { root, agent, work } = await started();
  expect(work.text).toContain("Draft part 1");
  expect(work.text).not.toContain("part 2");

  const question = await agent.answer(work, "Who is it for?", { question: true });
  expect(question).toMatchObject({ kind: "ask", next: expect.stringContaining("Never answer for them") });
  const again = await agent.answer(question, "Bookkeepers");
  expect(again.text).toContain("Bookkeepers");
  const menu = await agent.answer(again, "Drafted.", { content: "## One", set: { count: 2 } });
  expect(menu.text).toMatch(/## One.*\[C\] Continue.*Show the person.*Never answer for them/s);

  const second = await agent.answer(menu, "c");
  expect(second.text).toContain("The engine wrote plan/plan.md.");
  const end = await agent.answer(await agent.answer(second, "Drafted.", { content: "## Two" }), "C");
  expect(end.text).toMatch(/is completed.*- plan\/plan.md.*needs no more calls/s);
  expect(await read(root, "plan/plan.md")).toContain("## One\n\n## Two");
  expect(await bmad(root, ["status", work.run])).toMatchObject({ executor: "host" });
});

test("sends a run's briefing once, and again on resuming, when it changes, and for another run", async () => {
  const { root, agent, work } = await started(3);
  const onward = async (from) => agent.answer(await agent.answer(from, "Drafted.", { content: "Text." }), "C");
  expect(work.text).toContain(BRIEFING);

  const second = await onward(work);
  expect(second.text).not.toContain(BRIEFING);
  expect(second.text).toMatch(/are left out.*resume_workflow.*Draft part 2/s);

  const whole = await agent.call("resume_workflow", { run: work.run });
  expect(whole.request).toBe(second.request);
  expect(whole.text).toContain((await bmad(root, ["status", work.run])).request.prompt);

  const menu = await agent.answer(whole, "Drafted.", { set: { communication_language: "Dutch" } });
  expect((await agent.answer(menu, "C")).text).toContain("in Dutch");

  await lay(root, { "workflows/note/workflow.md": "# Note\n\nWrite a note.\n" });
  for (const _ of ["first", "second"]) {
    expect((await agent.call("start_workflow", { workflow: "note" })).text).toContain("An engine runs this workflow");
  }
});

test("refuses wrong and stale answers as tool errors, and changes nothing", async () => {
  const { agent, work } = await started();
  const menu = await agent.answer(work, "Drafted.", { content: "## One" });

  const refusals = [
    [await agent.answer(work, "Again."), /stale-answer.*resume_workflow/s],
    [await agent.answer(menu, " "), /bad-answer/],
    [await agent.answer(menu, "C", { contents: "A field that is misspelt." }), /contents/],
    [await agent.answer({ run: "nope", request: "1" }, "C"), /unknown-run/],
    [await agent.call("start_workflow", { workflow: "plna" }), /unknown-workflow/],
    [await agent.call("start_workflow", { workflow: "plan", args: [2.1] }), /expected string/],
  ];

  for (const [result, reason] of refusals) {
    expect(result).toMatchObject({ isError: true, text: expect.stringMatching(reason) });
  }
  expect((await agent.answer({ ...menu, request: Number(menu.request) }, "C")).text).toContain("Draft part 2");
});

test("lists, takes over and cancels a run that was begun at the command line", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow() });
  const { run, request } = await bmad(root, ["run", "plan"]);
  const agent = await connect(root);

  expect((await agent.call("list_workflows")).text).toMatch(new RegExp(`- plan\\n.*- create-story: .*"${run}"`, "s"));
  expect((await agent.answer({ run, request: request.id }, "Done.")).text).toContain("other-executor");
  expect(await agent.answer(await agent.call("resume_workflow"), "Done.")).toMatchObject({ run, kind: "menu" });
  expect((await agent.call("cancel_run", { run })).text).toContain("is cancelled");
  expect((await agent.call("list_workflows")).text).toContain("Nothing is unfinished.");
});

test("says why a workflow halted", async () => {
  const xml = '<workflow><step n="1" goal="Check"><action>HALT: "There is no brief."</action></step></workflow>';
  const agent = await connect(await tempProject({ ...CONFIG, "workflows/check/workflow.md": xml }));

  const { text } = await agent.call("start_workflow", { workflow: "check" });

  expect(text).toMatch(/is halted.*There is no brief.*Next: Tell the person why/s);
});

test("offers each workflow as a prompt, those added since it started too", async () => {
  const root = await tempProject(CONFIG);
  const { client } = await connect(root);
  await lay(root, planWorkflow());

  const { prompts } = await client.listPrompts();
  const { messages } = await client.getPrompt({ name: "create-story", arguments: { args: "2.4" } });

  expect(prompts.map(({ name }) => name)).toEqual(expect.arrayContaining(["plan", "create-story"]));
  expect(messages[0].content.text).toContain('start_workflow tool with {"workflow":"create-story","args":["2.4"]}');
  await expect(client.getPrompt({ name: "nope" })).rejects.toThrow('There is no workflow "nope"');
});

test("prints only the protocol, finishes its calls when the input ends, and exits", async () => {
  const root = await tempProject({ ...CONFIG, "workflows/ask/workflow.md": '<step n="1"><ask>Why?</ask></step>' });
  const hello = {
    protocolVersion: "2025-06-18",
    capabilities: { elicitation: {} },
    clientInfo: { name: "t", version: "1" },
  };
  const input = [
    { id: 1, method: "initialize", params: hello },
    { id: 2, method: "tools/call", params: { name: "start_workflow", arguments: { workflow: "ask" } } },
  ].map((message) => `${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);

  const options = { cwd: root, env: cleanEnvironment(), input: input.join(""), encoding: "utf8", timeout: 50_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, "mcp"], options);

  const messages = stdout.trimEnd().split("\n").map(JSON.parse);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(messages.find(({ id, result }) => id === 2 && result).result.content[0].text).toContain("Why?");
});
