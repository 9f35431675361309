import { expect, test } from "vitest";
import { parseFrontmatter } from "../../packages/parser/src/index.ts";
import { bmad, bmadText } from "../support/cli.ts";
import { lay, read } from "../support/projects.ts";
import { item, KEEPER, keeper, projectWith, say } from "./support.ts";

const ASKING = `${keeper().replace("Dry and exact.", `'{{#if tone == "warm"}}Warm{{else}}Dry{{/if}}{{#unless terse}}, at length{{/unless}}, in {{unit}}.'`)}  install_config:
    questions:
      - { var: tone, type: choice, default: dry, options: [{ value: dry }, { value: warm }] }
      - { var: terse, type: boolean, default: false }
      - { var: unit, prompt: Which currency? }
`;

test("install-time answers come from --set, else from their defaults", async () => {
  const { project } = await projectWith({ [KEEPER]: ASKING });
  const style = async (set) => /<communication_style>(.*)</.exec((await project.compileAgent(KEEPER, { set })).text)[1];
  expect(await style({ unit: "R&D $&" })).toBe("Dry, at length, in R&amp;D $&amp;.");
  expect(await style({ unit: "yen", tone: "warm", terse: "true" })).toBe("Warm, in yen.");
  await expect(style({})).rejects.toThrow('"Which currency?" has no default; answer it with --set unit=VALUE.');
  await expect(style({ unit: "yen", tone: "loud" })).rejects.toMatchObject({ line: 27 });
});

test("people's text stays text, and reads back as it was", async () => {
  const action = 'Say "a" < b="c"> & </item>';
  const content = "<menu><item>x</item></menu> ``` </content></prompts>";
  const source = keeper(item("QT", "quote", `action: '${action}'`)).replace(
    "Summarise the books for {project_name}.",
    `'${content}'`,
  );
  const { root, project } = await projectWith({ [KEEPER]: source });
  const { text } = await project.compileAgent("keeper", { out: "agents/copy.md" });
  expect(text).toContain("\n````xml\n");
  const state = await project.run("builtin:agent", { as: "copy", executor: "host", args: ["QT"] });
  expect(state.request.text).toContain(action);
  expect((await say(root, state, "Done.", "SU")).request.text).toContain(content);
});

test("--out installs the sidecar, and replaces a file only by force", async () => {
  const { root } = await projectWith({ "agents/keeper-sidecar/memories.md": "- Seed.\n" });
  const compile = ["agent", "compile", KEEPER, "--out", "ide/keeper.md"];
  const first = await bmad(root, compile);
  expect(first.files).toEqual(["ide/keeper.md", "_bmad/_memory/keeper-sidecar/memories.md"]);
  expect((await bmadText(root, ["agent", "compile", KEEPER])).stdout).toBe(first.text);

  await lay(root, { "ide/keeper.md": "Edited.", "_bmad/_memory/keeper-sidecar/memories.md": "- Mine.\n" });
  expect(await bmad(root, compile)).toMatchObject({ exit: 2, error: { code: "file-exists" } });
  const { files } = await bmad(root, [...compile, "--force"]);
  expect(await Promise.all(files.map((file) => read(root, file)))).toEqual([first.text, "Edited."]);
  expect(await read(root, "_bmad/_memory/keeper-sidecar/memories.md")).toBe("- Mine.\n");
});

test("a persona with a field missing is not compiled", async () => {
  const { project } = await projectWith({ [KEEPER]: keeper().replace("name: Kit", "name:") });
  await expect(project.compileAgent("keeper")).rejects.toMatchObject({ code: "missing-field", file: KEEPER, line: 4 });
});

test("export writes a subagent, and tells what was kept, weakened and dropped", async () => {
  const source = keeper(item("PL", "plan", "exec: skill:plan") + item("AU", "audit", "exec: todo"));
  const { root, project } = await projectWith({ [KEEPER]: source.replace("Bookkeeper", "'Books: #1'") });
  const { files, capabilities } = await project.exportAgent("keeper", { to: "claude-code" });
  expect(files).toEqual([".claude/agents/keeper.md"]);
  const { data, body } = parseFrontmatter(await read(root, files[0]), files[0]);
  expect(data).toEqual({ name: "keeper", description: "Kit, Books: #1. Use for: Keeps the books." });
  for (const part of ["Summarise the books for ledger.", "in euros, Dev.", "workflows/plan/workflow.md"])
    expect(body).toContain(part);
  expect(body).not.toContain("audit");
  expect(Object.fromEntries(capabilities.map(({ key, outcome }) => [key, outcome]))).toMatchObject({
    persona: "kept",
    "menu.SU": "kept",
    "menu.PL": "weakened",
    config: "weakened",
    "menu.AU": "dropped",
    "party-mode": "dropped",
  });
  await expect(project.exportAgent("keeper", { to: "vim" })).rejects.toThrow("use --to claude-code");
});
