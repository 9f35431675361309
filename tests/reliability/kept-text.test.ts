import { chmod, rm, stat } from "node:fs/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { memoryFileSystem } from "../../packages/files/src/index.ts";
import { openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, lay, planWorkflow, read, snapshot, tempProject } from "../support/projects.ts";

const PLAN = "plan/plan.md";
const GOAL = "## Goal\n\nSell the whole harvest by May.";
const RISKS = "## Risks\n\nRain may come too early.";
const keysOf = (state) => state.request.options.map(({ key }) => key).join("");
const backupsIn = async (root) =>
  Object.entries(await snapshot(root)).flatMap(([path, text]) => (path.endsWith(".bak") ? text : []));

async function opened(files = {}) {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(4), ...files });
  const project = await openProject(root);
  const say = (state, text, fields = {}) => project.answer(state.run, state.request.id, { text, ...fields });
  const accept = async (state, content, fields = {}) => {
    const next = await say(state, "Drafted.", { content, ...fields });
    return next.request?.kind === "menu" && keysOf(next) === "APC" ? say(next, "C") : next;
  };
  const start = (options = {}) => project.run("plan", { executor: "host", ...options });
  return { root, project, say, accept, start };
}

describe("a document that vanishes", () => {
  test("is missed at once, and the person can have it put back", async () => {
    const { root, project, say, accept, start } = await opened();
    const state = await accept(await start(), GOAL);
    await rm(`${root}/${PLAN}`);

    expect((await project.resume(state.run)).warnings).toEqual([expect.stringContaining("is gone")]);
    const asked = await accept(state, RISKS);
    expect(keysOf(asked)).toBe("CB");
    await say(await say(asked, "C"), "C");

    expect(await read(root, PLAN)).toMatch(/step-01-part, step-02-part\][\s\S]*by May\.\n\n## Risks/);
  });

  test("can be begun again, and then claims no step of the old one", async () => {
    const { root, say, accept, start } = await opened();
    const state = await accept(await accept(await start(), GOAL), RISKS);
    await rm(`${root}/${PLAN}`);

    const again = await say(await accept(state, "## Third\n\nText."), "B");
    await accept(again, "## Goal\n\nKeep it all.");

    expect(again.step).toBe("steps/step-01-part.md");
    expect(await read(root, PLAN)).toMatch(
      /^---\nstepsCompleted: \[step-01-part\]\n.*\n---\n\n## Goal\n\nKeep it all.\n$/,
    );
    expect(await backupsIn(root)).toEqual([expect.stringContaining(RISKS)]);
  });

  test("is put back unasked under yolo, with a warning", async () => {
    const { root, accept, start } = await opened();
    const state = await accept(await start({ yolo: true }), GOAL);
    await rm(`${root}/${PLAN}`);

    expect((await accept(state, RISKS)).warnings.join()).toContain("has been put back");
    expect(await read(root, PLAN)).toContain(`${GOAL}\n\n${RISKS}`);
  });
});

test.each([
  ["B", "step-02", "step-01-part]", false],
  ["C", "step-03", "step-02-part]", true],
])("after a revert, %s goes on at %s", async (key, step, list, hasRisks) => {
  const { root, say, accept, start } = await opened();
  let state = await accept(await start(), GOAL);
  const earlier = await read(root, PLAN);
  state = await say(await accept(state, RISKS), "Drafted.", { content: "## Third\n\nText." });
  await lay(root, { [PLAN]: earlier });

  state = await say(await say(state, "Make it shorter"), key);

  const text = await read(root, PLAN);
  expect([state.step, text]).toEqual([expect.stringContaining(step), expect.stringContaining(list)]);
  expect(text.includes(RISKS)).toBe(hasRisks);
});

test("what the person rewords in their own turn is theirs, and needs no copy", async () => {
  const { root, say, accept, start } = await opened();
  const state = await say(await accept(await start(), GOAL), "Drafted.", { content: RISKS });
  await lay(root, { [PLAN]: (await read(root, PLAN)).replace("May", "June") });

  expect((await say(state, "C")).warnings).toEqual([]);
  expect([await read(root, PLAN), await backupsIn(root)]).toEqual([expect.stringContaining("by June"), []]);
});

