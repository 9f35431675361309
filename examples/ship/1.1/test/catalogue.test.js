import assert from "node:assert/strict";
import test from "node:test";
import { catalogue } from "../src/catalogue.js";

test("shows which tools are free", () => {
  const shed = { tools: ["saw"], days: new Map([["saw 2026-05-01", "ann"]]) };
  assert.deepEqual(catalogue(shed, "2026-05-01"), [{ tool: "saw", isFree: false }]);
});
