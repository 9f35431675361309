import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bmad, bmadText } from "../support/cli.ts";
import { CONFIG, lay, read, snapshot, tempProject } from "../support/projects.ts";
import { ABC, configured, EPICS, inMemory, onDisk, TRACKER, tracker } from "./support.ts";

const SPRINT = { [EPICS]: ABC, [TRACKER]: tracker("epic-1: in-progress", "1-1-a: done", "1-2-b: backlog") };
const PARTS = {
  "plan/prd/index.md": "# PRD\n\n- [Goals](./goals.md)\n- [Needs](./needs.md)\n",
  "plan/prd/goals.md": "# Goals\n\nA ledger for a clerk.\n",
  "plan/prd/needs.md": "# Needs\n\nOpen the ledger.\n",
};
const OUTDATED = { "plan/prd.md": "# PRD\n\n## Goals\n\nAn outdated ledger.\n\n## Needs\n\nNone.\n" };
const prdOf = ({ inputs }) => inputs.find(({ name }) => name === "prd").files;

test("of a split document the parts load, and a warning names the copy beside them", async () => {
  const both = await configured({ ...SPRINT, ...PARTS, ...OUTDATED });
  expect(prdOf(await both.project.inputs("create-story"))).toEqual(Object.keys(PARTS));
  expect((await both.create()).warnings).toContainEqual(expect.stringContaining("plan/prd.md"));
  expect(await both.text("impl/1-2-b.md")).not.toContain("outdated");

  const { project } = await configured({ ...SPRINT, ...PARTS });
  expect(prdOf(await project.inputs("create-story"))).toEqual(Object.keys(PARTS));
});

test("the whole document loads where the workflow puts it first", async () => {
  const { project } = await configured({
    ...PARTS,
    ...OUTDATED,
    "w/workflow.yaml":
      'name: w\ninstructions: "{installed_path}/instructions.md"\n# Priority: whole document first, then sharded\ninput_file_patterns:\n  prd:\n    whole: "plan/*prd*.md"\n    sharded: "plan/*prd*/*.md"\n',
    "w/instructions.md": '<workflow><step n="1" goal="Read"><action>Read {prd_content}</action></step></workflow>',
  });
  const report = await project.inputs("./w");
  expect(prdOf(report)).toEqual(["plan/prd.md"]);
  expect(report.warnings).toContainEqual(expect.stringContaining("plan/prd/"));
});

test("a PRD in a dated folder is shown by inputs, which writes nothing", async () => {
  const deep = "plan/prds/prd-shop-2026-01-05/prd.md";
  const root = await onDisk({ ...SPRINT, [deep]: "# PRD\n\nA ledger.\n" });
  const before = await snapshot(root);
  const report = await bmad(root, ["inputs", "create-story"]);
  expect(prdOf(report)).toEqual([deep]);
  expect(report).toMatchObject({ exit: 0, budget: 10_000, sections: [{ input: "prd", file: deep }], omitted: [] });
  expect(await snapshot(root)).toEqual(before);
});

test("inputs lists all that the story is written from, but nothing that is protected", async () => {
  const { project } = await configured({
    ...SPRINT,
    "impl/1-1-a.md": "# Story 1.1: A\n## File List\n- src/ledger.ts\n- src/.env.json\n",
    "impl/tech-spec-epic-1.md": "# Ledgers\nOne for each clerk.\n",
    "impl/deferred-work.md": "- Story 1.2 must round.\n",
    "AGENTS.md": "Use tabs.\n",
    "src/ledger.ts": "",
    "src/.env.json": "",
  });
  const { inputs } = await project.inputs("create-story");
  expect(Object.fromEntries(inputs.map(({ name, files }) => [name, files]))).toMatchObject({
    previous_story: ["impl/1-1-a.md"],
    epic_spec: ["impl/tech-spec-epic-1.md"],
    project_rules: ["AGENTS.md"],
    earlier_work: ["impl/deferred-work.md"],
    source: ["src/ledger.ts"],
  });
});

test("with no PRD the run goes on, and says where it looked", async () => {
  const state = await (await configured(SPRINT)).create();
  expect(state.status).toBe("completed");
  expect(state.warnings).toContainEqual(expect.stringContaining("No PRD was found in plan, out,"));
});

