import { execFileSync } from "node:child_process";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Yard } from "./yard.ts";

test("stories that start together can each note the project", async () => {
  const root = await mkdtemp(join(tmpdir(), "stepwright-yard-"));
  onTestFinished(() => rm(root, { recursive: true }));
  execFileSync("git", ["init", "--quiet", root]);
  const yard = await Yard.open(root, { repository: ".", home: join(root, "home") });

  await Promise.all(Array.from({ length: 8 }, () => yard.noteProject(root)));

  expect(await readFile(join(root, "home/project"), "utf8")).toBe(root);
});
