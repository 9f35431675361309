import { existsSync } from "node:fs";
import { chmod, rm } from "node:fs/promises";
import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { bmad, bmadText } from "../support/cli.ts";
import { tempProject } from "../support/projects.ts";
import { CODE, gitIn, openShop, PLANS } from "./support.ts";

async function expectUnmerged(project, unmerged) {
  expect((await project.status()).unmerged).toEqual(unmerged);
  const advice = await project.next();
  expect(advice.unmerged).toEqual(unmerged);
  expect(advice.notes.filter((note) => note.includes(" merge "))).toEqual(
    unmerged.map(({ command }) => expect.stringContaining(`\`${command}\``)),
  );
}

test("status and next say what has landed on a branch, until it is merged", async () => {
  const shop = await (await openShop()).ship("1.1");
  const { branch } = shop.state.ship;
  const unmerged = [{ branch, stories: ["1-1-add"], command: `git merge ${branch}` }];
  await expectUnmerged(shop.project, unmerged);
  await expectUnmerged(await openProject(`${shop.root}/src`), unmerged);
  const { stdout } = await bmadText(shop.root, ["status"]);
  expect(stdout).toContain("0 of 3 stories done");
  expect(stdout).toContain(`1 story has landed on ${branch}: 1-1-add. It counts after \`git merge ${branch}\`.`);
  expect(stdout).not.toContain("next to write");

  shop.git("pack-refs", "--all");
  await rm(`${shop.root}/.git/refs/heads/stepwright`, { recursive: true, force: true });
  await rm(`${shop.root}/.stepwright/reports`, { recursive: true });
  await expectUnmerged(shop.project, unmerged);

  shop.git("merge", "-q", branch);
  await expectUnmerged(shop.project, []);
});

test("they say so while the run goes on, and name only the branch that holds an earlier one", async () => {
  const shop = await (await openShop()).ship("1.1");
  const first = shop.state.ship.branch;
  await shop.start("epic 1");
  expect((await shop.project.status()).unmerged).toMatchObject([{ stories: ["1-1-add"] }]);

  const { branch } = (await shop.play()).state.ship;
  expect(branch).not.toBe(first);
  const stories = ["1-1-add", "1-2-subtract", "1-3-multiply"];
  await expectUnmerged(shop.project, [{ branch, stories, command: `git merge ${branch}` }]);
  expect((await shop.project.status()).suggestion.why).toContain("waits to be merged");
});

test("next offers to resume a run, and nothing else for the stories that it has in hand", async () => {
  const shop = await openShop();
  const commands = async () => (await shop.project.next()).suggestions.map(({ command }) => command);
  await shop.start("1.1");
  expect(await commands()).toEqual([`bmad resume ${shop.state.run}`, "bmad ship 1.2"]);
  await shop.project.cancel(shop.state.run);
  await shop.start("epic 1");
  expect(await commands()).toEqual([`bmad resume ${shop.state.run}`]);
});

test("the command reaches a repository below the project's root", async () => {
  const code = Object.fromEntries(Object.entries(CODE).map(([path, text]) => [`the app/${path}`, text]));
  const shop = await openShop({}, { base: { ...PLANS, ...code }, repository: "the app" });
  const git = gitIn(`${shop.root}/the app`);
  await shop.ship("1.3");
  // Plans outside the repository are changed where they lie, so it takes a lost change for them to lag.
  git("commit", "-q", "--allow-empty", "-m", "Add\n\nStepwright-Key: 1-1-add\nStepwright-Outcome: done");
  git("branch", "stepwright/abc123");
  git("reset", "-q", "HEAD~");

  const command = "git -C 'the app' merge stepwright/abc123";
  await expectUnmerged(shop.project, [{ branch: "stepwright/abc123", stories: ["1-1-add"], command }]);
});

test("status starts no git for this in a project that has never shipped", async () => {
  const { root } = await openShop();
  const bin = await tempProject({ git: '#!/bin/sh\n: > "$0.started"\n' });
  await chmod(`${bin}/git`, 0o755);

  expect(await bmad(root, ["status"], { PATH: bin })).toMatchObject({ exit: 0, unmerged: [] });
  expect(existsSync(`${bin}/git.started`)).toBe(false);
  await bmad(root, ["next"], { PATH: bin });
  expect(existsSync(`${bin}/git.started`)).toBe(true);
});

test("status still answers where the project has shipped and git is gone", async () => {
  const { root } = await (await openShop()).ship("1.1");
  expect(await bmad(root, ["status"], { PATH: await tempProject() })).toMatchObject({ exit: 0, unmerged: [] });
});
