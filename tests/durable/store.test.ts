import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, describe, expect, test } from "vitest";
import { parseAddress, postgresStore } from "../../packages/durable/src/index.ts";
import { fileStore, memoryStore, stateFolderLock } from "../../packages/engine/src/index.ts";
import { postgresTest, sharedCluster } from "../support/postgres.ts";
import { tempProject } from "../support/projects.ts";
import { message, save, storedRun } from "./support.ts";

const newDatabase = sharedCluster(afterAll);

/** Each gives two views of one store, as two processes would have. */
const STORES = {
  async memory() {
    const store = memoryStore();
    return [store, store];
  },
  async files() {
    const root = await tempProject();
    return [1, 2].map(() => fileStore(root, stateFolderLock(root)));
  },
  async postgres() {
    const url = await newDatabase();
    return [1, 2].map((n) => postgresStore(parseAddress(`${url}?application_name=p${n}`), "ledger"));
  },
};

describe.each(Object.keys(STORES))("a store in %s", (kind) => {
  const it = kind === "postgres" ? postgresTest : test;
  const open = STORES[kind];

  it("knows nothing of a run that was held and never saved, or of an id that is none", async () => {
    const [store] = await open();
    const held = await store.hold("a");
    await held.close();

    expect(held.stored).toBeUndefined();
    for (const id of ["a", "../a", "'; DROP TABLE runs; --", "a\0", ""]) {
      expect([await store.peek(id), await store.events(id)]).toEqual([undefined, []]);
    }
    expect(await store.unfinished()).toEqual([]);
  });

  it("gives another process the last state and every event in order", async () => {
    const [writer, reader] = await open();
    const texts = Array.from({ length: 12 }, (_, n) => `event ${n}`);
    for (const text of texts) await save(writer, storedRun("a", { text }), [message(text)]);
    await save(writer, storedRun("b"), [message("of another run")]);

    const held = await reader.hold("a");
    await held.close();
    expect(held.stored).toEqual(storedRun("a", { text: "event 11" }));
    expect(await reader.events("a")).toEqual(texts.map(message));
  });

  it("keeps any text, and the order of keys", async () => {
    const [writer, reader] = await open();
    const text = `\0 \ud800 😀 \\u0000 '"$1\r\n${"long ".repeat(400_000)}`;
    const run = storedRun("a", { zebra: text, a: { yy: null, x: [1.5, false] } });
    await save(writer, run, [message(text)]);

    expect(JSON.stringify(await reader.peek("a")) === JSON.stringify(run)).toBe(true);
    expect((await reader.events("a"))[0].text === text).toBe(true);
  });

  it("lets a run be read, and other runs be held, while it is held", async () => {
    const [writer, reader] = await open();
    const held = await writer.hold("a");
    await held.save(storedRun("a"), [message("one")]);

    expect(await reader.peek("a")).toEqual(storedRun("a"));
    await save(reader, storedRun("b"));
    await held.close();
  });

  it("has one holder at a time, so that no change is lost", async () => {
    const stores = await open();
    const addOne = async (store) => {
      const held = await store.hold("a");
      await sleep(3);
      await held.save(storedRun("a", { count: (held.stored?.data.count ?? 0) + 1 }), []);
      await held.close();
    };
    await Promise.all(Array.from({ length: 12 }, (_, n) => addOne(stores[n % 2])));

    expect((await stores[0].peek("a")).data.count).toBe(12);
  });

  it("lists the runs that can go on, with one that has been taken up again", async () => {
    const [writer, reader] = await open();
    for (const state of ["waiting", "failed", "completed", "halted", "cancelled"]) {
      await save(writer, storedRun(state, {}, state));
    }
    await save(writer, storedRun("again", {}, "completed"));
    await save(writer, storedRun("again"));

    expect((await reader.unfinished()).map(({ data }) => data.id).sort()).toEqual(["again", "failed", "waiting"]);
  });
});
