import assert from "node:assert/strict";
import test from "node:test";
import { cancel } from "../src/cancel.js";
import { reserve } from "../src/reserve.js";

test("cancelling frees the days", () => {
  const shed = { tools: ["saw"], days: new Map() };
  cancel(shed, reserve(shed, { member: "ann", tool: "saw", from: "2026-05-01", length: 2 }));
  assert.equal(shed.days.size, 0);
});
