import { expect, test } from "vitest";
import { orderByNeeds } from "./order.ts";

const ordered = (items, needs) => orderByNeeds([...items], (item) => [...(needs[item] ?? "")]);

test("the given order stays, but for what must come earlier", () => {
  expect(ordered("abcd", { a: "c", d: "ab" })).toEqual({ order: [..."cabd"] });
});

test("what is needed is taken in", () => {
  expect(ordered("c", { c: "b", b: "a" })).toEqual({ order: [..."abc"] });
});

test("a circle is given without the way to it", () => {
  expect(ordered("a", { a: "b", b: "c", c: "b" })).toEqual({ circle: [..."bcb"] });
  expect(ordered("a", { a: "a" })).toEqual({ circle: [..."aa"] });
});

test("a chain may be longer than the call stack is deep", () => {
  expect(orderByNeeds([50_000], (n) => (n > 0 ? [n - 1] : [])).order).toHaveLength(50_001);
});
