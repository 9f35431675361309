import { expect, test } from "vitest";
import { bmad, bmadText } from "../support/cli.ts";
import { CONFIG, planWorkflow, read, tempProject } from "../support/projects.ts";

test.each([
  [["stauts"], "Did you mean status?"],
  [["run", "create-stroy"], "create-story"],
  [["run", "plan", "--yollo"], "--yolo"],
  [["run"], "bmad run --help"],
  [["run", "plan", "--budget", "lots"], "whole number"],
  [["run", "plan", "--set", "colour"], "name=value"],
  [["answer", "abc", "1", "C", "--contnet", "x"], "bmad answer --help"],
  [["answer", "abc", "1", "C"], 'no run "abc"'],
  [["install"], "npx bmad-method install"],
])("%j is wrong usage, and the message says %j", async (args, remedy) => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow() });
  expect(await bmad(root, args)).toMatchObject({ exit: 2, error: { message: expect.stringContaining(remedy) } });
});

test("each command's help has its own flags and examples", async () => {
  const root = await tempProject();
  const { exit, stdout } = await bmadText(root, ["answer", "--help"]);
  expect(exit).toBe(0);
  expect(stdout).toMatch(/--content-file[\s\S]*Examples:\n {2}bmad answer/);
  expect(stdout).not.toContain("--yolo");
});

test("an answer may start with a dash, and take its content from a file", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1), "notes/part.md": "--json\n" });
  const { run } = await bmad(root, ["--yolo", "run", "workflows/plan"]);
  const state = await bmad(`${root}/notes`, ["answer", run, "1", "- one point", "--content-file", "part.md"]);
  expect(state).toMatchObject({ exit: 0, messages: ["- one point"] });
  expect(await read(root, "plan/plan.md")).toMatch(/\n--json\n$/);
});