test.each([
  ["output_folder: out\n", "out/impl", []],
  ["", "_bmad-output/implementation-artifacts", [expect.stringContaining("needs {output_folder}")]],
])("with the config %j, a folder built from it is %s", async (defined, folder, warned) => {
  const config = `planning_artifacts: plan\nimplementation_artifacts: "{project-root}/{output_folder}/impl"\n${defined}`;
  const root = await tempProject({ "_bmad/bmm/config.yaml": config, [EPICS]: ABC });
  const { warnings } = await bmad(root, ["run", "create-story", "1.1"]);
  expect(warnings.filter((warning) => warning.includes("config.yaml"))).toEqual(warned);
  const paths = [`${folder}/1-1-a.md`, "_bmad/bmm/config.yaml", EPICS];
  expect(Object.keys(await snapshot(root))).toEqual(paths.sort());
});

test("the root is the nearest install upwards, with a warning when it is outside the checkout", async () => {
  const top = await onDisk({ ...SPRINT, "feature/src/a.txt": "" });
  const create = (from, id) => bmad(join(top, from), ["run", "create-story", id]);
  const aboutRoot = ({ warnings }) => warnings.filter((warning) => warning.includes("project root"));
  const plain = await create("feature/src", "1.1");
  expect([plain.outputs, aboutRoot(plain)]).toEqual([["impl/1-1-a.md"], []]);

  const git = (...args) => execFileSync("git", args, { cwd: top, env: { PATH: process.env.PATH }, stdio: "pipe" });
  git("init");
  git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--allow-empty", "-m", "Start");
  git("worktree", "add", "tree");
  await lay(top, { "tree/src/a.txt": "" });
  expect(aboutRoot(await create("tree/src", "1.2"))).toEqual([expect.stringContaining(`root is ${top}, outside`)]);
  expect(await read(top, "impl/1-2-b.md")).toContain("<1.2>");

  await lay(join(top, "tree"), { ...CONFIG, ...SPRINT });
  const own = await create("tree/src", "1.3");
  expect([own.outputs[0], aboutRoot(own)]).toEqual(["impl/1-3-c.md", []]);
  expect(Object.keys(await snapshot(top)).filter((path) => path.includes("1-3-c"))).toEqual(["tree/impl/1-3-c.md"]);
});

test("a docs folder past the limit of files is passed over, and a planning folder is refused", async () => {
  const crowd = (folder) => Object.fromEntries(Array.from({ length: 10_001 }, (_, n) => [`${folder}/${n}.png`, ""]));
  expect((await (await configured({ ...SPRINT, ...crowd("docs") })).create()).status).toBe("completed");
  const { project } = await configured({ ...SPRINT, ...crowd("plan") });
  await expect(project.status()).rejects.toMatchObject({ code: "too-many-files", file: "plan" });
});

test("status shows each epic's progress and the next story", async () => {
  const root = await onDisk(SPRINT);
  expect((await bmadText(root, ["status"])).stdout).toMatch(/1\/2[\s\S]*1-2-b/);
  expect(await bmad(root, ["status"])).toMatchObject({
    next: "1-2-b",
    stories: [
      { id: "1.1", key: "1-1-a", status: "done" },
      { id: "1.2", key: "1-2-b", status: "backlog" },
    ],
    unfinished: [],
  });
});

test("list has the built-in workflows in a project with none of its own", async () => {
  const { workflows } = await (await inMemory(CONFIG)).project.list();
  for (const name of ["create-story", "sprint-planning"]) {
    expect(workflows).toContainEqual(expect.objectContaining({ name, source: "builtin" }));
  }
});

test("init makes an empty folder a project, and changes nothing the second time", async () => {
  const root = await tempProject();
  const { exit, files, planning } = await bmad(root, ["init"]);
  expect([exit, files[0]]).toEqual([0, "stepwright.yaml"]);
  await lay(root, { [`${planning}/epics.md`]: ABC });
  const before = await snapshot(root);
  expect((await bmad(root, ["init"])).files).toEqual([]);
  expect(await snapshot(root)).toEqual(before);
  const { outputs } = await bmad(root, ["run", "create-story", "--yolo"]);
  expect(outputs).toContain("_bmad-output/implementation-artifacts/1-1-a.md");
});
