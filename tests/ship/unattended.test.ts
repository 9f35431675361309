import { once } from "node:events";
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { StepwrightError } from "../../packages/sdk/src/index.ts";
import { isRunning } from "../executors/support/setup.ts";
import { lay, read } from "../support/projects.ts";
import { CHECK, claims, expectDone, expectParked, honest, INDEPENDENT, openShop, TRACKER } from "./support.ts";

const NOTICE = "You've hit your limit · resets 3pm (UTC)";
const trusting = { confirm: async () => true };
const wrong = (shop) => (request) => honest(request, { "src/add.sh": `echo ${100 + shop.seen.length}\n` });
const limitUntil = (time) =>
  Object.assign(new StepwrightError("rate-limited", "It is over its limit."), {
    retryAt: new Date(time).toISOString(),
  });

describe("8: a restart resets no count", () => {
  test("attempts are counted across resumes", async () => {
    const shop = await (await openShop()).start();

    while (shop.state.request.role === "build") {
      shop.seen.push(shop.state.request);
      await (await shop.answer(await wrong(shop)(shop.state.request))).resume();
    }

    expectParked(shop, /last of 3 attempts/);
    expect(shop.seen).toHaveLength(3);
  });

  test("an attempt is in the journal before the builder has it", async () => {
    const shop = await openShop();
    const stored = [];
    const build = async (request, { run }) => {
      stored.push((await shop.project.status(run)).ship.stories[0].attempts);
      return wrong(shop)(request);
    };

    await shop.start("1.1", { executor: shop.executor(build) });

    expect(stored).toEqual([1, 2, 3]);
  });

  test("the same failure on the same tree ends them", async () => {
    const shop = await (await openShop()).ship("1.1", (request) => honest(request, { "src/add.sh": "echo 0\n" }));

    expectParked(shop, /Two attempts ended alike/);
    expect(shop.seen).toHaveLength(2);
  });

  test("whatever the settings, the builder gets six requests", async () => {
    const shop = await openShop({ "stepwright.yaml": "ship:\n  attempts: 6\n  rounds: 6\n" });
    const build = (request) => (shop.seen.length % 3 === 1 ? wrong(shop)(request) : honest(request));

    await shop.ship("1.1", build, () => ({ text: "", findings: [{ severity: "high", file: "", text: "No." }] }));

    expectParked(shop, /sent to its builder 6 times/);
  });
});

describe("11: a usage limit", () => {
  test("as an error is waited out by all stories, and the same request goes out again", async () => {
    const shop = await openShop(INDEPENDENT);
    const sent = [];
    let wake = 0;
    const build = (request) => {
      sent.push(Date.now());
      if (wake) return honest(request);
      wake = Date.now() + 1200;
      throw limitUntil(wake);
    };

    await shop.start("epic 1", { executor: shop.executor(build) });

    expectDone(shop, 3);
    expect(Math.min(...sent.slice(1))).toBeGreaterThanOrEqual(wake);
    expect(shop.seen[1].prompt).toBe(shop.seen[0].prompt);
    expect(shop.story().attempts).toBe(1);
  });

  test("has its wake time stored, so that resuming early asks nobody", async () => {
    const shop = await openShop();
    const wake = Date.now() + 3_600_000;
    const stopper = new AbortController();
    let run = "";
    const onEvent = (event) => {
      run ||= event.run;
      if (event.type === "progress" && event.stage.startsWith("waiting until")) stopper.abort();
    };
    const executor = shop.executor(() => Promise.reject(limitUntil(wake)));

    await expect(shop.start("1.1", { executor, signal: stopper.signal, onEvent })).rejects.toThrow();
    const state = await shop.project.resume(run, { waits: false });

    expect(state).toMatchObject({
      status: "running",
      ship: { activity: "dead", wakeAt: new Date(wake).toISOString() },
    });
    expect(shop.seen).toHaveLength(1);
    expect((await shop.project.resume(run, { executor: shop.executor() })).status).toBe("completed");
  });

  test.each([NOTICE, ""])("as a host's whole reply %j burns no attempt", async (text) => {
    const shop = await openShop();
    const wakes = [];

    await shop.ship("1.1", (request) => (wakes.push(shop.state.ship.wakeAt) <= 4 ? { text } : honest(request)));

    expectDone(shop);
    expect(new Set(shop.asked("build").map(({ prompt }) => prompt)).size).toBe(1);
    expect(Date.parse(wakes[1])).toBeGreaterThan(Date.now());
  });

  test("that never lifts is put to the person, and parks nothing", async () => {
    const shop = await (await openShop()).ship("epic 1", () => ({ text: NOTICE }));

    expect(shop.state.request).toMatchObject({ kind: "ask", text: expect.stringContaining("usage limit") });
    expect([shop.seen.length, shop.outcomes()]).toEqual([6, ["pending", "pending", "pending"]]);
  });

  test("a bad key stops the run for a person, and costs no attempt", async () => {
    const shop = await openShop();

    await shop.start("epic 1", {
      executor: shop.executor(() => Promise.reject(new StepwrightError("unauthorized", "Check the key."))),
    });

    expect(shop.state).toMatchObject({ status: "failed", error: { code: "unauthorized" } });
    expect([shop.seen.length, shop.story().attempts]).toEqual([1, 0]);
  });
});

