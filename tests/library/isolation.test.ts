import { readdir, readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { CONFIG, planWorkflow, tempProject } from "../support/projects.ts";
import { INSTALLED, LIBRARY, node } from "./installed.ts";

const WATCH = new URL("watch-io.mjs", import.meta.url).href;
const FILES = {
  ...CONFIG,
  ...planWorkflow(2),
  "workflows/stamp/workflow.md": "# Stamp\n\nRead fully and follow `./steps/step-01-stamp.md`.\n",
  "workflows/stamp/steps/step-01-stamp.md": "---\nrun: my.stamp\n---\n# Stamp\n",
  "plan/epics.md": "## Epic 1: Books\n\n### Story 1.1: Open a book\n\nAs a clerk, I want a book, so that I can post.\n",
};

/** Runs a program on the built library in a new process. It may print nothing: the one line is the report. */
async function watched(program) {
  const report = "const seen = JSON.stringify({ io, loaded, result }); console.log(seen);";
  const main = `let result; const stepwright = await import("stepwright"); ${program}; ${report}`;
  const root = await tempProject({ ...FILES, ...INSTALLED, "main.mjs": main });
  const { stdout, stderr } = await node(root, "--import", WATCH, "main.mjs");
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const running = (options, workflows) => `
  const options = { actions: { "my.stamp": (run) => run.update("stamp.md", () => "Stamped.") }, ${options} };
  const project = await stepwright.openProject(process.cwd(), options);
  const executor = { answer: async () => ({ text: "Drafted.", content: "Text." }) };
  result = [];
  for (const name of ${JSON.stringify(workflows)}) {
    const { status, outputs } = await project.run(name, { executor: name === "create-story" ? "none" : executor, yolo: true });
    result.push([status, ...outputs].join(" "));
  }
  await Promise.all([project.status(), project.list(), project.validate(), project.graph("plan"), project.inputs("plan")]);`;
const IN_MEMORY = `store: stepwright.memoryStore(), fileSystem: stepwright.memoryFileSystem(process.cwd(), ${JSON.stringify(FILES)})`;

test("importing prints nothing, reads nothing, and loads no terminal, protocol or provider code", async () => {
  const { io, loaded } = await watched("");

  const folder = new URL(".", LIBRARY);
  const codeOf = async (urls) => (await Promise.all(urls.map((url) => readFile(fileURLToPath(url), "utf8")))).join("");
  const imported = await codeOf(loaded.filter((url) => url.startsWith(folder.href)));
  const shipped = await codeOf(
    (await readdir(folder, { recursive: true }))
      .filter((name) => name.endsWith(".js"))
      .map((name) => new URL(name, folder)),
  );
  expect(io).toEqual([]);
  expect(imported).toContain("stepsCompleted");
  // One telltale text each of commander, inquirer, MCP, the AI SDK and ACP.
  for (const telltale of ["commander.help", "ExitPromptError", "tools/call", "vercel.ai.error", "session/prompt"]) {
    expect([telltale, shipped.includes(telltale), imported.includes(telltale)]).toEqual([telltale, true, false]);
  }
});

test("whole runs in memory use no disk, process or network", async () => {
  const { io, result } = await watched(running(IN_MEMORY, ["plan", "stamp", "sprint-planning"]));

  expect(result).toEqual(["completed plan/plan.md", "completed stamp.md", "completed impl/sprint-status.yaml"]);
  expect(io).toEqual([]);
});

test("create-story in memory uses no file, and runs no program", async () => {
  const { io, result } = await watched(running(IN_MEMORY, ["sprint-planning", "create-story"]));

  expect(result[1]).toMatch(/^completed impl\/1-1-open-a-book.md/);
  expect(io).toEqual([]);
});

test("the watch sees the same run when it is on disk", async () => {
  const { io } = await watched(running("", ["plan"]));

  expect(io).toContainEqual(expect.stringMatching(/^open(?:Sync)? .*journal/));
  expect(io).toContainEqual(expect.stringMatching(/^readFile(?:Sync)? .*step-01-part.md/));
});
