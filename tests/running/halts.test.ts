import { describe, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { calling, inTurn, withModel } from "../executors/support/setup.ts";
import { connect } from "../mcp/client.ts";
import { bmad, bmadText } from "../support/cli.ts";
import { CONFIG, planWorkflow, read, tempProject } from "../support/projects.ts";

const FIRST = "workflows/plan/steps/step-01-part.md";

test("--halt exits with 4, the run is listed, and resume does the step again", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(2) });
  const { run } = await bmad(root, ["run", "plan", "--executor", "host"]);

  const { exit, stdout } = await bmadText(root, ["answer", run, "1", "--halt", "Two tests fail."]);

  expect([exit, stdout]).toEqual([
    4,
    expect.stringContaining(`Two tests fail. To do this step again: \`bmad resume ${run}\``),
  ]);
  expect((await bmad(root, ["status"])).unfinished).toMatchObject([{ run, status: "halted" }]);
  expect(await bmad(root, ["resume"])).toMatchObject({ exit: 3, run, step: "steps/step-01-part.md" });
});

test("an agent halts over MCP, and is told how to go on", async () => {
  const agent = await connect(await tempProject({ ...CONFIG, ...planWorkflow(2) }));
  const work = await agent.call("start_workflow", { workflow: "plan" });

  const halted = await agent.answer(work, "I cannot.", { halt: "Two tests fail." });

  expect(halted.text).toContain("is halted");
  expect(halted.next).toContain("resume_workflow");
  expect((await agent.call("resume_workflow", { run: work.run })).text).toContain("Draft part 1");
});

describe("a model", () => {
  test.each([
    ["the tool", calling("halt", { reason: "Two tests fail." })],
    ["a field", calling("hand_in", { text: "Sorry.", halt: "Two tests fail." })],
    ["a tag", "Sorry.\n<halt>Two tests fail.</halt>"],
    ["the workflow's own word", "I ran them.\n\n**HALT:** Two tests fail."],
  ])("halts with %s", async (_, reply) => {
    const { run, requests } = await withModel(inTurn(reply), { steps: 2 });

    expect(await run()).toMatchObject({
      status: "halted",
      error: { message: expect.stringMatching(/^Two tests fail/) },
    });
    expect(requests).toHaveLength(1);
  });

  test.each([[calling("hand_in", { text: "Done.", halt: "" })], ["No need for `<halt>` here."]])(
    "does not halt with %j",
    async (reply) => {
      const { run } = await withModel(inTurn(reply));

      expect((await run()).status).toBe("completed");
    },
  );
});

describe("a menu's way out", () => {
  async function choosing(option, handler = "") {
    const text = `---\nnextStepFile: ./step-02-part.md\n---\n# Draft\n\nDraft a notice.\n\n[C] Continue\n[S] ${option}\n\n${handler}`;
    const root = await tempProject({ ...CONFIG, ...planWorkflow(2), [FIRST]: text });
    const project = await openProject(root);
    const reply = ({ run, request }, answer) => project.answer(run, request.id, answer);
    const menu = await reply(await project.run("plan", { executor: "host" }), { text: "", content: "## Notice" });
    return { root, project, reply, state: await reply(menu, { text: "S" }) };
  }

  test.each([
    ["Shelve and exit", "- IF S: add its title to shelved.md, then exit the workflow"],
    ["Exit - add its title to shelved.md", ""],
  ])("does its work first: %s", async (option, handler) => {
    const { state, reply } = await choosing(option, handler);

    expect(state.request.text).toContain("shelved.md");
    expect((await reply(state, { text: "Shelved." })).status).toBe("halted");
  });

  test("that only saves asks nobody, and names the command that takes the next step", async () => {
    const { root, project, state } = await choosing("Save and exit", "- IF S: save the progress, then exit");

    expect(state.error.message).toContain(`To go on: \`bmad resume ${state.run} --from step-02-part\`.`);
    expect((await project.resume(state.run, { from: "step-02-part" })).step).toBe("steps/step-02-part.md");
    expect(await read(root, "plan/plan.md")).toContain("## Notice");
  });
});
