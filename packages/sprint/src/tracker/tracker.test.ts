import { InputError } from "@stepwright/parser";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editTracker } from "./edit-tracker.ts";
import { lossesIn, restoreLosses } from "./losses.ts";
import { readTracker } from "./read-tracker.ts";
import { yamlWarnings } from "./warnings.ts";

const NOW = "2026-02-01T12:30:45+01:00";
const HEAD = "last_updated: 2026-02-01\ndevelopment_status:\n";
const read = (text) => readTracker(text, "t.yaml");
const adding = (key) => ({ statuses: [], additions: [{ id: "1", title: "", stories: [{ key, status: "backlog" }] }] });

test.each([
  ["project: x\n", 1, "no `development_status:`"],
  [`${HEAD}1-1-a: done\n`, 3, "not indented"],
  [`${HEAD}  - 1-1-a: done\n`, 3, "cannot be read"],
  ["development_status: {1-1-a: done}\n", 1, "in this form"],
])("refuses %j", (text, line, cause) => {
  expect(() => read(text)).toThrow(expect.objectContaining({ line, message: expect.stringContaining(cause) }));
});

test.each([
  ["  1-1-a: done\n  1-2-b: done\n", []],
  ["  1-1-a: done\n  1-1-a: review\n", [expect.stringContaining("t.yaml:4 is not valid YAML (1-1-a is there twice)")]],
  ["  1-1-a: done\n  1-2-b: done\n  1-3-c: a: b\n", [expect.stringContaining("t.yaml:5 is not valid YAML")]],
])("what other tools would make of %j", (rows, warnings) => {
  expect(yamlWarnings(read(HEAD + rows))).toEqual(warnings);
});

test.each([
  ["  1-1-a: done\n  1-10-j: done", "  1-1-a: done\n  1-2-b: backlog\n  1-10-j: done"],
  ["    1-1-404-page: done", "    1-1-404-page: done\n    1-2-b: backlog"],
  ["  1-1-a:\n    status: done\n    by: x\n", "  1-1-a:\n    status: done\n    by: x\n  1-2-b: backlog\n"],
  ["  1-3-c:\n    by: x\n    status: done\n", "  1-2-b: backlog\n  1-3-c:\n    by: x\n    status: done\n"],
])("a new row takes its place among %j", (before, after) => {
  expect(editTracker(read(HEAD + before), adding("1-2-b"), NOW)).toBe(HEAD + after);
});

test.each([
  ['"2025-01-01 08:00" # by hand', '"2026-02-01 12:30" # by hand'],
  ["2025-01-01T08:00:00Z", NOW],
  ["2025-01-01 (after review)", "2026-02-01 (after review)"],
])("last_updated keeps the form of %s", (before, after) => {
  const text = editTracker(read(`last_updated: ${before}\ndevelopment_status:\n`), adding("1-2-b"), NOW);
  expect(text.split("\n")[0]).toBe(`last_updated: ${after}`);
});

test("losses are named and put back, and gains stay", () => {
  const before = read(`${HEAD}  # Tills\n  1-1-a: done # shipped\n  1-2-b:\n    status: review\n  1-3-c: backlog\n`);
  const changed = `${HEAD}    1-1-a: "backlog" # why?\n    1-3-c: done\n    1-4-d: backlog`;
  expect(lossesIn(before, changed)).toEqual([
    "1-1-a went from done to backlog",
    "1-2-b was removed",
    'the comment "# Tills" was removed',
    'the comment "# shipped" was removed',
  ]);
  expect(restoreLosses(before, changed)).toBe(
    `${HEAD}  # Tills\n    1-1-a: "done" # why? # shipped\n    1-2-b:\n      status: review\n    1-3-c: done\n    1-4-d: backlog`,
  );
  expect(restoreLosses(before, undefined)).toBe(before.lines.join(""));
});

const row = fc.record({
  quote: fc.constantFrom("", '"', "'"),
  gap: fc.constantFrom(" ", "\t", "   "),
  status: fc.constantFrom("backlog", "Review", "done", "moved"),
  comment: fc.boolean(),
  end: fc.constantFrom("\n", "\r\n"),
  chosen: fc.boolean(),
});
const rows = fc.array(row, { minLength: 1 });
const lineOf = ({ quote, gap, status, comment, end }, n) =>
  `  1-${n}-s:${gap}${quote}${status}${quote}${comment ? ` # note ${n}.` : ""}${end}`;
const textOf = (all) => HEAD + all.map(lineOf).join("");

test("an edit changes only its own values", () => {
  const holds = (all) => {
    const tracker = read(textOf(all));
    const statuses = tracker.entries.filter((_, n) => all[n].chosen).map((entry) => ({ entry, status: "x" }));
    const expected = textOf(all.map((one) => (one.chosen ? { ...one, status: "x" } : one)));
    expect(editTracker(tracker, { statuses, additions: [] }, NOW)).toBe(expected);
  };
  fc.assert(fc.property(rows, holds), { seed: 1 });
});

test("restoring puts back the lost lines in their places, and changes no other", () => {
  const holds = (all) => {
    const kept = all.map(lineOf).filter((_, n) => !all[n].chosen);
    const restored = restoreLosses(read(textOf(all)), HEAD + kept.join(""));
    expect(restored.replaceAll("\r", "")).toBe(textOf(all).replaceAll("\r", ""));
    expect(read(restored).lines).toEqual(expect.arrayContaining(kept));
  };
  fc.assert(fc.property(rows, holds), { seed: 1 });
});

test("any text is refused with an InputError, or has lost nothing against itself", () => {
  const pieces = fc.constantFrom("\n", "\n  ", "\n    ", "\r", ": ", "1-1-a", "status", "done", " # c", '"', "{", "- ");
  const holds = (parts) => {
    const text = `development_status:\n  ${parts.join("")}`;
    try {
      return lossesIn(read(text), text).length === 0 && restoreLosses(read(text), text) === text;
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(fc.array(fc.oneof(pieces, pieces, fc.string())), holds), { seed: 1, numRuns: 1_000 });
});
