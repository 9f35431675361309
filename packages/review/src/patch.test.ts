import { expect, test } from "vitest";
import { parsePatch } from "./patch.ts";

const outline = (text) => parsePatch(text).map(({ path, added, removed }) => `${path} +${added} -${removed}`);

test("tells lines that look like headers from headers", () => {
  const first = "--- a/q.sql\t2026-01-01\n+++ b/q.sql\t2026-01-02\n@@ -1,2 +1,2 @@\n\n--- old\n+++ new\n";
  const text = `${first}--- a/gone\n+++ /dev/null\n@@ -1 +0,0 @@\n-x\n-- \n2.39.5\n`;
  for (const ending of ["\n", "\r\n"])
    expect(outline(text.replaceAll("\n", ending))).toEqual(["q.sql +1 -1", "gone +0 -1"]);
});

test("copes with counts that are wrong either way", () => {
  const text = "--- a/a\n+++ b/a\n@@ -1,9 +1,9 @@\n+1\n--- a/.env\n+++ b/.env\n@@ -0,0 +1 @@\n+1\n+2\n";
  expect(outline(text)).toEqual(["a +1 -0", ".env +2 -0"]);
});

test("names files that have no hunks", () => {
  const text = [
    'diff --git "a/caf\\303\\251\\t.png" "b/caf\\303\\251\\t.png"\nindex 1..2 100644\nBinary files a and b differ',
    "diff --git a/x y b/z\nsimilarity index 100%\nrename from x y\nrename to z",
    "diff --git a/run b/it b/run b/it\nold mode 100644\nnew mode 100755",
  ].join("\n");
  expect(parsePatch(text)).toMatchObject([
    { path: "café\t.png", binary: true },
    { path: "z", from: "x y" },
    { path: "run b/it" },
  ]);
});

test("finds nothing in what is no diff", () => {
  expect(parsePatch("--- a\n+++ b\nprose\ndiff --git a/x b/x\n")).toEqual([]);
});
