import { expect, test } from "vitest";
import { fillInstructions } from "./fill.ts";

test.each([
  ["Greet `{who}`.", "Greet `Ada`."],
  ["Based on {level}, explain.", "Based on `level` (= expert), explain."],
  ["Resolve `{who}`, `{level}` and `{other}`.", "Resolve `who` (= Ada), `level` (= expert) and `{other}`."],
  ["Resolve `{who}/notes.md`.", "Resolve `Ada/notes.md`."],
])("fills %j", (text, filled) => {
  expect(fillInstructions(text, { who: "Ada", level: "expert" })).toBe(filled);
});
