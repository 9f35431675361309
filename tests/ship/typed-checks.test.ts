import { expect, test } from "vitest";
import { machineWith } from "../guide/support.ts";
import { bmad } from "../support/cli.ts";
import { lay, read, tempProject } from "../support/projects.ts";
import { inTerminal } from "../support/terminal.ts";
import { CHECK, CODE, commitAll, openShop, PLANS } from "./support.ts";

const SHIP = ["ship", "1.1", "--executor", "host"];

async function initialised(flags, files = {}) {
  const root = await tempProject({ ...CODE, ...PLANS, ...files });
  commitAll(root);
  const env = { HOME: await tempProject() };
  expect((await bmad(root, ["init", ...flags], env)).exit).toBe(0);
  return { root, env, ship: () => bmad(root, SHIP, env) };
}

const refusal = (claim) => ({
  exit: 2,
  error: { code: "untrusted-commands", message: expect.stringContaining(`Shipping would ${claim}. If`) },
});

test("checks that were typed into init are not asked about", async () => {
  const { ship } = await initialised(["--check", CHECK, "--check", "sh test/divide.sh"]);
  expect(await ship()).toMatchObject({ exit: 3, request: { role: "build" } });
});

test("nor is one that was typed at its prompt", async () => {
  const root = await tempProject({ ...CODE, ...PLANS });
  commitAll(root);
  const env = await machineWith();
  const terminal = inTerminal(root, ["init"], env);
  await terminal.sees("[N] Not now");
  terminal.type("n\r");
  await terminal.sees("Such as npm test");
  terminal.type(`${CHECK}\r`);
  expect(await terminal.exit).toBe(0);
  expect(await bmad(root, SHIP, env)).toMatchObject({ exit: 3, request: { role: "build" } });
});

test("a check that init found is", async () => {
  const { ship } = await initialised([], { "package.json": '{ "scripts": { "test": "sh check.sh" } }' });
  expect(await ship()).toMatchObject(refusal("check stories with `npm test`"));
});

test("a typed check vouches for no other command, nor for itself as a set-up", async () => {
  const { root, env, ship } = await initialised(["--check", CHECK], { "stepwright.yaml": `setup: ${CHECK}\n` });
  expect(await ship()).toMatchObject(refusal(`set worktrees up with \`${CHECK}\``));
  expect((await bmad(root, [...SHIP, "--trust"], env)).exit).toBe(3);
});

test("it is asked about once it is changed, and in another folder", async () => {
  const { root, env, ship } = await initialised(["--check", CHECK]);
  const clone = await tempProject({}, root);
  expect(await bmad(clone, SHIP, env)).toMatchObject(refusal(`check stories with \`${CHECK}\``));

  await lay(root, { "stepwright.yaml": (await read(root, "stepwright.yaml")).replace(CHECK, `${CHECK} more`) });
  expect(await ship()).toMatchObject(refusal(`check stories with \`${CHECK} more\``));
});

test("what a program gives to init is not taken for typed", async () => {
  const shop = await openShop();
  await shop.project.init({ checks: [CHECK] });
  await expect(shop.start("1.1", { checks: [] })).rejects.toMatchObject({ code: "untrusted-commands" });
});