test("12: a limit's own words are not believed of a turn that did work", async () => {
  const shop = await (await openShop()).ship("1.1", async (request) => ({ ...(await honest(request)), text: NOTICE }));

  expectDone(shop);
  expect(shop.seen).toHaveLength(2);
});

describe("13: a busy agent", () => {
  /** Spends until it is stopped. */
  const busy = async (request, { report, signal }) => {
    await lay(request.folder, { "src/begun.sh": "" });
    while (!signal.aborted) {
      report({ type: "usage", model: "m", inputTokens: 400, outputTokens: 0 });
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    signal.throwIfAborted();
  };

  test("is stopped in mid-turn at its story's limit, and the next story goes on", async () => {
    const shop = await openShop({ "stepwright.yaml": "limits:\n  story_tokens: 1000\n" });

    await shop.start("epic 1", {
      yolo: true,
      executor: shop.executor((request, context) =>
        request.story === "1.1" ? busy(request, context) : honest(request),
      ),
    });

    expect(shop.outcomes()).toEqual(["parked", "held", "done"]);
    expect(shop.story()).toMatchObject({ tokens: 1200, reason: expect.stringContaining("limits.story_tokens") });
    expect(shop.landed("src/begun.sh", shop.story().kept)).toBe("");
  });

  test("is held to the run's limit across resumes, until that is raised", async () => {
    const shop = await openShop({ "stepwright.yaml": "limits:\n  tokens: 1000\n" });

    await (await shop.start("1.1", { executor: shop.executor(busy) })).resume();
    expect([shop.state.error.code, shop.seen.length]).toEqual(["token-limit", 1]);
    await lay(shop.root, { "stepwright.yaml": "limits:\n  tokens: 9000\n" });

    expectDone(await shop.resume({ executor: shop.executor() }));
  });

  test("is stopped at its story's time", async () => {
    const shop = await openShop({ "stepwright.yaml": "limits:\n  story_time: 1\n" });

    await shop.start("1.1", {
      executor: shop.executor((_, { signal }) => once(signal, "abort").then(() => signal.throwIfAborted())),
    });

    expectParked(shop, /limits.story_time/);
  });
});

test("14: a check gets no input and a deadline, and leaves no process behind", async () => {
  const shop = await openShop({ "stepwright.yaml": "limits:\n  timeout: 2\n" });
  const serving = 'cat; sleep 600 & echo $! >> "$HOME/pids"';

  await (await shop.start("1.1", { checks: [serving, CHECK] })).play((request) =>
    honest(request, { "test/watch.sh": shop.seen.length === 1 ? "sleep 600\n" : "" }),
  );

  expectDone(shop);
  expect(shop.asked("build")[1].prompt).toContain("did not end within 2 s");
  expect((await read(shop.home, "pids")).trim().split("\n").filter(isRunning)).toEqual([]);
});

test("15: an attempt that runs out of time is kept, and the next goes on from it", async () => {
  const shop = await openShop();
  const build = async (request, { run }) => {
    if (shop.seen.length > 1) {
      expect(shop.landed("src/add.sh", `stepwright/${run}-1.1`)).toContain("+");
      return claims(request, "test/add.sh");
    }
    await honest(request);
    throw new StepwrightError("time-limit", "This request has reached its time-out; try again with `bmad resume x`.");
  };

  await shop.start("1.1", { executor: shop.executor(build) });

  expectDone(shop);
  expect(shop.seen[1].prompt).toContain("The builder did not finish: This request has reached its time-out.");
});

describe("21: parallel stories", () => {
  const parallel = async (build) => {
    const shop = await openShop(INDEPENDENT);
    let gather = () => {};
    const gathered = new Promise((resolve) => {
      gather = resolve;
    });
    // No builder ends before all three have begun.
    const together = async (request) => {
      if (shop.seen.length === 3) gather();
      await gathered;
      return build(request, shop.asked("build", request.story).length);
    };
    return shop.start("epic 1", { parallel: 3, executor: shop.executor(together) });
  };

  test("are built side by side, and share the tracker", async () => {
    const shop = await parallel((request) => honest(request));

    expectDone(shop, 3);
    expect([shop.seen.length, shop.landed(TRACKER).match(/: done/g).length]).toEqual([6, 3]);
  });

  test("that pass alone and fail together do not both land", async () => {
    const alone = { "test/alone.sh": "[ $(ls claims | wc -l) = 1 ]\n" };

    const shop = await parallel((request) =>
      honest(request, request.story === "1.3" ? {} : { ...alone, [`claims/${request.story}`]: "" }),
    );

    expect(shop.outcomes().toSorted()).toEqual(["done", "done", "parked"]);
    expect(
      shop.seen.some(({ prompt }) => prompt.includes("together with the stories that have landed meanwhile")),
    ).toBe(true);
  });

  test("that conflict go back to their builder", async () => {
    const shop = await parallel(async (request, attempt) => {
      const names = attempt === 1 ? [request.story] : (await read(request.folder, "index.txt")).match(/^1\.\d$/gm);
      if (attempt > 1) expect(request.prompt).toContain("these files conflict with them");
      return honest(request, { "index.txt": `${names.join("\n")}\n` });
    });

    expectDone(shop, 3);
    expect(shop.landed("index.txt").split("\n").toSorted()).toEqual(["1.1", "1.2", "1.3"]);
  });
});

describe("22, 23: a story needs the person", () => {
  const asking = async (request) => {
    if (request.story !== "1.1" || request.prompt.includes("Use the test key.")) return honest(request);
    await lay(request.folder, { "src/begun.sh": "" });
    return { text: "", halt: "Which key may I use?" };
  };

  test("it is parked with its one question, its dependants are held, and the rest goes on", async () => {
    const shop = await (await openShop()).ship("epic 1", asking);

    expect([shop.outcomes(), shop.asked("build").length]).toEqual([["parked", "held", "done"], 1]);
    expect(shop.state.request).toMatchObject({
      kind: "ask",
      for: "person",
      text: expect.stringContaining("Which key may I use?"),
    });

    await (await shop.answer("Use the test key.")).play(asking);

    expectDone(shop, 3);
    expect(shop.landed("src/begun.sh")).toBe("");
  });

  test("yolo leaves it, and no executor answers for the person", async () => {
    const shop = await openShop();

    await (await shop.start("epic 1", { executor: shop.executor(asking) })).resume({ yolo: true });

    expect(shop.state).toMatchObject({ status: "halted", error: { code: "not-all-done" } });
    expect(shop.seen.map(({ kind }) => kind)).toEqual(["work", "work", "work"]);
    expect([shop.worktrees(), shop.landed("src/begun.sh", shop.story().kept)]).toEqual([[], ""]);
  });

  test("what the person mends, in the worktree or on the branch, is built on", async () => {
    const shop = await (await openShop()).ship("1.1", asking);
    await lay(shop.seen[0].folder, { "in-worktree.txt": "a\n" });
    shop.git("switch", "-q", shop.story().kept);
    await lay(shop.root, { "on-branch.txt": "b\n" });
    shop.git("add", "-A");
    shop.git("commit", "-qm", "Mend");
    shop.git("switch", "-q", "trunk");

    await (await shop.answer("Use the test key.")).play(asking);

    expectDone(shop);
    expect([shop.landed("in-worktree.txt"), shop.landed("on-branch.txt")]).toEqual(["a", "b"]);
  });

  test("one that was skipped can be taken up later, by the command that the run gives", async () => {
    const shop = await (await (await openShop()).ship("1.1", asking)).answer("skip");
    expect(shop.state.ship.next.map(({ command }) => command)).toEqual([`bmad resume ${shop.state.run} --from 3`]);

    await (await (await shop.resume({ from: "3" })).answer("Use the test key.")).play(asking);

    expectDone(shop);
    expect(shop.landed("src/begun.sh")).toBe("");
  });
});

describe("25: no stop is silent", () => {
  test("the notify command hears of a parked story and of the end", async () => {
    const shop = await openShop({ "stepwright.yaml": 'notify: cat >> "$HOME/notices"\n' }, trusting);

    await (await shop.start("1.1", { yolo: true })).play(() => ({ text: "", halt: "Which key?" }));

    expect((await read(shop.home, "notices")).trim().split("\n").map(JSON.parse)).toMatchObject([
      { event: "parked", run: shop.state.run, story: "1.1", message: "Which key?" },
      { event: "halted", code: "not-all-done", stories: [{ id: "1.1", outcome: "parked" }] },
    ]);
  });

  test("a story that is held by one outside the scope does not complete the run", async () => {
    const shop = await (await openShop()).ship("1.2");

    expect([shop.state.status, shop.outcomes(), shop.seen]).toEqual(["halted", ["held"], []]);
    expect(shop.state.error.message).toContain("`bmad ship 1.1`");
  });

  test("a blocked story keeps the run from completing, and a deferred one is out of its scope", async () => {
    const rows = "development_status:\n  1-1-add: deferred\n  1-2-subtract: backlog\n  1-3-multiply: blocked\n";
    const shop = await (await openShop({ [TRACKER]: rows })).ship("all");

    expect([shop.state.status, shop.outcomes()]).toEqual(["halted", ["done", "parked"]]);
    expect(shop.state.warnings).toEqual(["Left out for their status: 1.1 (deferred)."]);
  });

  test("status tells working from waiting", async () => {
    const shop = await openShop();
    const activities = [];
    const build = async (_, { run }) => ({
      text: "",
      halt: String(activities.push((await shop.project.status(run)).ship.activity)),
    });

    await shop.start("1.1", { executor: shop.executor(build) });

    expect([...activities, shop.state.ship.activity]).toEqual(["working", "waiting"]);
  });
});

test("cancelling removes the worktrees, and keeps even work that was never handed in", async () => {
  const shop = await (await openShop()).start();
  const { folder } = shop.state.request;
  await lay(folder, { "src/begun.sh": "" });

  const { messages, run } = await shop.project.cancel(shop.state.run);

  expect(messages).toEqual([`The unlanded work on 1.1 is kept on stepwright/${run}-1.1.`]);
  expect([existsSync(folder), shop.worktrees()]).toEqual([false, []]);
  expect(shop.landed("src/begun.sh", `stepwright/${run}-1.1`)).toBe("");
  expectDone(await shop.ship("1.1"));
});
