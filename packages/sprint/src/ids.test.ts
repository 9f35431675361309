import fc from "fast-check";
import { expect, test } from "vitest";
import { readEpicKey, readKey, sameId, storyKey } from "./ids.ts";
import { readStatus } from "./statuses.ts";

test.each([
  ["2-4-user-auth", ["2.4"]],
  ["2-4a-2fa", ["2.4a"]],
  ["3-5-1-storage", ["3.5.1", "3.5"]],
  ["story-E-01.1", ["E-01.1"]],
  ["epic-3-5", []],
  ["epic-1-retrospective", []],
  ["notes", []],
])("the key %s may be %j", (key, ids) => {
  expect(readKey(key).map(({ id }) => id)).toEqual(ids);
});

test("ids are compared by their numbers", () => {
  expect([sameId("E-01.1", "e1-1"), sameId("1.1", "1.10"), sameId("2.4", "2.4a")]).toEqual([true, false, false]);
  expect(readEpicKey("epic-3-5-retrospective")).toEqual({ id: "3.5", retrospective: true });
});

test("any title gives a key that is a file name and reads back as its story", () => {
  const isSound = (title) => {
    const key = storyKey("2.4a", title);
    expect(key).toMatch(/^2-4a-[\p{L}\p{N}][\p{L}\p{N}\p{M}-]*$/u);
    expect(Buffer.byteLength(key)).toBeLessThanOrEqual(220);
    expect(readKey(key).at(-1).id).toBe("2.4a");
  };
  fc.assert(fc.property(fc.string({ unit: "grapheme", maxLength: 200, size: "max" }), isSound), { seed: 1 });
  isSound("𠀀".repeat(100));
});

test.each([
  ["Ready for Dev", "ready-for-dev"],
  ["in_progress", "in-progress"],
  ["drafted", "ready-for-dev"],
  ["✅ Done.", "done"],
  ["done (merged in May)", "done"],
  ["ｂａｃｋｌｏｇ", "backlog"],
  ["not done", "not-done"],
])("the status %s is %s", (written, status) => {
  expect(readStatus(written)).toBe(status);
});