test("a sentence that a host's own tools take away is kept, as privately as the document", async () => {
  const { root, accept, start } = await opened();
  const state = await accept(await start(), `${GOAL}\nKim has agreed to it.`);
  await lay(root, { [PLAN]: (await read(root, PLAN)).replace("Kim has agreed to it.\n", "") });
  await chmod(`${root}/${PLAN}`, 0o600);

  const [, backup] = /kept in (.*)\.$/.exec((await accept(state, RISKS)).warnings.join());

  expect(await read(root, backup)).toContain("Kim has agreed to it.");
  expect((await stat(`${root}/${backup}`)).mode & 0o777).toBe(0o600);
});

test("a mark that a host's own tools copy into the document gets its value back", async () => {
  const { root, accept, start } = await opened();
  const line = "Use postgres://app:Tr0ub4dor-3@db/ledger";
  const state = await accept(await start(), `## Goal\n\n${line}`);
  const [marked] = /Use postgres:\S+/.exec(state.request.prompt);
  await lay(root, { [PLAN]: `${(await read(root, PLAN)).replace(line, marked)}Or [secret:123abc].\n` });

  expect((await accept(state, RISKS)).warnings).toEqual([expect.stringContaining("now has [secret:123abc]")]);
  expect(await read(root, PLAN)).toContain(line);
});

