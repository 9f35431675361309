import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cp, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { approving, finding, gitIn, honest, isolate } from "../ship/support.ts";
import { lay, read, snapshot, tempProject } from "../support/projects.ts";
import { answerTo } from "./scenarios.ts";

// Each folder is a project as a release left it: `vN` by the version of its journals, `story-vN` by that of a story's
// context, and `ship-vN` by that of ship's records. Never regenerate one: add another.
const STORED = fileURLToPath(new URL("stored-runs", import.meta.url));
const storedAs = (prefix) => readdirSync(STORED).filter((name) => name.startsWith(prefix));

async function restored(folder, workflow) {
  const root = await tempProject({}, `${STORED}/${folder}`);
  await rename(`${root}/state`, `${root}/.stepwright`);
  const project = await openProject(root);
  const { run } = (await project.status()).unfinished.find((item) => item.workflow === workflow);
  return { root, project, run };
}

describe.each(storedAs("v"))("runs stored in %s", (version) => {
  test("go on inside party mode, inside a nested workflow", async () => {
    const { root, project, run } = await restored(version, "outer");
    let state = await project.resume(run);
    expect(state.request).toMatchObject({ kind: "menu", options: [{ key: "Y" }, { key: "N" }] });
    expect((await project.log(run)).filter(({ type }) => type === "answer")).toHaveLength(Number(state.request.id) - 1);
    state = await project.answer(run, state.request.id, { text: "Y" });
    expect(state.request.draft).toMatch(/^Partied/);

    while (state.status === "waiting") state = await project.answer(run, state.request.id, answerTo(state));
    expect(state.status).toBe("completed");
    expect(await read(root, "out/outer.md")).toMatch(/^# Outer\n\nOwner: Part 2\.\n\nPart \d+\n$/);
  });

  test("finish a story that was waiting for its tasks", async () => {
    const { root, project, run } = await restored(version, "create-story");
    const { request } = await project.resume(run);
    const state = await project.answer(run, request.id, {
      text: "",
      content: "## Tasks / Subtasks\n\n- [ ] Build it (AC: #1)",
    });
    expect(state.status).toBe("completed");
    expect(await read(root, "impl/1-1-open.md")).toMatch(/\*\*Then\*\* it opens[\s\S]*- \[ \] Build it/);
    expect(await read(root, "impl/sprint-status.yaml")).toContain("1-1-open: ready-for-dev");
  });
});

test.each(storedAs("story-"))("a story stored in %s is written from all that had been gathered", async (version) => {
  const { root, project, run } = await restored(version, "create-story");
  const { request } = await project.resume(run);
  const state = await project.answer(run, request.id, {
    text: "",
    content: "## Tasks / Subtasks\n\n- [ ] Build it (AC: #1, #2)",
  });
  expect(state).toMatchObject({ status: "completed", warnings: [] });
  expect(await read(root, "impl/sprint-status.yaml")).toContain("1-2-close: ready-for-dev");

  const story = await read(root, "impl/1-2-close.md");
  for (const part of ["2. A closed account takes no postings", "- [ ] Build it", "src/accounts.js", "openAccount"])
    expect(story).toContain(part);
  // The fixture has no repository, so the commit can only come from the stored context.
  for (const gathered of ["closed_at", "FR2", "whole cents", "start with a zero", "standing postings", "3b87b8a"])
    expect(request.prompt).toContain(gathered);
});

// Story 1.1 has landed, a review has sent 1.2 back to its builder, and 1.3 is not begun.
describe.each(storedAs("ship-"))("a ship run stored in %s", (version) => {
  const stored = `${STORED}/${version}`;
  const [run] = readdirSync(`${stored}/state/runs`);
  const branch = `stepwright/${run}`;

  /** The fixture has the repository as `git fast-export` writes it, and a mark in place of each absolute path. */
  async function restoredShip() {
    const [root, worktrees] = [await tempProject(), await isolate()];
    const git = gitIn(root);
    git("init", "-q", "-b", "trunk", "--template=");
    git("config", "user.name", "Dev");
    git("config", "user.email", "dev@example.com");
    execFileSync("git", ["fast-import", "--quiet"], { cwd: root, input: await read(stored, "history.fast-export") });
    git("reset", "-q", "--hard");
    const placed = async (part) =>
      Object.fromEntries(
        Object.entries(await snapshot(`${stored}/${part}`)).map(([path, text]) => [
          path,
          text.replaceAll("<ROOT>", root).replaceAll("<WORKTREES>", worktrees),
        ]),
      );
    await lay(`${root}/.stepwright`, { ...(await placed("state")), ".gitignore": "*\n" });

    // Of the builder's worktree, the fixture has only what no branch holds.
    const [builder, own] = [`${worktrees}/${run}/${run}-1-build`, `${root}/.git/worktrees/${run}-1-build`];
    git("worktree", "add", "-q", "--detach", builder, branch);
    gitIn(builder)("read-tree", "--reset", "-u", `${branch}-1.2`);
    await cp(`${own}/index`, `${own}/stepwright-index`);
    await lay(worktrees, await placed("worktrees"));
    return { git, builder, project: await openProject(root) };
  }

  async function expectToEnd({ git, project }, waiting) {
    expect(waiting.request).toMatchObject({ role: "build", story: "1.2" });
    expect(waiting.request.prompt).toContain("It prints a debugging line.");
    expect(waiting.ship.stories.map(({ outcome }) => outcome)).toEqual(["done", "pending", "pending"]);
    const landed = git("rev-parse", branch);

    const asked = [];
    let state = waiting;
    while (state.status === "waiting" && asked.length < 10) {
      const { request } = state;
      asked.push(`${request.role} ${request.story}`);
      state = await project.answer(run, request.id, request.role === "review" ? approving() : await honest(request));
    }
    expect(asked).toEqual(["build 1.2", "review 1.2", "build 1.3", "review 1.3"]);
    expect(state).toMatchObject({ status: "completed", warnings: [] });
    expect(state.ship.stories.map(({ commit }) => commit)).toEqual(
      git("rev-list", "--reverse", `trunk..${branch}`).split("\n"),
    );
    expect(state.ship.stories[0]).toMatchObject({ commit: landed, findings: [{ text: "It has no usage line." }] });
    expect(git("show", `${branch}:impl/sprint-status.yaml`)).toMatch(
      /1-1-add: done # first\n {2}1-2-subtract: done\n {2}1-3-multiply: done/,
    );
    expect(git("branch", "--format=%(refname:short)").split("\n")).toEqual([branch, "trunk"]);
    expect(git("worktree", "list").split("\n")).toHaveLength(1);
  }

  test("ends its epic, with what the builder has written meanwhile", async () => {
    const ship = await restoredShip();
    await lay(ship.builder, { "NOTES.txt": "Written before the upgrade.\n" });
    await expectToEnd(ship, await ship.project.status(run));
    expect(ship.git("show", `${branch}:NOTES.txt`)).toBe("Written before the upgrade.");
  });

  test("ends its epic from the kept branch, when its worktrees are gone", async () => {
    const ship = await restoredShip();
    await rm(dirname(ship.builder), { recursive: true });
    const { request } = await ship.project.resume(run);
    const review = await ship.project.answer(run, request.id, { text: "The folder is gone." });
    expect(review.request).toMatchObject({ role: "review", prompt: expect.stringContaining("+echo debug") });
    const findings = [finding("It prints a debugging line. Still.", "high", "src/subtract.sh")];
    const state = await ship.project.answer(run, review.request.id, { text: "One fault.", findings });
    await expectToEnd(ship, state);
  });
});

// The same holds for these, by the version of their seals.
const SEALED = fileURLToPath(new URL("stored-seals", import.meta.url));

test.each(readdirSync(SEALED))("a draft that was sealed in %s is saved whole", async (version) => {
  const root = await tempProject({}, `${SEALED}/${version}`);
  await rename(`${root}/state`, `${root}/.stepwright`);
  const project = await openProject(root);
  const { run, request } = await project.resume();

  expect((await project.answer(run, request.id, { text: "C" })).warnings).toEqual([]);
  expect(await read(root, "plan/plan.md")).toContain("postgres://app:made-up-42@db/ledger");
});
