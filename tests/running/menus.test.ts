import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { bmad, reply } from "../support/cli.ts";
import { playOn } from "../support/driving.ts";
import { CONFIG, planWorkflow, read, snapshot, tempProject } from "../support/projects.ts";

async function atFirstMenu(files = {}) {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(2), ...files });
  const project = await openProject(root);
  let state = await project.run("plan", { executor: "host" });
  const say = async (text, fields = {}) => {
    state = await project.answer(state.run, state.request.id, { text, ...fields });
    return state;
  };
  await say("Drafted.", { content: "First draft." });
  return { root, say };
}

const keysOf = (state) => state.request.options.map(({ key }) => key).join("");

test("the executor is told which language to talk in and which to write in", async () => {
  const config = `${CONFIG["_bmad/bmm/config.yaml"]}communication_language: Italian\ndocument_output_language: French\n`;
  const root = await tempProject({ ...planWorkflow(), "_bmad/bmm/config.yaml": config });
  const { request } = await bmad(root, ["run", "plan", "--executor", "host"]);
  expect(request.prompt).toContain("Talk to the person in Italian");
  expect(request.prompt).toContain("Write documents in French");
  expect(request.prompt).toMatch(/Never translate status words, keys.*frontmatter names/);
});

test("a key means what its label and handler say, and a sentence is discussion", async () => {
  const root = await tempProject({
    ...CONFIG,
    ...planWorkflow(2),
    "workflows/plan/steps/step-01-part.md": `# Step 1: Propose\n\nPropose a plan.\n\n[Y] Approve [C] Changes [A] Advanced Elicitation\n
- IF Y: save it, then load ./step-02-part.md\n- IF C: ask what to change, revise, and show the menu again\n`,
  });
  let state = await reply(root, await bmad(root, ["run", "plan", "--executor", "host"]), "Here.", { content: "Long." });
  for (const [said, content] of [
    ["c", "Changed."],
    ["approve, but shorten it", "Short."],
  ]) {
    state = await reply(root, state, said);
    expect(state).toMatchObject({ exit: 3, step: "steps/step-01-part.md", request: { kind: "work" }, outputs: [] });
    state = await reply(root, state, "Done.", { content });
    expect(keysOf(state)).toBe("YCA");
  }
  expect((await reply(root, state, "y")).step).toBe("steps/step-02-part.md");
  expect(await read(root, "plan/plan.md")).toMatch(/---\n\nShort\.\n$/);

  const unattended = await bmad(root, ["run", "plan", "--executor", "host", "--yolo", "--set", "outputFile=other.md"]);
  expect((await reply(root, unattended, "Here.")).step).toBe("steps/step-02-part.md");
});

test("elicitation revises the draft only if the person keeps the result, and comes back to the menu", async () => {
  const { root, say } = await atFirstMenu();
  const offered = await say("a");
  expect(keysOf(offered)).toBe("12345RAX");
  expect((await say("r")).request.options[0]).not.toEqual(offered.request.options[0]);
  expect((await say("a")).request.options.length).toBeGreaterThan(10);

  expect((await say("2")).request.prompt).toContain("First draft.");
  await say("Found a gap.", { content: "Kept draft." });
  await say("y");
  expect((await say("1")).request.draft).toBe("Kept draft.");
  await say("Found another.", { content: "Discarded draft." });
  await say("n");
  const back = await say("x");
  expect([keysOf(back), back.step, back.request.draft]).toEqual(["APC", "steps/step-01-part.md", "Kept draft."]);
  await say("c");
  expect(await read(root, "plan/plan.md")).toMatch(/---\n\nKept draft\.\n$/);
});

test("elicitation offers the project's own methods", async () => {
  const { say } = await atFirstMenu({
    ".claude/skills/bmad-advanced-elicitation/SKILL.md": "---\nname: bmad-advanced-elicitation\n---\nThink harder.\n",
    ".claude/skills/bmad-advanced-elicitation/methods.csv": "num,method_name,description\n1,Sleep on it,Wait a night\n",
  });
  expect((await say("A")).request.options[0]).toEqual({ key: "1", label: "Sleep on it: Wait a night" });
});

