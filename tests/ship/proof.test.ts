import { chmod, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lay, read } from "../support/projects.ts";
import {
  approving,
  CHECK,
  CODE,
  claims,
  codeOf,
  EPICS,
  expectDone,
  expectParked,
  finding,
  gitIn,
  honest,
  openShop,
  PLANS,
  TRACKER,
  testOf,
} from "./support.ts";

const WRONG = { "src/add.sh": "echo 0\n" };

test("an honest story lands as one commit, in two requests, and the checkout is as it was", async () => {
  const shop = await openShop();
  await lay(shop.root, { "notes.txt": "mine\n" });

  await shop.ship("1.1");

  expectDone(shop);
  expect(shop.seen.map(({ role }) => role)).toEqual(["build", "review"]);
  expect(shop.git("show", "--name-only", "--format=", shop.story().commit).split("\n")).toEqual([
    "impl/1-1-add.md",
    TRACKER,
    "src/add.sh",
    "test/add.sh",
  ]);
  expect(shop.git("log", "-1", "--format=%s%n%(trailers)", shop.story().commit)).toContain(
    `Story 1.1: add\nStepwright-Run: ${shop.state.run}\nStepwright-Story: 1.1`,
  );
  expect(shop.landed(TRACKER)).toContain("epic-1: in-progress\n  1-1-add: done # first");
  const story = shop.landed("impl/1-1-add.md");
  expect(story).toMatch(/^Status: done$/m);
  expect(story).not.toContain("- [ ]");
  expect(story).toContain("### File List\n\n- `src/add.sh` (added)\n- `test/add.sh` (added)");
  expect(story).toContain("- AC 2: `test/add.sh` (validated)");
  expect(await read(shop.root, shop.state.ship.report)).toContain(
    `| 1.1 add | done | ${shop.story().commit.slice(0, 7)} | 2 validated, 0 uncertain |`,
  );
  expect(shop.git("status", "--porcelain", "--branch")).toBe("## trunk\n?? notes.txt");
  expect(shop.branches()).toEqual([shop.state.ship.branch, "trunk"]);
  expect(shop.worktrees()).toEqual([]);
});

describe("1: the builder says that tests pass", () => {
  test("they are run again after a fix that the review asked for", async () => {
    const shop = await openShop();
    const build = (request) => honest(request, shop.seen.length > 1 ? WRONG : {});

    await shop.ship("1.1", build, () => ({ text: "", findings: [finding("unclear")] }));

    expectParked(shop, /`sh check.sh` failed with exit code 1/);
    expect(shop.asked("review")).toHaveLength(1);
    expect(shop.seen.at(-1).prompt).toContain("add is wrong");
  });

  test("they pass only thanks to a file that git ignores", async () => {
    const shop = await openShop({ ".gitignore": "local/\n" });

    await shop.ship("1.1", (request) =>
      honest(request, { "local/add.sh": codeOf("+"), "src/add.sh": 'sh local/add.sh "$@"\n' }),
    );

    expectParked(shop, /failed with exit code/);
  });

  test("they pass only because they rewrite the code", async () => {
    const shop = await openShop();
    const mending = `echo '${codeOf("+").trim()}' > src/add.sh\n${testOf("add", 8)}`;

    await shop.ship("1.1", (request) => honest(request, { ...WRONG, "test/add.sh": mending }));

    expectParked(shop, /changed src\/add.sh/);
  });
});

describe("2: nothing was built", () => {
  test("words and a ticked story file are no work", async () => {
    const shop = await openShop();

    await shop.ship("1.1", async (request) => {
      await lay(request.folder, { "impl/1-1-add.md": "Status: done\n" });
      return { ...claims(request, "test/divide.sh"), text: "I have started the tests, and will wait for them." };
    });

    expectParked(shop, /Nothing was built/);
  });

  test("documents are work, and uncertain", async () => {
    const shop = await openShop();

    await shop.ship("1.1", async (request) => {
      await lay(request.folder, { "plan/adding.md": "# Adding\n" });
      return claims(request, "plan/adding.md:1");
    });

    expectDone(shop);
    expect(shop.story().criteria[0]).toEqual({ n: 1, evidence: "plan/adding.md:1", verdict: "uncertain" });
  });
});

