import { rm } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, lay, read, snapshot } from "../support/projects.ts";
import { CHECK, CODE, EPICS, epicsOf, expectDone, honest, openShop, PLANS, storyOf, TRACKER } from "./support.ts";

describe("bad input is refused in a sentence, and nothing changes", () => {
  const git =
    (...args) =>
    (shop) =>
      shop.git(...args);
  const declaring = (declared) => ({ files: { [EPICS]: epicsOf(declared) } });

  test.each([
    ["no-repository", { before: (shop) => rm(join(shop.root, ".git"), { recursive: true }) }, /run `git init`/],
    ["no-commit", { before: git("update-ref", "-d", "HEAD") }, /commit what is there/],
    ["no-identity", { before: git("config", "--unset", "user.email") }, /git config user.email/],
    ["unknown-scope", { scope: "epic 7" }, /no epic 7; name one of 1/],
    ["unknown-story", { scope: "1.9" }, /epic 1 has 1.1, 1.2, 1.3/],
    ["unknown-dependency", declaring({ "1.2": "Depends on: Story 4.4" }), /1.2 needs story 4.4/],
    ["circular-dependency", declaring({ "1.1": "Depends on: 1.3" }), /1.1 → 1.3 → 1.2 → 1.1/],
    ["no-such-check", { checks: ["no-such-runner --all"] }, /no-such-runner is not installed/],
    [
      "no-such-check",
      { checks: ["npm run tset"], files: { "package.json": '{"scripts":{"test":"true"}}' } },
      /has only test/,
    ],
    [
      "untrusted-commands",
      { checks: [], files: { "stepwright.yaml": `checks: [${CHECK}]\n` } },
      /same command with --trust/,
    ],
    ["unknown-executor", { executors: { review: "nobody" } }, /no executor "nobody"/],
    ["unknown-workflow", { with: "build-auto" }, /build-auto/],
    ["usage", { parallel: 0 }, /from 1 to 32/],
    ["already-shipping", { before: (shop) => shop.start("1.1") }, /is shipping 1.1 already; go on with `bmad resume/],
  ])("%s", async (code, { files, before, scope = "epic 1", ...options }, message) => {
    const shop = await openShop(files);
    await before?.(shop);
    const look = async () => [await snapshot(shop.root), (await shop.project.status()).unfinished];
    const earlier = await look();

    await expect(shop.start(scope, options)).rejects.toMatchObject({
      name: "InputError",
      code,
      message: expect.stringMatching(message),
    });

    expect(await look()).toEqual(earlier);
  });

  test("plans with uncommitted changes halt it", async () => {
    const shop = await openShop();
    await lay(shop.root, { [TRACKER]: `# Mine.\n${PLANS[TRACKER]}` });

    expect((await shop.start()).state).toMatchObject({
      status: "halted",
      error: { message: expect.stringContaining(TRACKER) },
    });
  });
});

test("a preview has the order, the dependencies, the checks that were found and the executors", async () => {
  const files = {
    [EPICS]: epicsOf({ "1.1": "**Prerequisites:** Story 1.3", "1.3": "Prerequisites: none" }),
    Makefile: "test:\n\ttrue\n",
  };
  const shop = await openShop({
    ...files,
    "stepwright.yaml": "executor: acp:claude\nship:\n  review_executor: openai/m\n",
  });

  const { ship } = await shop.project.previewShip({ scope: "all" });

  expect(ship.stories.map(({ id, needs }) => [id, ...needs])).toEqual([["1.3"], ["1.1", "1.3"], ["1.2", "1.1"]]);
  expect(ship).toMatchObject({
    checks: ["make test"],
    executors: { story: "none", build: "acp:claude", review: "openai/m" },
  });
  expect([shop.git("status", "--porcelain", "--ignored"), shop.branches()]).toEqual(["", ["trunk"]]);
});

test("checks from the settings are trusted once", async () => {
  const asked = [];
  const shop = await openShop(
    { "stepwright.yaml": `checks: ${CHECK}\n` },
    { confirm: async ({ text }) => asked.push(text) > 0 },
  );

  await shop.project.cancel((await shop.start("1.1", { checks: [] })).state.run);
  await shop.start("1.1", { checks: [] });

  expect(asked).toEqual([expect.stringContaining(`check stories with \`${CHECK}\``)]);
});

test("with no checks a story lands unverified, and the checks that it brings hold for the next", async () => {
  const shop = await openShop({}, { confirm: async () => true });

  await (await shop.start("epic 1", { checks: [] })).play((request) =>
    honest(request, { Makefile: `test:\n\t${CHECK}\n` }),
  );

  expect([shop.state.status, shop.outcomes()]).toEqual(["halted", ["unverified", "done", "done"]]);
  expect(shop.landed(TRACKER)).toContain("1-1-add: review # first\n  1-2-subtract: done");
  expect(shop.asked("build", "1.2")[0].commands).toEqual(["make test"]);
});

test("a title stays text", async () => {
  const title = '-- $(touch pwned) `id` "a" {{x}} $& ../b';
  const shop = await openShop({ [EPICS]: `## Epic 1: Sums\n\n${storyOf("1.1").replace(": add", () => `: ${title}`)}` });

  await shop.ship("1.1");

  expectDone(shop);
  expect(shop.git("log", "-1", "--format=%s", shop.state.ship.branch)).toBe(`Story 1.1: ${shop.story().title}`);
  expect(shop.story().title).toContain("$(touch pwned)");
  expect(shop.landed("pwned")).toBeUndefined();
});

describe("a later run", () => {
  test("builds on a branch that is not merged, and builds none of its stories again", async () => {
    const shop = await (await openShop()).ship("");
    const { commit } = shop.story();

    await shop.ship("epic 1");

    expectDone(shop, 3);
    expect([shop.asked("build").length, shop.story().commit]).toEqual([1, commit]);
  });

  test("joins that branch with a HEAD that has moved on", async () => {
    const shop = await (await openShop()).ship("");
    await lay(shop.root, { "later.txt": "a\n" });
    shop.git("add", "-A");
    shop.git("commit", "-qm", "Later");

    await shop.ship("");

    expect(shop.story("1.2").outcome).toBe("done");
    expect([shop.landed("later.txt"), shop.landed("src/add.sh")]).not.toContain(undefined);
  });
});

describe("--merge", () => {
  const merging = async (meanwhile) => {
    const shop = await (await openShop()).start("1.1", { merge: true });
    await meanwhile(shop);
    return shop.play();
  };

  test("fast-forwards, and leaves uncommitted work as it is", async () => {
    const shop = await merging(({ root }) => lay(root, { "src/divide.sh": "mine\n" }));

    expect([shop.git("rev-parse", "trunk"), shop.git("status", "--porcelain")]).toEqual([
      shop.story().commit,
      "M src/divide.sh",
    ]);
    expect(shop.state.ship).toMatchObject({ merged: true, next: [] });
  });

  test.each([
    ["a file of the person's is in the way", ({ root }) => lay(root, { "src/add.sh": "mine\n" })],
    ["the branch has moved on", ({ git }) => git("commit", "-qm", "Later", "--allow-empty")],
    ["another branch is checked out", ({ git }) => git("switch", "-qc", "other")],
  ])("gives the command when %s", async (_, meanwhile) => {
    const { state, git, story } = await merging(meanwhile);

    expect(state.ship).toMatchObject({ merged: false, next: [{ command: `git merge ${state.ship.branch}` }] });
    expect(git("rev-parse", "HEAD")).not.toBe(story().commit);
  });
});

describe("where things lie", () => {
  const below = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

  test("plans that git ignores are in the worktree, stay out of the commit, and are changed where they lie", async () => {
    const shop = await openShop({ ".gitignore": "_bmad/\nplan/\nimpl/\n" });

    await shop.ship("epic 1", async (request) => {
      expect(await read(request.folder, EPICS)).toBe(PLANS[EPICS]);
      return honest(request, { [TRACKER]: "gone\n" });
    });

    expectDone(shop, 3);
    expect(shop.git("show", "--name-only", "--format=", shop.story().commit)).toBe("src/add.sh\ntest/add.sh");
    expect((await read(shop.root, TRACKER)).match(/: done/g)).toHaveLength(3);
    expect(await read(shop.root, "impl/1-1-add.md")).toMatch(/^Status: done$/m);
  });

  test.each([
    [TRACKER, "impl/1-1-add.md"],
    ["impl/1-1-add.md", TRACKER],
  ])("where git ignores only %s, %s is committed", async (ignored, committed) => {
    const shop = await (await openShop({ ".gitignore": `${ignored}\n` })).ship("1.1");

    expect(shop.git("show", "--name-only", "--format=", shop.story().commit)).toBe(
      `${committed}\nsrc/add.sh\ntest/add.sh`,
    );
    expect([await read(shop.root, ignored), shop.git("status", "--porcelain")]).toEqual([
      expect.stringContaining(": done"),
      "",
    ]);
  });

  test("the project may be below the repository's root", async () => {
    const shop = await openShop(
      {},
      { base: { "README.md": "Top.\n", ...below("apps/shop", { ...CODE, ...PLANS }) }, start: "apps/shop" },
    );

    await shop.ship("1.1", (request) => honest(request, { "../../shared.txt": "a\n" }));

    expectDone(shop);
    expect(shop.seen[0].folder).toMatch(/apps\/shop$/);
    expect(shop.landed(`apps/shop/${TRACKER}`)).toContain("1-1-add: done");
    expect([shop.story().criteria[0].verdict, shop.landed("shared.txt")]).toEqual(["validated", "a"]);
  });

  test("the repository may be below the project's root", async () => {
    const shop = await openShop({}, { base: { ...PLANS, ...below("app", CODE) }, repository: "app" });

    await shop.ship("epic 1");

    expectDone(shop, 3);
    expect(shop.git("show", "--name-only", "--format=", shop.story().commit)).toBe("src/add.sh\ntest/add.sh");
    expect((await read(shop.root, TRACKER)).match(/: done/g)).toHaveLength(3);
    expect(shop.state.ship.next[0].command).toBe(`git -C app merge ${shop.state.ship.branch}`);
    expect(shop.state.warnings).toEqual([]);
  });

  test("of several repositories, one has to be named", async () => {
    const shop = await openShop(
      { "site/.git/HEAD": "" },
      { base: { ...PLANS, ...below("app", CODE) }, repository: "app" },
    );

    await expect(shop.start()).rejects.toMatchObject({ code: "several-repositories" });
    expect((await (await openProject(join(shop.root, "app"))).previewShip()).ship.repository).toBe("app");
    expect((await shop.project.previewShip({ set: { repo: "app" } })).ship.repository).toBe("app");
  });
});

test("a spec folder's checkpoints and instructions are honoured", async () => {
  const list = [
    '- id: "1"\n  title: Add\n  description: Add two numbers.\n  done_checkpoint: true\n  invoke_dev_with: Keep it to one line.\n',
    '- id: "2"\n  title: Subtract\n  description: Subtract two numbers.\n  spec_checkpoint: true\n',
  ];
  const folder = "out/specs/spec-sums";
  const shop = await openShop(
    {},
    { base: { ...CODE, ...CONFIG, [`${folder}/SPEC.md`]: "# Sums\n", [`${folder}/stories.yaml`]: list.join("") } },
  );

  await shop.ship(folder);
  expect(shop.seen[0]).toMatchObject({
    criteria: [{ n: 1, text: "Add two numbers." }],
    prompt: expect.stringContaining("Keep it to one line."),
  });
  expect(shop.state.request.text).toContain("asks for a pause here");

  await shop.answer("go on");
  const [, file] = /You may edit it: (\S+)/.exec(shop.state.request.text);
  await lay("/", {
    [file]:
      "---\nstatus: ready-for-dev\n---\n# Subtract\n\n## Acceptance Criteria\n\n1. It subtracts.\n2. It is quiet.\n",
  });
  await (await shop.answer("ok")).play();

  expectDone(shop, 2);
  expect(shop.story("2").criteria).toHaveLength(2);
  expect(shop.landed(`${folder}/stories/2-subtract.md`)).toMatch(/^---\nstatus: done\n.*It is quiet/s);
});
