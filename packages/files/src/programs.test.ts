import { chmod, mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { invocationOf } from "./programs.ts";

test("a bare name is never looked for in a folder that counts from the working one", async () => {
  const root = await mkdtemp(join(tmpdir(), "stepwright-test-"));
  onTestFinished(() => rm(root, { recursive: true }));
  for (const folder of ["project", "installed"]) {
    await mkdir(join(root, folder));
    await writeFile(join(root, folder, "tool"), "");
    await chmod(join(root, folder, "tool"), 0o755);
  }
  const project = join(root, "project");
  const PATH = `.::${relative(".", project)}:${root}/installed`;

  expect(invocationOf(["tool"], project, { PATH })?.file).toBe(`${root}/installed/tool`);
  expect(invocationOf(["./tool"], project, { PATH })?.file).toBe(`${project}/tool`);
  expect(invocationOf(["tool"], project, { PATH: "." })).toBeUndefined();
});
