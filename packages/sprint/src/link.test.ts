import { expect, test } from "vitest";
import { parseEpics } from "./epics/parse-epics.ts";
import { linkStories } from "./link.ts";
import { readTracker } from "./tracker/read-tracker.ts";

test.each([
  ["a reworded key", ["1.1: Sign in and out"], { "1-1-login": "Sign in and out" }],
  ["a translated key", ["1.1: 用户注册"], { "1-1-user-signup": "用户注册" }],
  ["a longer number", ["3.5: Help", "3.5.1: Storage"], { "3-5-1-storage": "Storage", "3-5-help": "Help" }],
  ["a longer number that no epic has", ["3.5: Help"], { "3-5-1-storage": undefined }],
  ["two keys with one number", ["1.1: Open a till"], { "1-1-fix-build": undefined, "1-1-open-till": "Open a till" }],
  [
    "a renumbered story whose old number is another's",
    ["5.1: Export monthly report", "6.1: Invite a colleague"],
    { "5-1-invite-a-colleague": "Invite a colleague", "9-1-export-monthly-report": "Export monthly report" },
  ],
  [
    "short titles that moved together",
    ["5.1: Import", "5.2: Export"],
    { "9-1-import": "Import", "9-2-export": "Export" },
  ],
  ["a short title that recurs by chance", ["5.1: Documentation"], { "9-4-documentation": undefined }],
])("links %s", (_, headings, titles) => {
  const stories = parseEpics(headings.map((heading) => `### Story ${heading}\n`).join(""), "epics.md");
  const rows = [...Object.keys(titles), "hotfix-2026-01-05"].map((key) => `  ${key}: done\n`);
  const linked = linkStories(readTracker(`development_status:\n${rows.join("")}`, "t").entries, stories);
  expect(linked.map(({ entry, definition }) => [entry.key, definition?.title])).toEqual(Object.entries(titles));
});