describe("another run's document", () => {
  const LATE = {
    "workflows/plan/workflow.md": planWorkflow()["workflows/plan/workflow.md"].replace("plan.md", "plan-{area}.md"),
  };
  const old = (list) => ({ "plan/plan-farm.md": `---\nstepsCompleted: [${list}]\n---\n\n${GOAL}\n\n${RISKS}\n` });
  const NEW_GOAL = "## Goal\n\nKeep it all.";

  test.each([
    ["set by the work", { set: { area: "farm" } }, []],
    ["asked for at the save", {}, ["farm"]],
  ])("is asked about when its name is %s, and the draft is kept", async (_, fields, replies) => {
    const { root, say, accept, start } = await opened({ ...LATE, ...old("1, 2, 3, 4") });
    let state = await accept(await start(), NEW_GOAL, fields);
    for (const reply of replies) state = await say(state, reply);

    expect(keysOf(state)).toBe("RSX");
    state = await say(state, "R");
    if (state.request.kind === "menu") await say(state, "C");

    expect(await read(root, "plan/plan-farm.md")).toContain(`---\n\n${NEW_GOAL}\n\n${RISKS}\n`);
    expect(await backupsIn(root)).toEqual([expect.stringContaining(GOAL)]);
  });

  test("that could be this step's own doing gets no section twice", async () => {
    const { root, accept, start } = await opened({ ...LATE, ...old("1") });

    await accept(await start(), NEW_GOAL, { set: { area: "farm" } });

    expect((await read(root, "plan/plan-farm.md")).match(/## Goal/g)).toHaveLength(1);
    expect(await backupsIn(root)).toEqual([expect.stringContaining(GOAL)]);
  });

  test("is not taken up under yolo with other values", async () => {
    const { project, accept, start } = await opened();
    const first = await accept(await start({ yolo: true, set: { crop: "rye" } }), GOAL);
    const begin = (crop) => start({ yolo: true, set: { crop } });

    expect((await begin("oats")).error).toMatchObject({
      code: "document-exists",
      message: expect.stringContaining("crop=rye"),
    });
    expect(await begin("rye")).toMatchObject({ step: "steps/step-02-part.md", warnings: [] });
    await project.cancel(first.run);
    expect((await begin("oats")).warnings).toEqual([expect.stringContaining("shows nothing of crop=oats")]);
  });
});

test.each([
  "---\n\n## Goal\n\nThe aim is simple: sell more.\n\n---",
  "---\n# Goal\nowner: Kim\n---\n\nSell more.",
  "---\nNote: sell more.\n---",
])("a draft between two rules stays in the body: %j", async (draft) => {
  const { root, accept, start } = await opened();

  await accept(await accept(await start(), draft), RISKS);

  expect(await read(root, PLAN)).toMatch(/^---\nstepsCompleted: .*\nlastStep: .*\n---\n/);
  expect(await read(root, PLAN)).toContain(`\n${draft}\n\n${RISKS}`);
});

test("an annotated list after a blank line is resumed from, and kept", async () => {
  const head = "\n---\nstepsCompleted:\n  - step-01-part: agreed on Monday\n";
  const { root, project, accept } = await opened({ [PLAN]: `${head}---\n${GOAL}\n` });

  await accept(await project.resume(PLAN, { workflow: "plan", executor: "host" }), RISKS);

  expect(await read(root, PLAN)).toBe(`${head}  - step-02-part\nlastStep: step-02-part\n---\n${GOAL}\n\n${RISKS}\n`);
});

test("a document with braces in its path is resumed and saved", async () => {
  const path = "docs/{v1}/plan.md";
  const { root, project, accept } = await opened({ [path]: `---\nstepsCompleted: [1]\n---\n${GOAL}\n` });

  await accept(await project.resume(path, { workflow: "plan", executor: "host" }), RISKS);

  expect(await read(root, path)).toContain(RISKS);
});

test("a template that is reverted has its slots filled again", async () => {
  const template = "# Form\n\n## Goal\n\n{{goal}}\n\n## Risks\n\n{{risks}}\n";
  const step = (n, slot) =>
    `<step n="${n}" goal="Fill"><action>Draft</action><template-output>${slot}</template-output></step>`;
  const { root, project, say } = await opened({
    "workflows/form/workflow.yaml": "name: form\ndefault_output_file: out/form.md\ntemplate: ./template.md\n",
    "workflows/form/template.md": template,
    "workflows/form/instructions.xml": `<workflow>${step(1, "goal")}${step(2, "risks")}</workflow>`,
  });
  const fill = async (state, content) => say(await say(state, "Drafted.", { content }), "C");
  const state = await fill(await project.run("form", { executor: "host" }), "Sell it all.");
  await lay(root, { "out/form.md": template });

  const asked = await say(state, "Drafted.", { content: "Rain." });
  expect(asked.request.text).toContain('has lost "Goal"');
  await say(await say(asked, "C"), "C");

  expect(await read(root, "out/form.md")).toBe(
    template.replace("{{goal}}", "Sell it all.").replace("{{risks}}", "Rain."),
  );
});

test("no sequence of answers and outside edits loses a person's sentence from the document and its backups", async () => {
  const move = fc.record({
    outside: fc.constantFrom("none", "none", "type", "type", "delete", "revert", "overwrite", "redo"),
    replace: fc.integer({ min: 0, max: 3 }).map((roll) => roll === 0),
    pick: fc.nat(2),
  });
  const holds = async (moves, yolo) => {
    const system = memoryFileSystem("/farm", {
      ...CONFIG,
      ...planWorkflow(4),
      [PLAN]: "## Notes\n\nI typed this first.\n",
    });
    const project = await openProject("/farm", { fileSystem: system });
    const textOf = async (name) => new TextDecoder().decode(await system.read(`/farm/plan/${name}`));
    const write = (text) => system.write(`/farm/${PLAN}`, Buffer.from(text));
    const history = [];
    const sentences = ["I typed this first."];
    let state = await project.run("plan", { executor: "host", yolo });

    for (const [turn, { outside, replace, pick }] of moves.entries()) {
      if (!state.request) break;
      const text = await textOf("plan.md");
      const isWork = state.request.kind === "work";
      history.push(text);
      if (outside === "type") {
        sentences.push(`My remark number ${turn} is here.`);
        await write(`${text}\n${sentences.at(-1)}\n`);
      }
      const isSeen = isWork || keysOf(state) === "APC";
      if (outside === "delete" && isSeen) await write("");
      if (outside === "revert" && isWork) await write(history[pick % history.length]);
      if (outside === "overwrite" && isWork) await write(`## Turn ${turn}\n\nAll that the host wrote.\n`);
      if (outside === "redo") state = await project.resume(state.run, { from: "1" });
      const keys = state.request.options?.map(({ key }) => key).filter((key) => !"APX".includes(key)) ?? [];
      const answer =
        state.request.kind === "work"
          ? { text: "Drafted.", content: `## ${pick ? state.step : "Notes"}\n\nDraft of turn ${turn}.`, replace }
          : { text: keys[pick % keys.length] };
      state = await project.answer(state.run, state.request.id, answer);

      const names = (await system.list("/farm/plan")).map(({ name }) => name);
      const kept = (await Promise.all(names.map(textOf))).join("\n");
      for (const sentence of sentences) expect(kept).toContain(sentence);
    }
  };
  const moves = fc.array(move, { minLength: 4, maxLength: 12 });
  await fc.assert(fc.asyncProperty(moves, fc.boolean(), holds), { seed: 17, numRuns: 80 });
}, 120_000);
