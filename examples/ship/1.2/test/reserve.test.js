import assert from "node:assert/strict";
import test from "node:test";
import { catalogue } from "../src/catalogue.js";
import { reserve } from "../src/reserve.js";

const form = { member: "ann", tool: "saw", from: "2026-05-01", length: 7 };
const newShed = () => ({ tools: ["saw"], days: new Map() });

test("reserved days show as taken", () => {
  const shed = newShed();
  reserve(shed, form);
  assert.equal(catalogue(shed, "2026-05-07")[0].isFree, false);
});

test("an overlap is refused with the first free day", () => {
  const shed = newShed();
  reserve(shed, form);
  assert.match(reserve(shed, { ...form, from: "2026-05-06" }).refused, /2026-05-08/);
});

test("more than seven days are refused, and the form is kept", () => {
  assert.deepEqual(reserve(newShed(), { ...form, length: 8 }).form, { ...form, length: 8 });
});