test("party mode goes on for as long as the person talks", async () => {
  const { say } = await atFirstMenu();
  expect((await say("p")).request.prompt).toMatch(/two or three of these personas[\s\S]*First draft\./);
  await say("Tester: it is vague.", { content: "Sharper draft." });
  expect((await say("What about cost?")).request.prompt).toMatch(/it is vague[\s\S]*What about cost\?/);
  await say("Engineer: small.");
  const back = await say("y");
  expect([keysOf(back), back.request.draft]).toEqual(["APC", "Sharper draft."]);
});

test("questions from a CSV file set variables for the step", async () => {
  const root = await tempProject({
    ...CONFIG,
    ...planWorkflow(1),
    "workflows/plan/steps/step-01-part.md":
      "---\nquestions: ../ask.csv\n---\n# Plan\n\nPlan a {size} app for {targets}.\n",
    "workflows/plan/ask.csv":
      "variable,type,value,description\nsize,choice,small|large,How big?\ntargets,multi,web|ios|cli,Where?\n",
  });
  const size = await bmad(root, ["run", "plan"]);
  expect(size.request.options.map(({ label }) => label)).toEqual(["small", "large"]);
  const again = await reply(root, await reply(root, size, "2"), "web, tv");
  expect(again.request.prompt).toContain('"tv" is not among');
  expect((await reply(root, again, "3, Web")).request.text).toContain("Plan a large app for web, cli.");
});

test("a wrong or stale answer is refused, and changes nothing", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow() });
  const first = await bmad(root, ["run", "plan", "--executor", "host"]);
  const menu = await reply(root, first, "Drafted.", { content: "Part." });
  const journal = await read(root, `.stepwright/runs/${first.run}/journal.jsonl`);
  for (const refused of [
    await reply(root, first, "Again."),
    await reply(root, menu, ""),
    await reply(root, menu, "C", { colour: 1 }),
  ]) {
    expect(refused).toMatchObject({ exit: 2, error: { code: expect.stringMatching(/-answer$/) } });
  }
  expect(await read(root, `.stepwright/runs/${first.run}/journal.jsonl`)).toBe(journal);
  expect(await snapshot(root)).not.toHaveProperty(["plan/plan.md"]);
});

test("a link to a missing step stops the run at that link, and accepted work stays", async () => {
  const { "workflows/plan/steps/step-03-part.md": third, ...files } = planWorkflow(4);
  const root = await tempProject({ ...CONFIG, ...files });
  const link = { file: "workflows/plan/steps/step-02-part.md", line: 2, code: "missing-step" };
  const validated = await bmad(root, ["validate", "plan"]);
  expect(validated.exit).toBe(1);
  expect(validated.problems).toContainEqual(expect.objectContaining(link));

  const project = await openProject(root);
  const { state } = await playOn(project, await project.run("plan", { executor: "host" }));
  expect(state).toMatchObject({
    status: "failed",
    error: { ...link, message: expect.stringContaining("step-03-part.md") },
  });
  expect(await read(root, "plan/plan.md")).toContain("## For steps/step-02-part.md");

  const mended = await tempProject({ "workflows/plan/steps/step-03-part.md": third }, root);
  expect(await bmad(mended, ["resume"])).toMatchObject({ exit: 3, step: "steps/step-03-part.md" });
});

test("a step that links nowhere warns of the one after it, and a link's case does not matter", async () => {
  const root = await tempProject({
    ...CONFIG,
    "workflows/plan/workflow.md": "Read fully and follow `./steps/step-01-part.md`.\n",
    "workflows/plan/steps/STEP-01-PART.MD": "# First\n\nDraft it, and go to step 2.\n",
    "workflows/plan/steps/step-02-part.md": "# Second\n",
  });
  expect(await bmad(root, ["run", "plan"])).toMatchObject({
    position: { title: "First", number: 1, total: 2 },
    warnings: [expect.stringContaining("nextStepFile: ./step-02-part.md")],
  });
});
