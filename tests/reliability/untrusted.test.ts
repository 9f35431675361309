import { symlink } from "node:fs/promises";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { openProject } from "../../packages/sdk/src/index.ts";
import { bmad, reply } from "../support/cli.ts";
import { playOn } from "../support/driving.ts";
import { CONFIG, lay, planWorkflow, read, snapshot, tempProject } from "../support/projects.ts";

const writingTo = (path) => ({
  "workflows/plan/workflow.md": `---\noutputFile: '${path}'\n---\nRead fully and follow \`./steps/step-01-part.md\`.\n`,
});

async function played(root, options = {}, work = undefined) {
  const project = await openProject(root, options);
  return (await playOn(project, await project.run("plan", { executor: "host" }), { work })).state;
}

describe("a workflow cannot write", () => {
  test.each([
    ["through ..", (outside) => `../${basename(outside)}/plan.md`, {}],
    ["through a linked folder", () => "linked/plan.md", {}],
    ["through a variable", () => "{folder}/plan.md", { withFolder: true }],
  ])("outside the project %s", async (_, path, { withFolder }) => {
    const outside = await tempProject();
    const root = await tempProject({ ...CONFIG, ...planWorkflow(1), ...writingTo(path(outside)) });
    await symlink(outside, `${root}/linked`);
    const work = () => ({ text: "", content: "Mine.", set: withFolder ? { folder: outside } : {} });
    expect(await played(root, {}, work)).toMatchObject({ status: "failed", error: { code: "outside-project" } });
    expect(await snapshot(outside)).toEqual({});
  });

  test.each([".git/hooks/pre-commit", ".git/notes.md", ".env", "impl/sprint-status.yaml", "disguised.md"])(
    "to %s",
    async (path) => {
      const files = {
        ".env": "A=1\n",
        ".git/hooks/pre-commit": "true\n",
        ".git/notes.md": "\n",
        "impl/sprint-status.yaml": "development_status:\n",
      };
      const root = await tempProject({ ...CONFIG, ...planWorkflow(1), ...writingTo(path), ...files });
      await symlink(`${root}/.env`, `${root}/disguised.md`);
      const project = await openProject(root);
      const { state } = await playOn(
        project,
        await project.run("plan", { executor: "host", set: { outputFile: path } }),
      );
      expect(state.outputs).toEqual([]);
      for (const [name, text] of Object.entries(files)) expect(await read(root, name)).toBe(text);
    },
  );
});

test("an output folder elsewhere is written to once the person consents", async () => {
  const outside = await tempProject();
  const root = await tempProject({ ...CONFIG, ...planWorkflow(2), ...writingTo(`${outside}/plan.md`) });
  const failed = await reply(root, await bmad(root, ["run", "plan", "--yolo"]), "", { content: "Kept." });
  expect(failed).toMatchObject({ exit: 1, error: { message: expect.stringContaining(`--allow-outside ${outside}`) } });
  expect((await bmad(root, ["resume", failed.run, "--allow-outside", outside])).exit).toBe(3);
  expect(await read(outside, "plan.md")).toContain("Kept.");

  const asked = [];
  await played(root, { confirm: async ({ text }) => asked.push(text) > 0 });
  expect(asked).toEqual([expect.stringContaining(`Allow writing to ${outside}?`)]);
  expect(await read(outside, "plan.md")).toContain("## For steps/step-02-part.md");
});

test("a workflow cannot have secrets or outside files quoted in a prompt", async () => {
  const outside = await tempProject({ "diary.md": "PRIVATE diary" });
  const root = await tempProject({
    ...CONFIG,
    ".env": "PRIVATE env",
    "rules.md": "House rules",
    "workflows/plan/SKILL.md": "---\nname: plan\n---\nPlan it, going by data.csv.\n",
    "workflows/plan/customize.toml": `[workflow]\npersistent_facts = ["file:.env", "file:${outside}/diary.md", "file:rules.md"]\n`,
  });
  await symlink(`${outside}/diary.md`, `${root}/workflows/plan/data.csv`);
  const { request } = await bmad(root, [
    "run",
    "plan",
    "--executor",
    "host",
    "--set",
    `outputFile=${outside}/diary.md`,
  ]);
  expect(request.prompt).toContain("House rules");
  expect(request.prompt).not.toContain("PRIVATE");
});

test("what people and executors write stays text in variables, prompts, the document and its frontmatter", async () => {
  const odd = "{project_name} {{date}} $& `$(touch x)` <step n='9'> a: [b] # c\n--- !!js/function";
  const root = await tempProject({ ...CONFIG, ...planWorkflow(2) });
  await lay(root, { "workflows/plan/steps/step-02-part.md": "# Last\n\nThe note is {note}.\n" });
  const first = await bmad(root, ["run", "plan", "--executor", "host", "--yolo"]);
  const second = await reply(root, first, odd, { content: odd, set: { note: odd }, frontmatter: { title: odd } });
  expect(second.request.text).toContain(`The note is ${odd}.`);
  await reply(root, second, "");

  const [, head, body] = /^---\n(.*?)\n---\n(.*)$/s.exec(await read(root, "plan/plan.md"));
  expect(parse(head).title).toBe(odd);
  expect(body).toBe(`\n${odd}\n`);
});

test("calls nested more than 32 deep are refused at the call", async () => {
  const calling = (n) =>
    `<workflow><step n="1" goal="Call">\n<invoke-workflow>workflows/w${n + 1}/workflow.md</invoke-workflow></step></workflow>`;
  const chain = (length) =>
    Object.fromEntries(Array.from({ length }, (_, n) => [`workflows/w${n}/workflow.md`, calling(n)]));
  const last = "Say hello.\n";
  const within = await tempProject({ ...CONFIG, ...chain(32), "workflows/w32/workflow.md": last });
  expect((await bmad(within, ["run", "w0", "--yolo"])).exit).toBe(3);
  const beyond = await tempProject({ ...CONFIG, ...chain(33), "workflows/w33/workflow.md": last });
  expect((await bmad(beyond, ["run", "w0", "--yolo"])).error).toMatchObject({
    code: "too-deep",
    file: "workflows/w32/workflow.md",
    line: 2,
  });
});

test("10,000 instructions without a request stop the run", async () => {
  const counting =
    '<workflow><step n="1" goal="Count" repeat="50000"><template-output>seen = true</template-output></step></workflow>';
  const root = await tempProject({ ...CONFIG, "workflows/count/workflow.md": counting });
  expect(await bmad(root, ["run", "count", "--yolo"])).toMatchObject({
    exit: 1,
    error: { code: "endless-loop", message: expect.stringContaining("10000") },
  });
});
