import { chmod, stat, symlink } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bmad } from "../support/cli.ts";
import { CONFIG, read, snapshot, tempProject } from "../support/projects.ts";
import { connect } from "./client.ts";

const init = (root, tool, PATH = "") => bmad(root, ["init", "--mcp", tool], { PATH });

test.each([
  ["claude", ".mcp.json", "mcpServers"],
  ["cursor", ".cursor/mcp.json", "mcpServers"],
  ["vscode", ".vscode/mcp.json", "servers"],
])("writes an entry for %s that starts the server, once", async (tool, file, key) => {
  const root = await tempProject();

  expect((await init(root, tool)).files).toContain(file);
  const written = await snapshot(root);
  expect(await init(root, tool)).toMatchObject({ exit: 0, files: [], warnings: [] });
  expect(await snapshot(root)).toEqual(written);

  const { command, args } = JSON.parse(written[file])[key].stepwright;
  const filled = args.map((arg) => arg.replace(/^\$\{workspaceFolder\}$/, root));
  const agent = await connect(root, undefined, { command, args: filled });
  expect((await agent.call("list_workflows")).text).toContain("create-story");
  expect((await agent.call("next")).text).toMatch(/BMad: current.*They run `bmad init --install`/s);
});

test("names the project's copy, else the one on the path, else this one with a warning", async () => {
  const entryIn = async (files, path) => {
    const root = await tempProject({ ...CONFIG, ...files });
    const { warnings } = await init(root, "claude", join(root, path));
    const { command, args } = JSON.parse(await read(root, ".mcp.json")).mcpServers.stepwright;
    return [[command, ...args].join(" "), warnings.length];
  };

  const local = { "node_modules/stepwright/package.json": "{}" };
  expect(await entryIn(local, "bin")).toEqual(["npx --no-install stepwright mcp", 0]);
  expect(await entryIn({ "bin/stepwright": "" }, "bin")).toEqual(["stepwright mcp", 0]);
  const fleeting = "cache/node_modules/.bin";
  expect(await entryIn({ [`${fleeting}/stepwright`]: "" }, fleeting)).toEqual([
    expect.stringMatching(/bmad.js mcp$/),
    1,
  ]);
});

test("keeps the file's other bytes, its permissions and a link to it", async () => {
  const [head, tail] = [
    '\ufeff// Ours\r\n{\r\n\t"servers": { // by name',
    '\r\n\t\t"db":{"command":"db"},\r\n\t}\r\n}',
  ];
  const root = await tempProject({ ...CONFIG, "shared.json": head + tail, ".vscode/settings.json": "{}" });
  await chmod(join(root, "shared.json"), 0o600);
  await symlink("../shared.json", join(root, ".vscode/mcp.json"));

  await init(root, "vscode");

  const text = await read(root, "shared.json");
  expect(text.startsWith(`${head}\r\n\t\t"stepwright": {\r\n`)).toBe(true);
  expect(text.endsWith(`\r\n\t\t},${tail}`)).toBe(true);
  expect((await stat(join(root, "shared.json"))).mode & 0o777).toBe(0o600);
});

test("refuses an unknown tool, a broken file and a link out of the project, and writes nothing", async () => {
  const root = await tempProject({ ...CONFIG, ".mcp.json": '{\n  "mcpServers": {\n    oops\n' });
  const elsewhere = await tempProject();
  await symlink(elsewhere, join(root, ".cursor"));
  const before = await snapshot(root);

  expect(await init(root, "emacs")).toMatchObject({ exit: 2, error: { message: expect.stringContaining("vscode") } });
  expect(await init(root, "claude")).toMatchObject({ exit: 2, error: { file: ".mcp.json", line: 3 } });
  expect(await init(root, "cursor")).toMatchObject({ exit: 2, error: { code: "outside-project" } });
  expect([await snapshot(root), await snapshot(elsewhere)]).toEqual([before, {}]);
});
