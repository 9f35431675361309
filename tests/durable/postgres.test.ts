import { afterAll, expect } from "vitest";
import { parseAddress, postgresStore } from "../../packages/durable/src/index.ts";
import { MIGRATIONS, migrate } from "../../packages/durable/src/schema.ts";
import { ProjectFiles } from "../../packages/files/src/index.ts";
import { storageOf } from "../../packages/sdk/src/stores.ts";
import { Secrets } from "../../packages/secrets/src/index.ts";
import { ownCluster, postgresTest, sharedCluster } from "../support/postgres.ts";
import { read, tempProject } from "../support/projects.ts";
import { sql } from "./cluster.mjs";
import { message, save, storedRun, until } from "./support.ts";

const newDatabase = sharedCluster(afterAll);

/** Each name has connections of its own, as a process would. */
function connect(url, name, project = "ledger") {
  return postgresStore(parseAddress(`${url}?application_name=${name}`), project);
}

function cutOff(url, name) {
  return sql(url, "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name = $1", [name]);
}

postgresTest("makes its schema once when many start together, and migrates it with its runs kept", async () => {
  const url = await newDatabase();
  const stores = [1, 2, 3, 4, 5, 6].map((n) => connect(url, `p${n}`));
  await Promise.all(stores.map((store, n) => save(store, storedRun(`run${n}`))));
  expect(await sql(url, "SELECT version FROM stepwright.version")).toEqual([{ version: MIGRATIONS.length }]);

  const later = [...MIGRATIONS, "ALTER TABLE stepwright.runs ADD note text"];
  await Promise.all(stores.map(({ database }) => database.transaction((client) => migrate(client, "db", later))));

  expect(await sql(url, "SELECT version FROM stepwright.version")).toEqual([{ version: later.length }]);
  expect(await sql(url, "SELECT note FROM stepwright.runs")).toHaveLength(6);
  await expect(stores[0].hold("run0")).rejects.toMatchObject({ code: "newer-format" });
});

postgresTest("keeps projects apart, in their runs and in their locks", async () => {
  const url = await newDatabase();
  const [ledger, shop] = [connect(url, "a"), connect(url, "b", "shop")];
  await save(ledger, storedRun("a"), [message("mine")]);
  const [held, release] = [await ledger.hold("a"), await ledger.lock("tracker")];

  expect([await shop.peek("a"), await shop.events("a"), await shop.unfinished()]).toEqual([undefined, [], []]);
  await save(shop, storedRun("a"));
  await (await shop.lock("tracker"))();
  await Promise.all([held.close(), release()]);
});

postgresTest("holds 300 runs that all want one file, on a few connections", async () => {
  const url = await newDatabase();
  const store = connect(url, "busy");
  const holds = await Promise.all(Array.from({ length: 300 }, (_, n) => store.hold(`run${n}`)));
  await Promise.all(
    holds.map(async (held, n) => {
      const release = await store.lock("tracker");
      await held.save(storedRun(`run${n}`), []).finally(release);
    }),
  );

  expect(await store.unfinished()).toHaveLength(300);
  expect((await sql(url, "SELECT FROM pg_stat_activity WHERE application_name = 'busy'")).length).toBeLessThan(10);
  await Promise.all(holds.map((held) => held.close()));
});

postgresTest("refuses the save of a holder that has not noticed its loss, with its events", async () => {
  const url = await newDatabase();
  const store = connect(url, "a");
  await save(store, storedRun("a"), [message("first")]);
  const stale = await store.hold("a");
  // What another machine's hold does, once the server has given up on this one.
  await sql(url, "UPDATE stepwright.runs SET revision = revision + 1");

  await expect(stale.save(storedRun("a", { by: "stale" }), [message("late")])).rejects.toMatchObject({
    code: "store-lost-lock",
  });
  expect([await store.peek("a"), await store.events("a")]).toEqual([storedRun("a"), [message("first")]]);
  await stale.close();
});

postgresTest("saves a run and queues it, both or neither", async () => {
  const url = await newDatabase();
  const store = connect(url, "a");
  const held = await store.hold("a");
  await held.enqueue(storedRun("a"), []);
  await sql(url, "ALTER TABLE stepwright_queue.workflow_status ADD CHECK (false) NOT VALID");

  await expect(held.enqueue(storedRun("a", { n: 2 }), [message("two")])).rejects.toThrow("refused a request");
  expect([await store.peek("a"), await store.events("a")]).toEqual([storedRun("a"), []]);
  expect(await sql(url, "SELECT status FROM stepwright_queue.workflow_status")).toEqual([{ status: "ENQUEUED" }]);
  await held.close();
});

postgresTest("does not write a file whose lock was lost after it was read", async () => {
  const [url, root] = [await newDatabase(), await tempProject({ "tracker.yaml": "" })];
  const [slow, other] = ["slow", "other"].map((name) => {
    const { system, lock } = storageOf(root, { store: `${url}?application_name=${name}` }, new Secrets({}));
    return new ProjectFiles(root, system, lock);
  });

  const late = slow.update("tracker.yaml", async (text) => {
    await cutOff(url, "slow");
    await other.update("tracker.yaml", (now) => `${now}other\n`);
    return `${text}slow\n`;
  });

  await expect(late).rejects.toMatchObject({ code: "store-lost-lock" });
  await slow.update("tracker.yaml", (text) => `${text}slow\n`);
  expect(await read(root, "tracker.yaml")).toBe("other\nslow\n");
});

postgresTest("after a crash of the server, has what was saved, and lets no earlier holder save", async () => {
  const cluster = await ownCluster();
  const url = await cluster.newDatabase();
  const [before, after] = [connect(url, "before"), connect(url, "after")];
  const stale = await before.hold("a");
  await stale.save(storedRun("a"), [message("kept")]);

  await cluster.stop();
  await until(() => expect(before.peek("a")).rejects.toMatchObject({ code: "store-unreachable" }));
  await cluster.start();

  const held = await after.hold("a");
  await expect(stale.save(storedRun("a", { by: "stale" }), [])).rejects.toMatchObject({ code: "store-lost-lock" });
  await held.save(storedRun("a", { by: "new" }), []);
  await Promise.all([held.close(), stale.close()]);
  await save(before, storedRun("a", { by: "first again" }));
  expect(await before.events("a")).toEqual([message("kept")]);
});
