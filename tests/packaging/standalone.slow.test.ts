import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { firstProgramIn } from "../library/manual.ts";
import { tempProject } from "../support/projects.ts";
import { freshClone, npmInstall, publint, run, typeCheck } from "./scratch.ts";

const clone = await freshClone();
beforeAll(async () => {
  await run(clone.folder, "npm", "run", "pack:engine");
});
afterAll(clone.remove);

async function tarballOf(name) {
  const file = (await readdir(clone.folder)).find((found) => found.startsWith(`stepwright-${name}-`));
  return join(clone.folder, file);
}

test.each([
  ["parser", []],
  ["files", ["parser"]],
  ["engine", ["parser", "files"]],
])("the %s tarball runs its README's program outside the monorepo, with types", async (name, beneath) => {
  const { program, printed } = await firstProgramIn(`packages/${name}/README.md`);
  const app = await tempProject({ "package.json": "{}", "readme.mjs": program });

  await npmInstall(app, ...(await Promise.all([name, ...beneath].map(tarballOf))));

  expect(await run(app, "node", "readme.mjs")).toBe(printed);
  await typeCheck(app, "readme.mjs");
  expect(await publint(await tarballOf(name))).toContain("All good!");
});
