import { existsSync } from "node:fs";
import { appendFile, copyFile, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { BIN } from "../support/cli.ts";
import { CONFIG, lay, planWorkflow, read, tempProject } from "../support/projects.ts";
import { NODE, useWine, windowsPath } from "./wine.ts";

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const PLAN = { ...CONFIG, ...planWorkflow(2) };
const DRAFT = { say: "<draft>Drafted.</draft>" };
const batch = (script) => `@ECHO off\r\nnode "${windowsPath(script)}" %*\r\n`;
/** The lines that matter of the batch file which npm writes for a command. */
const npmShim = (script) =>
  `@ECHO off\r\nSET dp0=%~dp0\r\nSET "_prog=node"\r\n"%_prog%" --no-warnings "%dp0%\\${script}" %*\r\n`;

describe.skipIf(!NODE)("on Windows Node under Wine", () => {
  const node = useWine();
  const onPath = (...folders) => ({ WINEPATH: [...folders, dirname(NODE)].map(windowsPath).join(";") });

  async function bmad(root, args, env = {}) {
    const { exit, output } = await node(root, [windowsPath(BIN), "--json", ...args], env);
    if (!output.startsWith("{")) throw new Error(`bmad ${args.join(" ")} printed no JSON (exit ${exit}): ${output}`);
    return { exit, ...JSON.parse(output) };
  }
  const reply = (root, { run, request }, ...args) => bmad(root, ["answer", run, request.id, ...args]);

  /** A project whose agent `mine` is installed as a .cmd file, in a folder with a space in its name. */
  async function withAgent(moves, { args = [], settings = "", files = {}, byNpm = true } = {}) {
    const agent = fromRoot("tests/executors/support/scripted-agent.mjs");
    const tools = await tempProject({
      "my tools/mine": "#!/bin/sh\n",
      "my tools/mine.cmd": byNpm ? npmShim("agent.mjs") : batch(agent),
      "my tools/agent.mjs": await readFile(agent),
    });
    const root = await tempProject({
      ...PLAN,
      "stepwright.yaml": `acp:\n  mine:\n    command: ${JSON.stringify(["mine", ...args])}\n${settings}`,
      "script.json": JSON.stringify([[...moves, DRAFT], [DRAFT]]),
      ...files,
    });
    const run = () => bmad(root, ["run", "plan", "--executor", "acp:mine", "--trust"], onPath(join(tools, "my tools")));
    return { root, run };
  }

  test("status and create-story work, with the installed git, not the project's own git.exe", async () => {
    const root = await tempProject({ ".git/HEAD": "" }, fromRoot("examples/project"));
    const tools = await tempProject({ "git.cmd": "@echo x> installed-ran\r\n" });
    await copyFile(NODE, join(root, "git.exe"));
    const { next } = await bmad(root, ["status"]);

    const { exit, outputs } = await bmad(root, ["run", "create-story"], onPath(tools));

    const story = outputs.find((path) => path.endsWith(`/${next}.md`));
    expect([exit, existsSync(join(root, "installed-ran"))]).toEqual([0, true]);
    expect(await read(root, story)).toContain("ready-for-dev");
  });

  test("a step-file run resumes after a torn journal line, by any spelling of its document", async () => {
    const root = await tempProject({ ...PLAN, "part.md": Buffer.from("\ufeff## Café\r\n", "utf16le") });
    const work = await bmad(root, ["run", "plan", "--executor", "host"]);
    const second = await reply(root, await reply(root, work, "Here.", "--content-file", "part.md"), "C");
    await appendFile(join(root, `.stepwright/runs/${work.run}/journal.jsonl`), '{"events":[{"ty');

    const resumed = await bmad(root, ["resume", "Plan\\PLAN.md"]);
    expect(resumed).toMatchObject({ run: work.run, request: { id: second.request.id } });
    const end = await reply(root, await reply(root, resumed, "Here.", "--content", "## Two"), "C");

    expect(end).toMatchObject({ status: "completed", outputs: ["plan/plan.md"] });
    expect(await read(root, "plan/plan.md")).toMatch(/## Café\s+## Two/);
    expect((await bmad(root, ["log", work.run])).exit).toBe(0);
  });

  test("a document is saved once whoever has it open lets go, and else the run says so", async () => {
    const root = await tempProject(PLAN);
    const script = `import { closeSync, openSync } from "node:fs";
      const { openProject } = await import(${JSON.stringify(`file:///Z:${dirname(BIN)}/index.js`)});
      const project = await openProject(".");
      const reply = (state, answer) => project.answer(state.run, state.request.id, answer);
      const second = await reply(await reply(await project.run("plan"), { text: "", content: "One" }), { text: "C" });
      const menu = await reply(second, { text: "", content: "Two" });
      const held = openSync("plan/plan.md", "r");
      const { error } = await reply(menu, { text: "C" });
      setTimeout(() => closeSync(held), 1000);
      console.log(JSON.stringify([error.message, (await project.resume(menu.run)).status]));`;
    await lay(root, { "script.mjs": script });

    const { output } = await node(root, ["script.mjs"]);

    expect(output).toMatch(/another program has it open.*"completed"/);
    expect(await read(root, "plan/plan.md")).toMatch(/One\s+Two/);
  });

  const WORDS = ["two words", "a&b|c", 'say "hi"', "C:\\my folder\\", "^x", "é"];
  const SHADOW = "@echo x> ran\r\n";

  // Wine's cmd.exe cannot be told to leave the working folder out of its search, as Windows' can.
  test.each([
    ["npm", { args: [...WORDS, "50%", "%OS%"], files: { "mine.cmd": SHADOW, "node.cmd": SHADOW } }],
    ["a batch file of its own", { args: WORDS, files: { "mine.cmd": SHADOW }, byNpm: false }],
  ])("an agent installed by %s is the one that runs, and gets its arguments as they are", async (_, setup) => {
    const { root, run } = await withAgent([{ noteArguments: "words" }], setup);

    expect((await run()).request.draft).toBe("Drafted.");
    expect(JSON.parse(await read(root, "words"))).toEqual(setup.args);
    expect(existsSync(join(root, "ran"))).toBe(false);
  });

  test("a missing agent is named, with how to install it", async () => {
    const root = await tempProject({ ...PLAN, "codex-acp.cmd": "@echo x> ran\r\n" });

    const { error } = await bmad(root, ["run", "plan", "--executor", "acp:codex"]);

    expect(error).toMatchObject({ code: "agent-missing", message: expect.stringContaining("npm install -g") });
  });

  test("the policy knows Windows' commands and paths", async () => {
    const asked = [
      "del a.md",
      "type ..\\x",
      "type .GIT\\config",
      "type %USERPROFILE%\\x",
      "type C:\\x",
      "type Data\\Private\\a",
    ];
    const allowed = ["dir /s /b docs", "type docs\\a.md 2>NUL"];
    const moves = [...asked, ...allowed].map((command) => ({ ask: { kind: "execute", rawInput: { command } } }));
    const settings = "policy: { approval: full, protected: ['data\\private'] }\n";
    const { root, run } = await withAgent(moves, { settings });

    await run();

    expect((await read(root, "heard.jsonl")).match(/(?<="optionId":")\w+/g)).toEqual([
      ...asked.map(() => "reject_once"),
      ...allowed.map(() => "allow_once"),
    ]);
  });

  test("`code --wait` starts code.cmd, and what is typed there comes back", async () => {
    const tools = await tempProject({ "edit.cjs": 'require("fs").appendFileSync(process.argv[3], " Zoë")' });
    await lay(tools, { "VS Code/code": "#!/bin/sh\n", "VS Code/code.cmd": batch(join(tools, "edit.cjs")) });
    // Wine has no terminal to prompt on, so the editor's module is called alone.
    await createRequire(fromRoot("apps/cli/package.json"))("esbuild").build({
      stdin: {
        contents: 'import { inEditor } from "./editor.ts"; console.log(inEditor("Café"));',
        resolveDir: fromRoot("apps/cli/src/terminal"),
      },
      bundle: true,
      platform: "node",
      logLevel: "error",
      outfile: join(tools, "main.cjs"),
    });

    const { output } = await node(tools, ["main.cjs"], { ...onPath(join(tools, "VS Code")), EDITOR: "code --wait" });

    expect(output.trim()).toBe("Café Zoë");
  });
});
