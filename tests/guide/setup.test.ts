import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { BIN, bmad, bmadText } from "../support/cli.ts";
import { CONFIG, planWorkflow, read, snapshot, tempProject } from "../support/projects.ts";
import { inTerminal } from "../support/terminal.ts";
import { machineWith, sprint } from "./support.ts";

const KEY = "a-made-up-key-0123456789";
const TESTED = { "package.json": '{ "scripts": { "test": "node --test" } }' };
/** Stands in for npx, and so for BMad's installer. */
const INSTALLER =
  'echo "$@ key:$OPENAI_API_KEY" > called; mkdir -p _bmad/bmm; echo "user_name: Dev" > _bmad/bmm/config.yaml';

test("init's flags install BMad, and save the executor and the checks that it finds", async () => {
  const root = await tempProject(TESTED);
  const env = await machineWith({ npx: INSTALLER, cursor: "" }, { OPENAI_API_KEY: KEY });
  expect(await bmad(root, ["init", "--release", "6.2.0", "--executor", "openai/m"], env)).toMatchObject({
    exit: 0,
    installed: "6.2.0",
    warnings: [],
  });
  expect(await read(root, "called")).toBe(
    `--yes bmad-method@6.2.0 install --directory ${root} --modules bmm --tools cursor --yes key:\n`,
  );
  const settings = await read(root, "stepwright.yaml");
  expect(settings).toMatch(/executor: openai\/m\n.*checks:.*npm test/s);
  expect(settings).not.toContain("config:");
});

test.each([
  [["--install"], 1, "no such release"],
  [["--install", "--executor", "claude"], 2, "did you mean acp:claude?"],
  [["--release", "github:some/one"], 2, "no release of BMad"],
  [["--check", `deploy ${KEY}`], 2, "holds a secret"],
])("init %j writes nothing, and says why", async (flags, exit, message) => {
  const root = await tempProject();
  const env = await machineWith({ npx: "echo no such release; exit 1" }, { OPENAI_API_KEY: KEY });
  expect(await bmad(root, ["init", ...flags], env)).toMatchObject({
    exit,
    error: { message: expect.stringContaining(message) },
  });
  expect(await snapshot(root)).toEqual({});
});

test("init changes only what it is told to in settings that exist", async () => {
  const settings = "# Ours\nexecutor: none # for now\nchecks: [make test]\n";
  const root = await tempProject({ ...TESTED, "stepwright.yaml": settings });
  const { warnings } = await bmad(root, ["init", "--executor", "acp:codex"], await machineWith());
  expect(await read(root, "stepwright.yaml")).toBe(settings.replace("none", "acp:codex"));
  expect(warnings).toEqual([expect.stringContaining("npm install -g")]);
});

test("Enter alone takes an empty folder through init", async () => {
  const root = await tempProject(TESTED);
  const terminal = inTerminal(root, [], await machineWith({ npx: INSTALLER, "codex-acp": "" }));
  for (const choice of ["❯ [1] bmad init", "❯ [Y] Install", "❯ [1] acp:codex", "❯ [Y] Use npm test"]) {
    await terminal.sees(choice);
    terminal.type("\r");
  }
  await terminal.sees("Installed BMad");
  expect(await terminal.exit).toBe(0);
  expect(await read(root, "stepwright.yaml")).toMatch(/executor: acp:codex\n.*npm test/s);
});

test("doctor tells what is usable, has a remedy for the rest, and shows no secret", async () => {
  const settings = `providers:\n  acme:\n    base_url: https://me:${KEY}@acme.test\nchecks: ["absent ${KEY}"]\n`;
  const files = { ...sprint("backlog"), "stepwright.yaml": settings };
  files["_bmad-output/implementation-artifacts/sprint-status.yaml"] = "<<<<<<< ours\n";
  const env = await machineWith({ gemini: "", claude: "" }, { OPENAI_API_KEY: KEY });
  const report = await bmad(await tempProject(files), ["doctor"], env);
  const usable = report.checks.filter(({ ok }) => ok).map(({ name }) => name);
  expect(usable).toEqual(["settings", "acp:gemini", "openai/gpt-5", "acme/MODEL"]);
  expect(report.checks.filter(({ ok, remedy }) => !ok && !remedy)).toEqual([]);
  expect(report.checks.find(({ name }) => name === "plans").remedy).toContain("sprint-status.yaml:1");
  expect(JSON.stringify(report)).not.toContain(KEY);
});

