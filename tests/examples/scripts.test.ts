import { rm } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { INSTALLED, node } from "../library/installed.ts";
import { firstProgramIn } from "../library/manual.ts";
import { read, snapshot, tempProject } from "../support/projects.ts";

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));

test("the executor example writes each step's section, in 20 lines", async () => {
  const root = await tempProject(INSTALLED, EXAMPLES);

  const { stdout } = await node(root, "executor.mjs");

  expect(stdout).toMatch(/^Step 1 of 3: The problem\n.*\n.*\ncompleted: pitch.md\n$/);
  expect(await read(root, "pitch.md")).toMatch(/who has the problem.*what you would build.*cheapest test/s);
  expect((await read(root, "executor.mjs")).trimEnd().split("\n").length).toBeLessThanOrEqual(20);
});

test("the action example asks, and writes in memory", async () => {
  const root = await tempProject(INSTALLED, EXAMPLES);
  const before = await snapshot(root);

  const { stdout } = await node(root, "action.mjs");

  expect(stdout).toContain("- docs/architecture.md: 9 words\n- docs/prd.md: 6 words\n\nSave this?");
  expect(stdout).toContain("completed: word-count.md");
  expect(await snapshot(root)).toEqual(before);
});

test("the first program in docs/embedding.md runs in an empty folder, in under 20 lines", async () => {
  const { program, printed } = await firstProgramIn("docs/embedding.md");
  const root = await tempProject({ ...INSTALLED, "embed.mjs": program });

  expect((await node(root, "embed.mjs")).stdout).toBe(printed);
  expect(program.split("\n").length).toBeLessThan(20);
});

test("the ship example says that it is scripted, and ships the epic though its builder errs", async () => {
  const root = await tempProject(INSTALLED, EXAMPLES);

  const { stdout } = await node(root, "ship.mjs");
  onTestFinished(() => rm(/ in (\S+),/.exec(stdout)[1], { recursive: true }));

  expect(stdout).toContain("with a scripted builder and reviewer");
  expect(stdout).toMatch(
    /1.2 goes back to its builder. `npm test` failed.*1.2 has landed as \w+: 3 of 3 criteria validated/s,
  );
  expect(stdout).toMatch(/completed: .*\n\n\w+ Story 1.3: Cancel a reservation\n\w+ Story 1.2: Reserve a tool\n/);
});
