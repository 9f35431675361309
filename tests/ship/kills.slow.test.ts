import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Repository } from "../../packages/git/src/index.ts";
import { memoryStore, openProject } from "../../packages/sdk/src/index.ts";
import * as commands from "../../packages/ship/src/checks/command.ts";
import { read } from "../support/projects.ts";
import { CHECK, EPICS, epicsOf, expectDone, honest, openShop, TRACKER } from "./support.ts";

const SETTLE_MS = 150;
const WRITES =
  /^(?:worktree|update-ref|read-tree|clean|update-index|write-tree|commit-tree|branch|cherry-pick|merge|checkout-index|commit)$/;

/**
 * Has a run die before and after each of its git writes in turn. To die is to go no further, with no clean-up, and
 * the next life has only the store and the disk. A write is known by its number since the journal last moved on.
 */
function killer() {
  const store = memoryStore();
  const tried = new Set();
  const at = { place: "", writes: 0 };
  const lives = new AsyncLocalStorage();
  const forever = new Promise(() => {});
  /** A life's other stories die with it, at their next command or save. */
  const whileAlive = async (call) => {
    const life = lives.getStore();
    if (life.isOver) return forever;
    const result = call();
    life.calls.push(result);
    await result.catch(() => {});
    return life.isOver ? forever : result;
  };
  const mayDie = (moment) => {
    const life = lives.getStore();
    if (!life.isOver && tried.size < tried.add(`${at.place} ${at.writes} ${moment}`).size) life.die();
    return life.isOver ? forever : undefined;
  };
  const around = async (words, call) => {
    const name = words.find((word) => WRITES.test(word));
    if (!name) return whileAlive(call);
    at.writes++;
    await mayDie(`before ${name}`);
    const result = await whileAlive(call);
    await mayDie(`after ${name}`);
    return result;
  };
  const { attempt } = Repository.prototype;
  const { runCommand } = commands;
  vi.spyOn(Repository.prototype, "attempt").mockImplementation(function (args, input) {
    return around(args, () => attempt.call(this, args, input));
  });
  vi.spyOn(commands, "runCommand").mockImplementation((command, place) =>
    around([command].flat(), () => runCommand(command, place)),
  );
  onTestFinished(() => void vi.restoreAllMocks());

  const arrive = (run) => {
    const { memory = {}, position } = run?.data.frames[0] ?? {};
    const stories = Object.entries(memory).filter(([key]) => key.startsWith("ship.story"));
    const place = JSON.stringify([
      position?.number,
      stories.map(([, { outcome, work }]) => [outcome, work?.stage, work?.base]),
    ]);
    if (place !== at.place) Object.assign(at, { place, writes: 0 });
  };
  const mortal = {
    ...store,
    async hold(id) {
      const held = await store.hold(id);
      at.writes = 0;
      lives.getStore().release = held.close;
      arrive(held.stored);
      return { ...held, save: (run, events) => whileAlive(() => held.save(run, events)).then(() => arrive(run)) };
    },
  };
  /** Undefined when it has died. */
  const live = (call) =>
    new Promise((resolve, reject) => {
      const life = {
        isOver: false,
        calls: [],
        async die() {
          life.isOver = true;
          // What it had begun ends before the next life starts, as it would before a new process had.
          await Promise.allSettled(life.calls);
          await sleep(SETTLE_MS);
          await life.release();
          resolve(undefined);
        },
      };
      lives.run(life, call).then(resolve, reject);
    });
  return { store: mortal, live, tried };
}

test.each([
  ["committed", {}],
  ["ignored", { ".gitignore": "impl/\n" }],
])(
  "17: killed before and after every git write, with the tracker %s, each story lands once",
  { timeout: 300_000 },
  async (kind, files) => {
    // Two stories side by side, so that the second has to move onto the first.
    const epics = { [EPICS]: epicsOf({ "1.3": "Depends on: none" }) };
    const tracker = {
      [TRACKER]: `development_status:\n  1-1-add: backlog\n  1-2-subtract: done\n  1-3-multiply: ${kind === "ignored" ? "done" : "backlog"}\n`,
    };
    const { store, live, tried } = killer();
    const shop = await openShop({ ...files, ...epics, ...tracker }, { store });
    const fresh = () => openProject(shop.root, { store });
    const options = { scope: "all", executor: "host", checks: [CHECK], parallel: 2, merge: true };

    let state = await live(async () => (await fresh()).ship(options));
    const [{ data }] = await store.unfinished();
    const answered = new Map();
    while (state?.status !== "completed") {
      expect(state?.status ?? "waiting").toBe("waiting");
      const request = state?.request;
      if (request && !answered.has(request.id))
        answered.set(request.id, request.role === "build" ? await honest(request) : { text: "No findings." });
      state = await live(async () =>
        request
          ? (await fresh()).answer(data.id, request.id, answered.get(request.id))
          : (await fresh()).resume(data.id),
      );
    }

    const stories = kind === "ignored" ? 1 : 2;
    expectDone(Object.assign(shop, { state }), stories);
    expect(answered.size).toBe(2 * stories);
    expect([shop.branches(), shop.worktrees(), shop.git("status", "--porcelain")]).toEqual([
      [state.ship.branch, "trunk"],
      [],
      "",
    ]);
    expect((await read(shop.root, TRACKER)).match(/: done/g)).toHaveLength(3);
    expect((await read(shop.root, "impl/1-1-add.md")).match(/^## Evidence/gm)).toHaveLength(1);
    for (const write of [
      "worktree",
      "commit-tree",
      "commit",
      "branch",
      "merge",
      ...(stories > 1 ? ["cherry-pick"] : []),
    ]) {
      for (const moment of ["before", "after"])
        expect(
          [...tried].some((point) => point.endsWith(`${moment} ${write}`)),
          `${moment} ${write}`,
        ).toBe(true);
    }
  },
);
