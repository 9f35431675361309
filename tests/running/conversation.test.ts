import { describe, expect, test } from "vitest";
import { memoryFileSystem, openProject, textExecutor } from "../../packages/sdk/src/index.ts";
import { CONFIG, planWorkflow, withPrd } from "../support/projects.ts";

async function begin(files = {}, workflow = "plan", options = {}) {
  const fileSystem = memoryFileSystem("/app", { ...CONFIG, ...planWorkflow(), ...files });
  const project = await openProject("/app", { fileSystem });
  const talk = { project, state: await project.run(workflow, { executor: "host", ...options }) };
  talk.say = async (text, fields = {}) => {
    talk.state = await project.answer(talk.state.run, talk.state.request.id, { text, ...fields });
    return talk.state.request;
  };
  talk.read = async (path) => new TextDecoder().decode(await fileSystem.read(`/app/${path}`));
  return talk;
}

const GOALS = "## Goals\n\n- Paint the shed.\n- Mend the gate.\n- Sweep the yard.";

describe("the person's words", () => {
  async function interview(rounds, replyTo) {
    const talk = await begin();
    for (let n = 0; n < rounds; n++) {
      await talk.say(`${"Here is what I make of that. ".repeat(100)}What of room ${n}?`, { question: true });
      await talk.say(replyTo(n));
    }
    await talk.say("Thank you.");
    await talk.say("C");
    return talk.state;
  }

  test("reach the next step with their questions, however much the executor has said", async () => {
    const { request, warnings } = await interview(40, (n) => `Answer ${n}.`);

    for (let n = 0; n < 40; n++) expect(request.prompt).toContain(`What of room ${n}?\n\n**The person:** Answer ${n}.`);
    expect(request.prompt.length).toBeLessThan(45_000);
    expect(warnings).toEqual([]);
  });

  test("are not dropped in silence", async () => {
    const { request, warnings } = await interview(12, (n) => `Answer ${n}. ${"Much more. ".repeat(3_000)}`);

    expect(request.prompt).toContain("Answer 11.");
    expect(request.prompt).not.toContain("Answer 0.");
    expect(warnings).toEqual([expect.stringContaining("not told of your earliest answers")]);
  });
});

describe("a draft", () => {
  test("is shown with the question about it, and its revision as a diff", async () => {
    const { say } = await begin();
    const asked = await say("Are these right?", { question: true, content: GOALS });
    expect(asked.prompt).toBe(`${GOALS}\n\nAre these right?`);
    expect(asked.changes).toBeUndefined();

    await say("Oil the gate.");
    const menu = await say("Changed.", { content: GOALS.replace("Mend", "Oil") });

    expect(menu.changes).toContain("-- Mend the gate.\n+- Oil the gate.");
    expect(menu.prompt).toContain(menu.changes);
  });

  test("gets the methods of elicitation that fit it, and their result as a diff", async () => {
    const { say } = await begin();
    const draft = "## Security requirements\n\nIt is safe.\n\nIt is quick.";
    await say("Drafted.", { content: draft });
    expect((await say("A")).options[0].label).toMatch(/^Make it testable/);

    await say("1");
    const proposal = await say("Vague.", { content: draft.replace("is quick", "answers in 1 s") });

    expect(proposal.prompt).toContain("-It is quick.\n+It answers in 1 s.");
  });

  test.each([
    ["elicitation", ["A", "1"], ["N", "X"], "Discard it"],
    ["party mode", ["P"], ["N"], "Discard them"],
  ])("is not passed off as what %s proposes, and later steps hear of the verdict", async (_, into, out, verdict) => {
    const { say } = await begin();
    await say("Drafted.", { content: GOALS });
    for (const key of into) await say(key);
    const proposal = await say("We burn the gate.", { content: GOALS.replace("Mend", "Burn") });
    expect(proposal.draft).toBeUndefined();
    expect(proposal.prompt).not.toContain(GOALS);

    for (const key of out) await say(key);
    expect((await say("C")).prompt).toContain(`We burn the gate.\n\n**The person:** Chose: ${verdict}`);
  });

  test("that rewrites the document shows what it drops", async () => {
    const { say } = await begin();
    await say("Drafted.", { content: `# Yard\n\n${GOALS}\n\n## Costs\n\nTen pounds.` });
    await say("C");
    const { changes } = await say("Polished.", { content: GOALS, replace: true });

    expect(changes).toContain("-## Costs\n-\n-Ten pounds.");
    expect(changes).not.toContain("-# Yard");
  });
});

test("an option comes with what the step says of it", async () => {
  const step = "# Size\n\nJudge it.\n\n[W] Seems large - Plan it in full first\n[C] Continue\n\n- IF W: ask again\n";
  const { say } = await begin({ "workflows/plan/steps/step-01-part.md": step });

  const menu = await say("Judged.");

  expect(menu.options[0]).toEqual({ key: "W", label: "Seems large", note: "Plan it in full first" });
  expect(menu.prompt).toContain("- [W] Seems large: Plan it in full first");
});

