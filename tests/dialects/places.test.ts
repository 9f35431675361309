import { rm } from "node:fs/promises";
import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, tempProject } from "../support/projects.ts";
import { cook, DOCUMENT, dinner, entry } from "./support.ts";

function step(next) {
  return `Pick a dish, and add its number to \`stepsCompleted: [1]\`.\n\n[C] Continue\n\n- IF C: ${next ? `load ${next}` : "finish"}\n`;
}

/** What a teammate finds who has the files and no run. */
async function withoutRuns(root) {
  await rm(`${root}/.stepwright`, { recursive: true });
  return openProject(root);
}

test("a document is traced to its workflow through a skill that only points at it", async () => {
  const home = "_bmad/bmm/workflows/dinner";
  const root = await tempProject({
    ...CONFIG,
    ".claude/skills/bmad-dinner/SKILL.md": `---\nname: bmad-dinner\n---\nLoad {project-root}/${home}/workflow.md and follow it.\n`,
    [`${home}/workflow.md`]: entry(undefined, "outputFile: '{planning_artifacts}/dinner.md'\n"),
    [`${home}/steps/step-01-soup.md`]: step("step-02-fish.md"),
    [`${home}/steps/step-02-fish.md`]: step(),
  });
  await cook(await openProject(root), ["C"]);
  const project = await withoutRuns(root);
  const place = { document: "plan/dinner.md", workflow: "dinner", step: "steps/step-02-fish.md" };
  expect((await project.status()).unfinished).toEqual([place]);
  expect((await project.resume(place.document)).step).toBe(place.step);
});

test("of two steps with one number, the one that was linked to counts as done", async () => {
  const { root, project } = await dinner({
    "workflow.md": entry(),
    "steps/step-01-soup.md": step("step-02-pie.md"),
    "steps/step-02-fish.md": step("step-03-lemon.md"),
    "steps/step-02-pie.md": step("step-04-bill.md"),
    "steps/step-03-lemon.md": step("step-04-bill.md"),
    "steps/step-04-bill.md": step(),
  });
  await cook(project, ["C", "C"]);
  expect((await (await withoutRuns(root)).resume(DOCUMENT)).step).toBe("steps/step-04-bill.md");
});

test.each([
  ["01-soup", "02-fish", "03-pie"],
  ["soup", "fish", "apple"],
])("a document resumes among steps named like %s", async (first, second, third) => {
  const plain = (next) => `Pick a dish.\n\n[C] Continue\n\n- IF C: ${next ? `load ${next}.md` : "finish"}\n`;
  const { root, project } = await dinner({
    "workflow.md": entry(`Begin with \`steps/${first}.md\`.`),
    [`steps/${first}.md`]: plain(second),
    [`steps/${second}.md`]: plain(third),
    [`steps/${third}.md`]: plain(),
  });
  await cook(project, ["C", "C"]);
  const teammate = await withoutRuns(root);
  expect((await teammate.status()).unfinished).toMatchObject([{ step: `steps/${third}.md` }]);
  expect((await teammate.resume(DOCUMENT)).step).toBe(`steps/${third}.md`);
});

test("a mistyped name is offered a built-in", async () => {
  const { project } = await dinner({ "workflow.md": entry() });
  await expect(project.run("create-stroy")).rejects.toThrow("did you mean create-story?");
});

test("a first step that is linked without its folder is found in it", async () => {
  const { project } = await dinner({
    "workflow.md": entry("Load `./step-01-soup.md`."),
    "steps/step-01-soup.md": step(),
  });
  expect(await cook(project, ["C"])).toMatchObject({ trail: "soup [C]", state: { status: "completed" } });
});

test("a step's old name, left in its predecessor, does not stop a document from resuming", async () => {
  const { root, project } = await dinner({
    "workflow.md": entry(),
    "steps/step-01-soup.md": `${step("step-02-fish.md")}\n## Afterwards\n\nLoad step-02-eel.md.\n`,
    "steps/step-02-fish.md": step(),
  });
  await cook(project, ["C"]);
  expect((await (await withoutRuns(root)).resume(DOCUMENT)).step).toBe("steps/step-02-fish.md");
});
