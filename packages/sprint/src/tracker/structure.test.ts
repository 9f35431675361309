import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { editTracker } from "./edit-tracker.ts";
import { lossesIn, restoreLosses } from "./losses.ts";
import { readTracker } from "./read-tracker.ts";
import { statusWarnings } from "./warnings.ts";

const NOW = "2026-02-01T12:30:45+01:00";
const HEAD = "last_updated: 2026-02-01\ndevelopment_status:\n";
const read = (text) => readTracker(text, "t.yaml");
const statusesIn = (text) => read(text).entries.map(({ key, status }) => `${key} ${status}`);
const adding = (key) => ({ statuses: [], additions: [{ id: "1", title: "", stories: [{ key, status: "backlog" }] }] });

function setting(text, key, status) {
  const tracker = read(text);
  return editTracker(
    tracker,
    { statuses: [{ entry: tracker.entries.find((row) => row.key === key), status }], additions: [] },
    NOW,
  );
}

const UNDER_EPIC = {
  items: "  epic-1:\n    status: in-progress\n    stories:\n      - id: 1-1-a\n        status: done\n    owner: Kim\n",
  pairs: "  epic-1:\n    status: in-progress\n    stories:\n    - 1-1-a: done\n",
  keys: "  epic-1:\n    1-1-a: done\n",
  inline: "  epic-1: {status: in-progress, stories: {1-1-a: done}}\n",
};

test.each([
  ["items", "        status: done\n      - id: 1-2-b\n        status: backlog\n    owner: Kim\n"],
  ["pairs", "    - 1-1-a: done\n    - 1-2-b: backlog\n"],
  ["keys", "    1-1-a: done\n    1-2-b: backlog\n"],
  ["inline", "done}}\n  1-2-b: backlog\n"],
])("stories under their epic as %s are read, and a new one joins them", (form, ending) => {
  const text = editTracker(read(HEAD + UNDER_EPIC[form]), adding("1-2-b"), NOW);

  expect(text.slice(-ending.length)).toBe(ending);
  expect(statusesIn(text)).toEqual(["epic-1 in-progress", "1-1-a done", "1-2-b backlog"]);
});

test.each(Object.keys(UNDER_EPIC))("what is lost of stories under their epic as %s is put back", (form) => {
  const whole = editTracker(read(HEAD + UNDER_EPIC[form]), adding("1-2-b"), NOW);
  const changed = HEAD + UNDER_EPIC[form].replace("done", "review");

  expect(lossesIn(read(whole), changed)).toEqual(["1-1-a went from done to review", "1-2-b was removed"]);
  expect(parse(restoreLosses(read(whole), changed))).toEqual(parse(whole));
});

test("a story that another depends on is no row, and an item without a key is refused", () => {
  expect(statusesIn(`${HEAD}  1-2-b:\n    status: done\n    needs:\n      - 1-1-a: its table\n`)).toEqual([
    "1-2-b done",
  ]);
  expect(() => read(`${HEAD}  stories:\n    - title: Open\n      status: done\n`)).toThrow(
    expect.objectContaining({ line: 4 }),
  );
});

test.each([
  [">-\n  2026-01-05. For Monday:\n  all is well.", ">-\n  2026-02-01. For Monday:\n  all is well."],
  ["\n  2026-01-05", "\n  2026-02-01"],
  ["'2026-01-05 (Kim''s review)'", "'2026-02-01 (Kim''s review)'"],
  ["Jan 5, 2026 (after review)", "2026-02-01 (after review)"],
  ["{date}", "2026-02-01"],
  ["after the second review", "after the second review"],
  ["\n  by: Kim", "\n  by: Kim"],
])("last_updated: %j keeps its note", (before, after) => {
  const rows = "\ndevelopment_status:\n  1-1-a: ";
  expect(setting(`last_updated: ${before}${rows}backlog\n`, "1-1-a", "done")).toBe(
    `last_updated: ${after}${rows}done\n`,
  );
});

test("an empty, mistyped or unknown status is named, and one that sets a story aside is not", () => {
  const rows =
    "  1-1-a: backlgo\n  1-2-b:\n  1-3-c: todo\n  1-4-d: cancelled\n  1-5-e:\n    owner: Kim\n  notes: many\n";

  expect(statusWarnings(read(HEAD + rows))).toEqual([
    't.yaml:3: 1-1-a has the unknown status "backlgo", so it is passed over; did you mean backlog?',
    expect.stringContaining("t.yaml:4: 1-2-b has no status"),
    expect.stringContaining('t.yaml:5: 1-3-c has the unknown status "todo"'),
    expect.stringContaining("1-5-e has no status"),
  ]);
});

test("in any mix of forms an edit leaves valid YAML, in which only its own values differ", () => {
  const FORMS = [
    " backlog # why",
    "\n    backlog",
    " >-\n    backlog",
    ' !!str "backlog"',
    " &own backlog",
    " *open",
    " {status: backlog, by: Kim}",
    " *details",
    "\n    <<: *details\n    by: Lee",
    "\n    note: |\n      status: done\n      1-9-z: done\n    status: backlog",
  ];
  const head =
    "generated: >\n  by: hand\nopen: &open backlog\nbase: &details\n  status: backlog\ndevelopment_status:\n";
  const rows = fc.array(fc.record({ form: fc.constantFrom(...FORMS), isChosen: fc.boolean() }), {
    minLength: 1,
    maxLength: 5,
  });
  const holds = (all, place, lineEnd) => {
    const body = all.map(({ form }, n) => `  1-${2 * n + 1}-s:${form}\n`).join("");
    const text = `${head}${body}${body.includes("&own") ? "copy: *own\n" : ""}`.replaceAll("\n", lineEnd);
    const tracker = read(text);
    const expected = { ...JSON.parse(JSON.stringify(parse(text, { merge: true }))), last_updated: "2026-02-01" };
    const chosen = tracker.entries.filter((_, n) => all[n].isChosen);
    const section = expected.development_status;
    for (const { key } of chosen) section[key] = section[key].status ? { ...section[key], status: "done" } : "done";
    section[`1-${2 * place}-new`] = "backlog";

    const statuses = chosen.map((entry) => ({ entry, status: "done" }));
    const edited = editTracker(tracker, { ...adding(`1-${2 * place}-new`), statuses }, NOW);

    expect(tracker.entries.map(({ status }) => status)).toEqual(all.map(() => "backlog"));
    expect(parse(edited, { merge: true })).toEqual(expected);
  };
  fc.assert(fc.property(rows, fc.nat(5), fc.constantFrom("\n", "\r\n"), holds), { seed: 17, numRuns: 120 });
});

test.each([
  ["  1-1-a: backlog\n  1-1-a: done\n", /1-1-a: an earlier row/],
  ["  1-1-a: done\nsprint_2:\n  1-2-b: backlog # next\n", /1-2-b: only rows under/],
  ["  close-account: backlog\n", /close-account: a row with no story's number/],
  ["  1-1-a: done\npoints:\n  1-1-a: 3\nlast_sprint:\n  1-1-a: done\n", /^$/],
])("rows that do not count are named: %j", (rows, warning) => {
  expect(statusWarnings(read(HEAD + rows)).join()).toMatch(warning);
});
