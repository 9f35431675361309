import { rm } from "node:fs/promises";
import { describe, expect, test } from "vitest";
import { memoryFileSystem, openProject } from "../../packages/sdk/src/index.ts";
import { bmad, bmadText, reply } from "../support/cli.ts";
import { headingsIn, playOn } from "../support/driving.ts";
import { CONFIG, lay, planWorkflow, read, snapshot, tempProject } from "../support/projects.ts";

const PLAN = "plan/plan.md";
const stepFile = (n) => `steps/step-0${n}-part.md`;

async function stoppedAt(step, kind = "work") {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(4) });
  const project = await openProject(root);
  const until = (state) => state.step === stepFile(step) && state.request.kind === kind;
  const { state } = await playOn(project, await project.run("plan", { executor: "host" }), { until });
  return { root, project, state };
}

test("a run opens each step file only when it gets there", async () => {
  const system = memoryFileSystem("/project", { ...CONFIG, ...planWorkflow(4) });
  const opened = new Set();
  const read = (path) => {
    if (path.includes("/steps/")) opened.add(path.replace("/project/workflows/plan/", ""));
    return system.read(path);
  };
  const project = await openProject("/project", { fileSystem: { ...system, read } });
  const until = ({ step, request }) => {
    const number = Number(/\d+/.exec(step)[0]);
    expect([...opened]).toEqual([1, 2, 3, 4].slice(0, number).map(stepFile));
    expect(request.prompt).not.toContain(`Draft part ${number + 1}`);
    return false;
  };
  const { state, seen } = await playOn(project, await project.run("plan", { executor: "host" }), { until });
  expect([state.status, seen.length]).toEqual(["completed", 8]);
});

