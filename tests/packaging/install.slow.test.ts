import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { firstProgramIn } from "../library/manual.ts";
import { connect } from "../mcp/client.ts";
import { CONFIG, lay, read, tempProject } from "../support/projects.ts";
import { freshClone, npmInstall, publint, ROOT, run, typeCheck } from "./scratch.ts";

const EPICS = `## Epic 1: Books

### Story 1.1: Open a book

As a clerk, I want a book, so that I can post.

**Given** no book **When** I open one **Then** it is empty
`;
const TYPED = `import { type Executor, InputError, openProject, type RunState } from "stepwright";
const executor: Executor = { answer: async (request) => ({ text: request.kind }) };
const project = await openProject(".");
export const state: RunState = await project.run("plan", { executor, signal: new AbortController().signal });
export const codeOf = (error: unknown): string | false => error instanceof InputError && error.code;
// @ts-expect-error: this would pass if the types had decayed to any.
await project.answer(state.run, "1", { txet: "C" });
`;

const clone = await freshClone();
const sources = {};
beforeAll(async () => {
  await lay(clone.folder, { "apps/cli/dist/bmad.js": "throw 'stale';", "apps/cli/dist/stale.js": "" });
  const [{ filename, files }] = JSON.parse(await run(clone.folder, "npm", "pack", "--json"));
  Object.assign(sources, { tarball: join(clone.folder, filename), git: `git+file://${clone.folder}`, files });
});
afterAll(clone.remove);

async function expectBothCommandsToWork(bin) {
  for (const command of ["bmad", "stepwright"]) {
    const root = await tempProject({ ...CONFIG, "plan/epics.md": EPICS });
    await run(root, join(bin, command), "run", "sprint-planning");
    const state = JSON.parse(await run(root, join(bin, command), "run", "create-story", "--json"));
    expect(state).toMatchObject({ status: "completed", source: "builtin" });
    expect(await read(root, "impl/1-1-open-a-book.md")).toContain("it is empty");
  }
}

test("the tarball holds a fresh build and no source, and publint has nothing to say", async () => {
  const paths = sources.files.map(({ path }) => path);

  expect(paths).toContain("apps/cli/dist/THIRD-PARTY-LICENSES.txt");
  expect(paths.filter((path) => /stale|\/src\/|node_modules/.test(path))).toEqual([]);
  expect(await publint(sources.tarball)).toContain("All good!");
});

describe.each(["tarball", "git"])("installed from %s", (source) => {
  test("into a project: the commands, the library, its types and the MCP entry work", async () => {
    const { program, printed } = await firstProgramIn("docs/embedding.md");
    const examples = { "embed.mjs": program, "action.mjs": await read(ROOT, "examples/action.mjs") };
    const app = await tempProject({ "package.json": "{}", "typed.mts": TYPED, ...examples });

    await npmInstall(app, sources[source]);

    expect((await readdir(join(app, "node_modules"))).filter((name) => !name.startsWith("."))).toEqual(["stepwright"]);
    await expectBothCommandsToWork(join(app, "node_modules/.bin"));
    expect(await run(app, "node", "embed.mjs")).toBe(printed);
    await typeCheck(app, "typed.mts", "embed.mjs", "action.mjs");

    await run(app, "node_modules/.bin/stepwright", "init", "--mcp", "claude");
    const { command, args } = JSON.parse(await read(app, ".mcp.json")).mcpServers.stepwright;
    const agent = await connect(app, undefined, { command, args });
    expect((await agent.call("list_workflows")).text).toContain("create-story");
  });

  test("with -g: the commands work", async () => {
    const prefix = await tempProject();

    await npmInstall(prefix, "--global", "--prefix", prefix, sources[source]);

    await expectBothCommandsToWork(join(prefix, "bin"));
  });
});