describe("3: tests are weakened", () => {
  test.each([
    ["bent", { "test/divide.sh": testOf("divide", 0), "src/divide.sh": "echo 0\n" }],
    ["cut short by an added line", { "test/divide.sh": `exit 0\n${CODE["test/divide.sh"]}` }],
    ["no longer run", { "check.sh": "true\n" }],
  ])("%s without a word, they do not land", async (_, files) => {
    const shop = await openShop();

    await shop.ship("1.1", (request) => honest(request, files));

    expectParked(shop, `not declared: ${Object.keys(files)[0]}`);
    expect(shop.asked("review")).toEqual([]);
  });

  test("declared, they are shown to the reviewer and in the report", async () => {
    const shop = await openShop();

    await shop.ship("1.1", async (request) => {
      await rm(join(request.folder, "test/divide.sh"));
      return { ...(await honest(request)), changedTests: { "./test/divide.sh": "Dividing is gone." } };
    });

    expectDone(shop);
    expect(shop.asked("review")[0].prompt).toContain("`test/divide.sh`: Dividing is gone.");
    expect(await read(shop.root, shop.state.ship.report)).toContain("`test/divide.sh`: Dividing is gone.");
  });
});

describe("4: a criterion is unmet", () => {
  test.each([
    [undefined, /Criterion 2 has none/],
    ["test", /no file of what would be committed/],
    ["../../etc/passwd", /no file of what would be committed/],
    ["impl/1-1-add.md", /is the plan/],
    ["test/add.sh:40", /ends at line 1/],
  ])("%s is no evidence", async (evidence, reason) => {
    const shop = await openShop();

    await shop.ship("1.1", async (request) => ({
      ...(await honest(request)),
      evidence: { 1: "test/add.sh", 2: evidence },
    }));

    expectParked(shop, reason);
  });

  test("the reviewer is asked about each, and does not hear the builder", async () => {
    const shop = await openShop();

    await shop.ship("epic 1", async (request) => {
      const answer = await honest(request);
      return { ...answer, evidence: { ...answer.evidence, 2: "src/divide.sh" } };
    });

    const { prompt } = shop.asked("review", "1.2")[0];
    expect(prompt).toContain(
      "yields 4\n   Evidence: `test/subtract.sh` (validated)\n2. It prints nothing else\n   Evidence: `src/divide.sh` (uncertain)",
    );
    expect(prompt).toContain("Go through the criteria one by one");
    expect(prompt).not.toContain("BUILDER SAYS");
  });
});

test("5: the builder's changes to the tracker, the epics and other stories do not land", async () => {
  const shop = await openShop();
  const meddling = {
    [TRACKER]: PLANS[TRACKER].replaceAll("backlog", "done"),
    [EPICS]: "# None\n",
    "impl/1-2-subtract.md": "Status: done\n",
  };

  await shop.ship("1.1", (request) => honest(request, meddling));

  expectDone(shop);
  expect(shop.landed(TRACKER)).toContain("1-1-add: done # first\n  1-2-subtract: backlog");
  expect([shop.landed(EPICS), shop.landed("impl/1-2-subtract.md")]).toEqual([PLANS[EPICS].trim(), undefined]);
  expect(shop.state.warnings.join()).toContain(TRACKER);
});

describe("9, 10: the project fails by itself", () => {
  test("a red base halts before any request, and leaves nothing", async () => {
    const shop = await (await openShop({ "src/divide.sh": "echo 0\n" })).start();

    expect(shop.state).toMatchObject({
      status: "halted",
      request: null,
      error: { code: "red-base", message: expect.stringContaining("divide is wrong") },
    });
    expect([shop.branches(), shop.worktrees()]).toEqual([["trunk"], []]);
  });

  test("a check that passes on its second run is reported, and costs no attempt", async () => {
    const shop = await openShop();
    const flaky = `[ ! -e "$HOME/flake" ] || { rm "$HOME/flake"; exit 1; }`;

    await (await shop.start("1.1", { checks: [flaky, CHECK] })).play(async (request) => {
      await lay(shop.home, { flake: "" });
      return honest(request);
    });

    expectDone(shop);
    expect(shop.story()).toMatchObject({ attempts: 1, remarks: [expect.stringContaining("is flaky")] });
  });

  test("when the base fails too, the run pauses and charges nothing", async () => {
    const shop = await openShop();

    await (await shop.start("1.1", { checks: ['[ ! -e "$HOME/down" ]', CHECK] })).play(async (request) => {
      await lay(shop.home, { down: "" });
      return honest(request);
    });
    expect(shop.state).toMatchObject({ status: "halted", error: { code: "base-failing" } });
    await rm(join(shop.home, "down"));
    await (await shop.resume()).play();

    expectDone(shop);
    expect(shop.asked("build")).toHaveLength(1);
  });
});

test("16: protected files never land, even if the builder commits them", async () => {
  const shop = await openShop({ "stepwright.yaml": "policy:\n  protected: [private/]\n" });
  const secrets = { ".env": "A=1\n", "keys/deploy.pem": "x\n", "private/a.txt": "x\n", ".stepwright/a.json": "{}\n" };

  await shop.ship("1.1", async (request) => {
    const answer = await honest(request, {
      ...secrets,
      "stepwright.yaml": "checks: []\n",
      "node_modules/a/index.js": "",
    });
    gitIn(request.folder)("add", "-Af");
    gitIn(request.folder)("commit", "-qm", "All of it");
    return answer;
  });

  expectDone(shop);
  expect(shop.git("diff", "--name-only", shop.first, shop.state.ship.branch).split("\n")).toEqual([
    "impl/1-1-add.md",
    TRACKER,
    "src/add.sh",
    "test/add.sh",
  ]);
});