describe("a run", () => {
  test("comes back to the same menu however often it is resumed", async () => {
    const { root, state } = await stoppedAt(2, "menu");
    const before = await snapshot(root);
    for (const resumed of [await bmad(root, ["resume"]), await bmad(root, ["resume"])]) {
      expect(resumed).toMatchObject({ exit: 3, run: state.run, request: state.request });
    }
    expect(await snapshot(root)).toEqual(before);
    await reply(root, state, "C");
    expect(headingsIn(await read(root, PLAN))).toEqual([1, 2].map((n) => `## For ${stepFile(n)}`));
  });

  test("is named on the first line of a bare resume", async () => {
    const { root, state } = await stoppedAt(2, "menu");
    const { exit, stdout } = await bmadText(root, ["resume", "--yolo"]);
    expect([exit, stdout.split("\n")[0]]).toEqual([3, `plan (workflows/plan/workflow.md) · run ${state.run}`]);
  });

  test("resumes inside party mode", async () => {
    const { root, state } = await stoppedAt(2, "menu");
    const inside = await reply(root, await reply(root, state, "P"), "They talk.", { content: "Better." });
    expect(await bmad(root, ["resume", state.run])).toMatchObject({ step: stepFile(2), request: inside.request });
    expect((await reply(root, inside, "Y")).request).toMatchObject({ kind: "menu", draft: "Better." });
  });

  test("keeps what the person wrote into the document while it waited", async () => {
    const { root, project, state } = await stoppedAt(2, "menu");
    await lay(root, { [PLAN]: `${await read(root, PLAN)}\nMy own note.\n` });
    await playOn(project, state);
    expect(await read(root, PLAN)).toMatch(/step-01-part\.md\n\nText\.\n\nMy own note\.\n\n## For steps\/step-02/);
  });

  test("follows a document that has moved on without it, and says so", async () => {
    const { root, project, state } = await stoppedAt(2);
    await lay(root, {
      [PLAN]: (await read(root, PLAN)).replace("[step-01-part]", "[step-01-part, step-02-part, step-03-part]"),
    });
    const resumed = await project.resume(state.run);
    expect(resumed.step).toBe(stepFile(4));
    expect(resumed.messages.join()).toContain("has moved on");
  });

  test.each([{ content: "## Draft" }, { text: "Who?", question: true }])(
    "is not misled by an executor that marks its step as done, and hands in %j",
    async (answer) => {
      const { root, project, state } = await stoppedAt(2);
      const before = await read(root, PLAN);
      await lay(root, {
        [PLAN]: before
          .replace("[step-01-part]", "[step-01-part, step-02-part]")
          .replace("lastStep: step-01", "lastStep: step-02"),
      });
      const { request } = await project.answer(state.run, state.request.id, { text: "", ...answer });
      expect(await read(root, PLAN)).toBe(before);
      expect(await project.resume(state.run)).toMatchObject({ step: stepFile(2), request });
    },
  );

  test("gives later steps a document that the person brought up", async () => {
    const { root, project, state } = await stoppedAt(1);
    await lay(root, { "notes/talk.md": "Savers want alerts.\n", ".env": "PRIVATE=1\n" });
    const work = () => ({ text: "", frontmatter: { inputDocuments: ["notes/talk.md", "gone.md", ".env"] } });
    const { state: next } = await playOn(project, state, { work, until: ({ step }) => step === stepFile(2) });
    expect(next.request.prompt).toContain("Savers want alerts.");
    expect(next.request.prompt).not.toContain("PRIVATE");
  });

  test("warns when the step that it is at has been edited", async () => {
    const { root, project, state } = await stoppedAt(2, "menu");
    await lay(root, { [`workflows/plan/${stepFile(2)}`]: "# Rewritten\n" });
    const next = await project.answer(state.run, state.request.id, { text: "C" });
    expect(next).toMatchObject({
      step: stepFile(3),
      warnings: [expect.stringContaining("step-02-part.md has changed")],
    });
  });

  test("does a step again with --from, replacing its section and keeping a backup", async () => {
    const { root, project, state } = await stoppedAt(4);
    const redone = await project.resume(state.run, { from: "2" });
    const work = ({ step }) => ({ text: "", content: `## For ${step}\n\nRedone.` });
    await playOn(project, redone, { work, until: ({ step }) => step === stepFile(3) });
    const files = await snapshot(root);
    expect(files[PLAN].match(/^(?:Text|Redone)\./gm)).toEqual(["Text.", "Redone.", "Text."]);
    expect(files[PLAN]).toContain("stepsCompleted: [step-01-part, step-02-part, step-03-part]");
    expect(Object.keys(files).filter((path) => path.endsWith(".bak"))).toHaveLength(1);
    await expect(project.resume(state.run, { from: "9" })).rejects.toMatchObject({ code: "unknown-step" });
  });

  test("that is cancelled keeps its files, and reports how it ended", async () => {
    const { root, state } = await stoppedAt(2);
    const before = await snapshot(root);
    expect(await bmad(root, ["cancel", state.run])).toMatchObject({ exit: 0, status: "cancelled" });
    expect(await bmad(root, ["resume", state.run])).toMatchObject({ exit: 4, status: "cancelled" });
    expect((await bmad(root, ["status"])).unfinished).toEqual([
      { document: PLAN, workflow: "plan", step: stepFile(2) },
    ]);
    expect(await snapshot(root)).toEqual(before);
  });
});

describe("a document with no run", () => {
  test("goes on by the steps' own links, whatever the resume step's table forgets", async () => {
    const root = await tempProject({
      ...CONFIG,
      ...planWorkflow(4),
      "workflows/plan/steps/step-01b-continue.md":
        "# Continue\n\n- After 1, load `./step-02-part.md`\n- After 2, load `./step-03-part.md`\n",
      [PLAN]: "---\nstepsCompleted: [1, 2, 3]\nowner: Dev # mine\n---\n\nBegun in a chat.\n",
    });
    const state = await bmad(root, ["resume", PLAN, "--executor", "host"]);
    expect(state).toMatchObject({ exit: 3, workflow: "plan", step: stepFile(4) });
    expect(await reply(root, await reply(root, state, "", { content: "Last." }), "C")).toMatchObject({ exit: 0 });
    expect(await read(root, PLAN)).toBe(
      "---\nstepsCompleted: [1, 2, 3, 4]\nowner: Dev # mine\nlastStep: 4\n---\n\nBegun in a chat.\n\nLast.\n",
    );
  });

  test("is found by a bare resume, and no longer once it is finished", async () => {
    const { root, project } = await stoppedAt(3);
    await rm(`${root}/.stepwright`, { recursive: true });
    const { state, seen } = await playOn(project, await project.resume());
    expect([seen[0].step, state.status]).toEqual([stepFile(3), "completed"]);
    expect((await project.status()).unfinished).toEqual([]);
    expect(await bmad(root, ["resume"])).toMatchObject({ exit: 2, error: { code: "nothing-to-resume" } });
    expect(await bmad(root, ["resume", PLAN])).toMatchObject({ exit: 0, outputs: [] });
  });

  test("is never replaced by starting its workflow again", async () => {
    const { root, project, state } = await stoppedAt(3);
    await project.cancel(state.run);
    const old = await read(root, PLAN);
    const answered = async (text) => {
      const offer = await project.run("plan", { executor: "host" });
      return project.answer(offer.run, offer.request.id, { text });
    };
    expect((await answered("X")).status).toBe("halted");
    expect((await answered("C")).step).toBe(stepFile(3));
    const afresh = await answered("S");
    expect([afresh.step, await read(root, PLAN)]).toEqual([stepFile(1), old]);

    await playOn(project, afresh, { until: ({ step }) => step === stepFile(2) });
    const files = await snapshot(root);
    expect(headingsIn(files[PLAN])).toHaveLength(1);
    expect(Object.entries(files).find(([path]) => path.endsWith(".bak"))[1]).toBe(old);
  });
});