test.each([
  ["anthropic/m", "missing-key"],
  ["acp:claude", "agent-missing"],
])("%s is refused before a run is stored, unless the workflow needs no executor", async (executor, code) => {
  const root = await tempProject({
    ...sprint("backlog"),
    ...planWorkflow(),
    "stepwright.yaml": `executor: ${executor}\n`,
  });
  const env = await machineWith();
  expect(await bmad(root, ["run", "plan"], env)).toMatchObject({ exit: 2, error: { code } });
  expect(existsSync(`${root}/.stepwright/runs`)).toBe(false);
  expect((await bmad(root, ["run", "sprint-planning"], env)).exit).toBe(0);
});

test("with no executor the usable ones are offered, and by hand a step comes without a model's rules", async () => {
  const files = planWorkflow(1);
  const step = "workflows/plan/steps/step-01-part.md";
  files[step] = files[step].replace("Draft", "## EXECUTION RULES\n\n- Be a facilitator.\n\n## Goal\n\nDraft");
  const root = await tempProject({ ...CONFIG, ...files });
  const env = await machineWith({ gemini: "" });
  const { stdout } = await bmadText(root, ["run", "plan"], env);
  expect(stdout).toMatch(/Draft part 1.*No executor is set.*bmad resume \w+ --executor acp:gemini/s);
  expect(stdout).not.toContain("facilitator");

  const terminal = inTerminal(root, ["resume"], env);
  for (const [seen, typed] of [
    ["[1] acp:gemini", "m"],
    ["[W] Write", "/help"],
    ["whole text", ""],
    ["[W] Write", "/step"],
    ["Be a facilitator", ""],
    ["[W] Write", "/quit"],
  ]) {
    await terminal.sees(seen);
    if (typed) terminal.type(`${typed}\r`);
  }
  expect(await terminal.exit).toBe(130);
});

test("a workflow's name is no command, log takes the last run, and a draft's slots have titles", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1) });
  expect((await bmad(root, ["plan"])).error.message).toContain("Did you mean `bmad run plan`?");
  expect((await bmad(root, ["log"])).exit).toBe(2);
  const [first, second] = [await bmad(root, ["run", "plan"]), await bmad(root, ["run", "plan"])];
  expect((await bmad(root, ["log"])).run).toBe(second.run);
  await bmad(root, ["cancel", first.run]);
  expect((await bmad(root, ["log"])).run).toBe(first.run);
  const { stdout } = await bmadText(root, ["answer", second.run, "1", "--data", '{"slots":{"target_users":"Savers"}}']);
  expect(stdout).toContain("**Target users**");
});

test.each([
  ["bmad sta", "status"],
  ["bmad run --yolo pl", "plan"],
  ["bmad run plan --bud", "--budget"],
  ["bmad run plan --executor acp:", "gemini"],
])("bash completes %j", async (line, word) => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1) });
  const { PATH, HOME } = await machineWith({ bmad: `exec "${process.execPath}" "${BIN}" "$@"`, gemini: "" });
  const script = `PATH=$BIN; eval "$(bmad completion bash)"; COMP_POINT=\${#COMP_LINE}; _stepwright bmad; echo "\${COMPREPLY[@]}"`;
  const env = { PATH: process.env.PATH, BIN: PATH, HOME, COMP_LINE: line };
  expect(execFileSync("bash", ["-c", script], { cwd: root, env, encoding: "utf8" })).toBe(`${word}\n`);
});

test("a project whose workflows are missing gets the release that it has", async () => {
  const root = await tempProject({ "_bmad/_config/manifest.yaml": "installation:\n  version: 6.0.4\n" });
  expect((await bmad(root, ["init", "--install"], await machineWith({ npx: INSTALLER }))).installed).toBe("6.0.4");
});