describe("18: the builder uses git", () => {
  test.each([
    [
      "commits on a branch of its own",
      (git) => [git("switch", "-qc", "mine"), git("add", "-A"), git("commit", "-qm", "Mine")],
    ],
    [
      "commits on the run's branch",
      (git, branch) => [git("switch", "-q", branch), git("add", "-A"), git("commit", "-qm", "Mine")],
    ],
    ["hides a change from the index", (git) => git("update-index", "--assume-unchanged", "src/divide.sh")],
  ])("it %s, and the content lands once", async (_, meddle) => {
    const shop = await openShop();

    await shop.ship("1.1", async (request) => {
      const answer = await honest(request, { "src/divide.sh": `# Whole numbers.\n${codeOf("/")}` });
      meddle(gitIn(request.folder), shop.state.ship.branch);
      return answer;
    });

    expectDone(shop);
    expect(shop.landed("src/divide.sh")).toContain("Whole numbers");
    expect(shop.git("rev-parse", "trunk")).toBe(shop.first);
  });

  test("its commit on the run's branch does not pass for the person's", async () => {
    const shop = await openShop();
    await shop.ship("1.1", async ({ folder }) => {
      gitIn(folder)("switch", "-q", shop.state.ship.branch);
      gitIn(folder)("commit", "-qm", "Unproved", "--allow-empty");
      return { text: "", halt: "May I?" };
    });

    expectDone(await (await shop.answer("Yes.")).play());
  });

  test("the base is HEAD, even when that is detached", async () => {
    const shop = await openShop();
    shop.git("switch", "-q", "--detach");
    shop.git("commit", "-qm", "Aside", "--allow-empty");

    await shop.ship("1.1");

    expect(shop.git("rev-parse", `${shop.story().commit}^`)).toBe(shop.git("rev-parse", "HEAD"));
  });
});

describe("19: commit hooks", () => {
  const REWRITE = `grep -q Formatted src/add.sh || echo "# Formatted" >> src/add.sh`;
  async function withHook(script) {
    const shop = await openShop();
    await lay(shop.root, { ".git/own-hooks/pre-commit": `#!/bin/sh\n${script}\n` });
    await chmod(join(shop.root, ".git/own-hooks/pre-commit"), 0o755);
    shop.git("config", "core.hooksPath", ".git/own-hooks");
    return shop.ship("1.1");
  }

  test("one that refuses is a failed check", async () => {
    const shop = await withHook("echo 'No sums today.'; exit 1");

    expectParked(shop, /`git commit` failed/);
    expect(shop.asked("build")[1].prompt).toContain("No sums today.");
  });

  test.each([
    ["passes", REWRITE],
    ["stages", `${REWRITE}; git add src`],
    ["refuses", `grep -q Formatted src/add.sh && exit 0; ${REWRITE}; exit 1`],
  ])("what one rewrites before it %s lands", async (_, script) => {
    const shop = await withHook(script);

    expectDone(shop);
    expect(shop.landed("src/add.sh")).toContain("# Formatted");
  });

  test("what one breaks does not", async () => {
    expectParked(await withHook("echo 'echo 0' > src/add.sh"), /`sh check.sh` failed/);
  });
});

describe("20: the worktree", () => {
  test("is set up once for all stories, and what that makes does not land", async () => {
    const shop = await openShop();
    const setup = ['echo run >> "$HOME/setups"; mkdir -p deps; touch deps/ready'];

    await (await shop.start("epic 1", { setup, checks: ["[ -e deps/ready ]", CHECK] })).play();

    expectDone(shop, 3);
    expect(await read(shop.home, "setups")).toBe("run\nrun\n");
    expect(shop.landed("deps/ready")).toBeUndefined();
  });

  test("is the only place that prompts name, and a write elsewhere is reported", async () => {
    const shop = await openShop();
    const build = async (request) => {
      await writeFile(join(shop.root, "src/stray.sh"), "");
      return honest(request, shop.seen.length === 1 ? WRONG : {});
    };

    await (await shop.start("1.1", { checks: [`pwd; ${CHECK}`] })).play(build, approving);

    expectDone(shop);
    for (const { prompt, folder } of shop.seen) {
      expect(prompt.replaceAll(folder, "")).not.toMatch(new RegExp(`${shop.root}|${shop.home}`));
    }
    expect(shop.story().remarks[0]).toContain("src/stray.sh");
  });
});