describe("a prompt", () => {
  test("grows only at its end within a step, and keeps the document's start from step to step", async () => {
    const talk = await begin();
    const { say } = talk;
    await say("Drafted.", { content: GOALS });
    let earlier = await say("C");
    for (const fields of [{ content: "## Costs\n\nFew." }, {}, {}]) {
      await say("And?", { question: true, ...fields });
      const later = await say("Go on.");
      expect(later.prompt.startsWith(earlier.prompt)).toBe(true);
      expect(later.cache.cuts).toEqual(expect.arrayContaining(earlier.cache.marks));
      earlier = later;
    }
    await say("Done.");
    const next = await say("C");

    const [, afterDocument] = earlier.cache.marks;
    expect(earlier.prompt.slice(0, afterDocument)).toMatch(/Sweep the yard\.$/);
    expect(next.prompt.startsWith(earlier.prompt.slice(0, afterDocument))).toBe(true);
    expect(next.cache.cuts).toContain(afterDocument);
  });

  test("leaves out what the engine does, and has one number for the step", async () => {
    const steps = planWorkflow();
    const { state } = await begin({
      "workflows/plan/steps/step-01b-more.md": steps["workflows/plan/steps/step-02-part.md"],
      "workflows/plan/steps/step-01-part.md": [
        "---\nnextStepFile: ./step-02-part.md\n---\n# Step 1: Rooms\n\n**Progress: Step 1 of 9** - Next: Costs",
        "- 🚫 FORBIDDEN to load next step until C is selected\n- List every room.",
        "[A] Advanced Elicitation [C] Continue",
        "#### If 'A':\n\n- Invoke the elicitation\n\n#### If 'C':\n\n- Note the room count",
        "#### Rules\n\n- ALWAYS halt and wait for user input after presenting menu",
      ].join("\n\n"),
    });

    expect(state.request.text).toBe("# Step 1: Rooms\n\n- List every room.\n\n#### If 'C':\n\n- Note the room count");
    expect(state.position).toMatchObject({ number: 1, total: 4, label: "1 of 3" });
  });

  const SKILL = {
    "workflows/brief/SKILL.md": "---\nname: brief\n---\nFill `brief-template.md`. To validate, load `validate.md`.",
    "workflows/brief/brief-template.md": `# Brief\n\n${"Shape. ".repeat(300)}`,
    "workflows/brief/validate.md": `# Validate\n\n${"Rubric. ".repeat(300)}`,
  };

  test("says which inputs were not found, and that an answer ends a workflow with no steps", async () => {
    const { "plan/prd.md": _, ...files } = withPrd(planWorkflow(), "");
    const stepped = (await begin(files)).state.request.prompt;
    expect(stepped).toContain("found none: prd.");
    expect(stepped).not.toContain("ends the workflow");

    const prose = await begin(
      { "workflows/chat/workflow.md": "---\nname: chat\n---\n# Chat\n\nTalk it over.\n" },
      "chat",
    );
    expect(prose.state.request.prompt).toContain("ends the workflow");
  });

  test("has a skill's reference file once it is asked for, and no other file", async () => {
    const { state, say } = await begin(SKILL, "brief");
    expect(state.request.prompt).toMatch(/Shape\.[\s\S]*- workflows\/brief\/validate\.md/);
    expect(state.request.prompt).not.toContain("Rubric.");

    const again = await say("", { attach: ["workflows/brief/validate.md", "_bmad/bmm/config.yaml"] });

    expect(again).toMatchObject({ kind: "work", prompt: expect.stringContaining("Rubric.") });
    expect(again.prompt).not.toContain("planning_artifacts");
  });

  test.each([{ args: ["validate"] }, { yolo: true }])("has it at once with %j", async (options) => {
    expect((await begin(SKILL, "brief", options)).state.request.prompt).toContain("Rubric.");
  });
});

describe("embedding", () => {
  test.each([
    ["tags", [`Drafted. <draft>${GOALS}</draft>`]],
    ["JSON", [`\`\`\`json\n${JSON.stringify({ text: "Drafted.", content: GOALS })}\n\`\`\``]],
    ["a second try", ["<draft>Never closed", `<draft>${GOALS}</draft>`]],
  ])("a text executor reads %s", async (_, replies) => {
    const executor = textExecutor(() => replies.shift());

    const { state, read } = await begin(planWorkflow(1), "plan", { executor, yolo: true });

    expect(state.status).toBe("completed");
    expect(await read("plan/plan.md")).toMatch(new RegExp(`---\\n\\n${GOALS}\\n$`));
  });

  test.each([() => JSON.parse("{"), async () => JSON.parse("{")])(
    "a listener that throws gives a warning, and the run goes on",
    async (onEvent) => {
      const { state } = await begin({}, "plan", { onEvent });

      expect(state).toMatchObject({ status: "waiting", warnings: [expect.stringContaining("onEvent listener threw")] });
    },
  );

  test("a persona takes over a run that is resumed", async () => {
    const talk = await begin();
    for (const name of ["one", "other"]) await talk.project.scaffold("agent", name);

    const first = await talk.project.resume(talk.state.run, { as: "one" });
    const second = await talk.project.resume(talk.state.run, { as: "other" });

    expect(first.request.prompt).toMatch(/You are .*One[\s\S]*You are a planner/);
    expect(second.request.prompt).toMatch(/You are .*Other/);
    expect(second.request.prompt).not.toMatch(/You are .*One/);
  });
});
