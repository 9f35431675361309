import { memoryFileSystem, memoryLock } from "@stepwright/files";
import fc from "fast-check";
import { expect, test } from "vitest";
import { memoryStore } from "./run-store.ts";
import { sealedStore } from "./sealed-store.ts";

const masker = { mask: (text) => text.replaceAll("s3cret!", "[hidden]"), learn: () => false };
const runWith = (notes) => ({
  state: "waiting",
  data: { id: "a", options: { set: {} }, frames: [], warnings: [], notes },
});

function stores() {
  const inner = memoryStore();
  const place = { root: "/p", system: memoryFileSystem("/p"), lock: memoryLock() };
  return { inner, store: sealedStore(inner, masker, place) };
}

async function save(store, ...runs) {
  const held = await store.hold("a");
  for (const run of runs) await held.save(run, []);
  await held.close();
}

test("whatever is saved comes back exactly, and is stored without its secrets", async () => {
  const text = fc
    .array(fc.constantFrom("s3cret!", "[hidden]", "é", "\ud800", "\n"), { maxLength: 3 })
    .map((parts) => parts.join(""));
  const { notes } = fc.letrec((tie) => ({
    notes: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(text, fc.constantFrom(null, 1)),
      fc.array(tie("notes"), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom("0", "a", "length"), tie("notes"), { noNullPrototype: true }),
    ),
  }));
  const holds = fc.array(fc.array(notes.map(runWith), { minLength: 1, maxLength: 3 }), { maxLength: 3 });

  const roundTrips = async (savesByHold) => {
    const { inner, store } = stores();
    for (const runs of savesByHold) {
      await save(store, ...runs);
      expect(await store.peek("a")).toEqual(runs.at(-1));
      expect(JSON.stringify(await inner.peek("a"))).not.toContain("s3cret!");
    }
  };
  await fc.assert(fc.asyncProperty(holds, roundTrips), { seed: 1, numRuns: 500 });
});

test("a text that stays is not sealed again, so that a journal does not grow by it", async () => {
  const { inner, store } = stores();
  await save(store, runWith(["s3cret!", "one"]));
  const { sealed } = (await inner.peek("a")).data;

  await save(store, runWith(["s3cret!", "two"]));

  expect((await inner.peek("a")).data).toMatchObject({ notes: ["[hidden]", "two"], sealed });
});

test("a seal never overwrites a text that was changed without it", async () => {
  const { inner, store } = stores();
  await save(store, runWith("s3cret!"));
  const { data } = await inner.peek("a");

  await save(inner, { state: "waiting", data: { ...data, notes: "Rewritten" } });

  expect((await store.peek("a")).data.notes).toBe("Rewritten");
});

test("seals from a newer release are refused, and hide no run from a listing", async () => {
  const { inner, store } = stores();
  await save(inner, { state: "waiting", data: { ...runWith("").data, sealed: { version: 2 } } });

  await expect(store.hold("a")).rejects.toMatchObject({ code: "newer-format" });
  await expect(store.hold("a")).rejects.toThrow("upgrade");
  expect(await store.unfinished()).toHaveLength(1);
});
