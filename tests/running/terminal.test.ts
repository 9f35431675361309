import { chmod } from "node:fs/promises";
import { expect, test } from "vitest";
import { bmad, bmadText, reply } from "../support/cli.ts";
import { CONFIG, planWorkflow, read, tempProject } from "../support/projects.ts";
import { inTerminal } from "../support/terminal.ts";

const UP = "\u001b[A";
const CTRL_C = "\u0003";
const EDITOR = { "editor.sh": 'echo "A **bold** line." >> "$1"\n' };

test("a person does the work in their editor, picks by letter or arrow, and loses nothing to Ctrl-C", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(2), ...EDITOR });
  const env = { EDITOR: `sh ${root}/editor.sh` };
  const first = inTerminal(root, ["run", "plan"], env);
  await first.sees("Step 1 of 2: Part 1");
  await first.sees("[W] Write");
  first.type("\r");
  await first.sees("┃ A bold line.");
  await first.sees("amends the draft");
  first.type("c\r");
  await first.sees("Step 2 of 2: Part 2");
  await first.sees("[W] Write");
  first.type("\r");
  await first.sees("amends the draft");
  first.type(CTRL_C);
  expect(await first.exit).toBe(130);

  const [{ run }] = (await bmad(root, ["status"])).unfinished;
  await first.sees(`bmad resume ${run}`);
  const second = inTerminal(root, ["resume"], env);
  await second.sees("┃ A bold line.");
  await second.sees("amends the draft");
  second.type("/edit\r");
  await second.sees("┃ +A **bold** line.");
  await second.sees("amends the draft");
  second.type(UP);
  await second.sees("❯ [C] Continue");
  second.type("\r");
  expect(await second.exit).toBe(0);
  expect(await read(root, "plan/plan.md")).toMatch(
    /---\n\nA \*\*bold\*\* line\.\n\nA \*\*bold\*\* line\.\nA \*\*bold\*\* line\.\n$/,
  );
});

test("an answer may have several lines, typed or pasted", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1) });
  const asked = await reply(root, await bmad(root, ["run", "plan"]), "Who is it for?", { question: true });
  const terminal = inTerminal(root, ["resume", asked.run]);
  await terminal.sees("Enter sends");
  terminal.type("Savers,\\\r");
  await terminal.sees("Savers,");
  terminal.type("clerks\rand auditors\r");
  await terminal.sees("[W] Write");
  terminal.type(CTRL_C);
  await terminal.exit;
  expect((await bmad(root, ["status", asked.run])).request.prompt).toContain("Savers,\nclerks\nand auditors");
});

test("with several things unfinished, resume offers a list", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1) });
  const runs = [(await bmad(root, ["run", "plan"])).run, (await bmad(root, ["run", "plan"])).run];
  const refused = await bmad(root, ["resume"]);
  expect(refused.exit).toBe(2);
  for (const run of runs) expect(refused.error.message).toContain(run);

  const terminal = inTerminal(root, ["resume"]);
  await terminal.sees("Go on with which?");
  terminal.type("\r");
  await terminal.sees("[W] Write");
  terminal.type(CTRL_C);
  expect(await terminal.exit).toBe(130);
});

test("colour is for terminals that have not declined it, and a draft's escapes are never obeyed", async () => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1) });
  const { run } = await reply(root, await bmad(root, ["run", "plan"]), "Done.", { content: "Hi\u001b]0;title\u0007" });
  const shown = async (env) => {
    const terminal = inTerminal(root, ["status", run], env);
    await terminal.exit;
    return terminal.raw();
  };
  const coloured = await shown({});
  expect(coloured).toContain("\u001b[36m");
  expect(coloured).toContain("Hi\\u001b]0;title\\u0007");
  expect(await shown({ NO_COLOR: "1" })).not.toContain("\u001b");
  expect((await bmadText(root, ["status", run])).stdout).not.toContain("\u001b");
});

test.each([
  ["Work in `plan/notes/`, where you write `pitch.md`.", ["\r"], "plan/notes/pitch.md"],
  ["Write a pitch.", ["\r"], "sell.md"],
  ["Write a pitch.", ["o\r", "docs/mine.md\r"], "docs/mine.md"],
])("what is written by hand for the prose skill %j is saved, after %j", async (task, [pick, path], file) => {
  const skill = { "workflows/sell/SKILL.md": `---\nname: sell\ndescription: Pitch it.\n---\n# Sell\n\n${task}\n` };
  const root = await tempProject({ ...CONFIG, ...skill, ...EDITOR });
  const terminal = inTerminal(root, ["run", "sell"], { EDITOR: `sh ${root}/editor.sh` });

  await terminal.sees("[W] Write");
  terminal.type("\r");
  await terminal.sees("[O] In another file");
  terminal.type(pick);
  if (path) await terminal.sees("Its path").then(() => terminal.type(path));

  expect(await terminal.exit).toBe(0);
  expect(await read(root, file)).toContain("A **bold** line.");
});

test("the editor's text keeps every character, however English the rest of it is", async () => {
  const typed = `Zoë runs the café — for €5. ${"The members of the club want to see the state of the shed. ".repeat(20)}`;
  const files = { "typed.md": typed, "my editor": '#!/bin/sh\ncat "$(dirname "$0")/typed.md" > "$1"\n' };
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1), ...files });
  await chmod(`${root}/my editor`, 0o755);
  const terminal = inTerminal(root, ["run", "plan"], { EDITOR: `${root}/my editor` });

  await terminal.sees("[W] Write");
  terminal.type("\r");
  await terminal.sees("amends the draft");
  terminal.type("c\r");

  expect(await terminal.exit).toBe(0);
  expect(await read(root, "plan/plan.md")).toContain(typed.trim());
});
