import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { draftFor, headingsIn, playOn } from "../support/driving.ts";
import { CONFIG, lay, planWorkflow, read, snapshot, tempProject } from "../support/projects.ts";

const PLAN = "plan/plan.md";
const HOST = { executor: "host" };
const at = (n, kind = "work") => ({
  until: ({ position, request }) => position?.step.includes(`0${n}`) && request.kind === kind,
});
const sectionsOf = (...steps) => steps.map((n) => `## For steps/step-0${n}-part.md`);

async function planned(files = {}) {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(4), ...files });
  const project = await openProject(root);
  const say = (state, text) => project.answer(state.run, state.request.id, { text });
  return { root, project, say };
}

test("starting over keeps a first section that comes out as it did before", async () => {
  const { root, project, say } = await planned();
  await project.cancel((await playOn(project, await project.run("plan", HOST), at(2))).state.run);
  await playOn(project, await say(await project.run("plan", HOST), "S"));
  expect(headingsIn(await read(root, PLAN))).toEqual(sectionsOf(1, 2, 3, 4));
});

test("going back to a step that the document lists resumes at its menu, and doubles nothing", async () => {
  const back =
    "# Three\n\nDraft it.\n\n[B] Back [C] Continue\n\n- IF B: load ./step-02-part.md\n- IF C: save it, then load ./step-04-part.md\n";
  const { root, project, say } = await planned({ "workflows/plan/steps/step-03-part.md": back });
  await project.cancel((await playOn(project, await project.run("plan", HOST), at(3))).state.run);
  const { state: third } = await playOn(project, await project.resume(PLAN, HOST), at(3, "menu"));
  const { state: second } = await playOn(project, await say(third, "B"), at(2, "menu"));
  expect((await project.resume()).request).toEqual(second.request);
  await playOn(project, second);
  expect(headingsIn(await read(root, PLAN))).toEqual(sectionsOf(1, 2, 3, 4));
});

test("an executor that marks its step as done and then fails does that step again", async () => {
  const { root, project } = await planned();
  const answer = async ({ text }) => {
    if (!text.includes("part 2")) return draftFor({ step: "one" });
    await lay(root, { [PLAN]: (await read(root, PLAN)).replace("step-01-part]", "step-01-part, step-02-part]") });
    throw new Error("overloaded");
  };
  const failed = await project.run("plan", { executor: { answer }, yolo: true });
  expect((await project.resume(failed.run, HOST)).step).toBe("steps/step-02-part.md");
});

test("accepting a step of a document that has moved on doubles nothing, and keeps a backup", async () => {
  const { root, project, say } = await planned();
  const { state } = await playOn(project, await project.run("plan", HOST), at(2, "menu"));
  const listed = (await read(root, PLAN)).replace("step-01-part]", "step-01-part, step-02-part, step-03-part]");
  const theirs = `${listed}\n${sectionsOf(2, 3).join("\n\nTheirs.\n\n")}\n`;
  await lay(root, { [PLAN]: theirs });
  expect((await say(state, "C")).warnings).toEqual([expect.stringContaining("has yet to do (step-03-part)")]);
  expect(headingsIn(await read(root, PLAN))).toEqual(sectionsOf(1, 2, 3));
  expect(Object.values(await snapshot(root))).toContain(theirs);
});

test("a nested workflow's document belongs to the run that called it", async () => {
  const calling =
    '<workflow><step n="1" goal="Call"><invoke-workflow>workflows/plan/workflow.md</invoke-workflow></step></workflow>';
  const { project } = await planned({ "workflows/outer/workflow.md": calling });
  const { state } = await playOn(project, await project.run("outer", HOST), at(2, "menu"));
  for (const target of [undefined, PLAN])
    expect(await project.resume(target)).toMatchObject({ run: state.run, request: state.request });
});

test("XML steps with no template ask before adding to their document", async () => {
  const notes =
    '---\noutputFile: notes.md\n---\n<workflow><step n="1" goal="Write"><template-output>goals</template-output></step></workflow>';
  const { project } = await planned({ "workflows/notes/workflow.md": notes, "notes.md": "Mine.\n" });
  expect((await project.run("notes", HOST)).request).toMatchObject({ kind: "menu", text: "notes.md exists already." });
});

test("a value that is set is not expanded through a variable that refers to it", async () => {
  const { project } = await planned({
    "workflows/echo/workflow.md": "---\nphrase: 'pre {word}'\n---\nSay {phrase} in {folder}.\n",
  });
  const { request } = await project.run("echo", { set: { word: "{user_name}", folder: "{project-root}/docs" } });
  expect(request.text).toContain("Say pre {user_name} in ./docs.");
});
