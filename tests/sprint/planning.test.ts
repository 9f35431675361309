import { expect, test } from "vitest";
import { parse } from "yaml";
import { ABC, configured, EPICS, epic, rowsOf, story, TRACKER, tracker, written } from "./support.ts";

test("a new tracker has its header, and each epic with its stories and retrospective", async () => {
  const { plan, text } = await configured({ [EPICS]: epic(1, story("1.1", "Open a Till")) });
  await plan();
  expect(await text(TRACKER)).toMatch(/^# Sprint status/);
  expect(parse(await text(TRACKER))).toEqual({
    generated: "2026-02-01",
    last_updated: "2026-02-01",
    project: "ledger",
    project_key: "NOKEY",
    tracking_system: "file-system",
    story_location: "impl",
    development_status: { "epic-1": "backlog", "1-1-open-a-till": "backlog", "epic-1-retrospective": "optional" },
  });
});

test("a refresh adds the new epic, keeps all else, and then has nothing to change", async () => {
  const rows = tracker("epic-1: done", "1-1-a: done # demo went well", "epic-1-retrospective: done");
  const { plan, text } = await configured({
    [EPICS]: epic(1, story("1.1", "A")) + epic(2, story("2.1", "B")),
    [TRACKER]: `${rows}team: blue\n`,
  });
  await plan();
  const added = "\n  # Epic 2: Books\n  epic-2: backlog\n  2-1-b: backlog\n  epic-2-retrospective: optional\n";
  const expected = `${rows.replace("2026-01-05", "2026-02-01")}${added}team: blue\n`;
  expect(await text(TRACKER)).toBe(expected);
  expect((await plan()).outputs).toEqual([]);
  expect(await text(TRACKER)).toBe(expected);
});

test("only a file in the implementation folder makes a story ready", async () => {
  const { plan, text } = await configured({ [EPICS]: ABC, "plan/stories/1-1-a.md": "# A\n", "impl/1-2-b.md": "# B\n" });
  await plan();
  expect(rowsOf(await text(TRACKER)).slice(1, 3)).toEqual(["1-1-a: backlog", "1-2-b: ready-for-dev"]);
});

test("a story file that is further on raises its row, and none lowers one", async () => {
  const { plan, text } = await configured({
    [EPICS]: ABC,
    [TRACKER]: tracker("epic-1: backlog", "1-1-a: backlog", "1-2-b: done"),
    "impl/1-1-a.md": written("1.1", "A", "review"),
    "impl/1-2-b.md": written("1.2", "B", "ready-for-dev"),
  });
  await plan();
  const rows = ["epic-1: in-progress", "1-1-a: review", "1-2-b: done", "1-3-c: backlog"];
  expect(rowsOf(await text(TRACKER))).toEqual([...rows, "epic-1-retrospective: optional"]);
});

test("invented statuses, rows of no epic and rows that are commented out stay, and are reported", async () => {
  const rows = ["epic-1: in_progress", "1-1-a: won't do", "# 1-2-later: backlog", "1-3-c: todo", "1-9-hotfix: done"];
  const before = tracker(...rows, "epic-1-retrospective: completed");
  const { plan, text } = await configured({ [EPICS]: ABC, [TRACKER]: before });
  expect((await plan()).warnings).toEqual([
    expect.stringContaining("Story 1.2 is commented out"),
    expect.stringContaining("no epic defines: 1-9-hotfix"),
    expect.stringContaining("1-1-a (won't do)."),
    expect.stringContaining('1-3-c has the unknown status "todo"'),
  ]);
  expect(await text(TRACKER)).toBe(before);
});

test("a second plan that restarts at 1.1 is not mixed into the first", async () => {
  const { plan, text } = await configured({
    [EPICS]: epic(1, story("1.1", "Open a till")),
    "plan/epics-mobile.md": epic(1, story("1.1", "Scan receipts"), story("1.2", "Work offline")),
    [TRACKER]: tracker("epic-1: done", "1-1-open-a-till: done", "epic-1-retrospective: done"),
  });
  expect((await plan()).warnings).toEqual([expect.stringMatching(/^plan\/epics-mobile.md: 1 epic \(1\) not added/)]);
  expect(rowsOf(await text(TRACKER))).toHaveLength(3);
});
