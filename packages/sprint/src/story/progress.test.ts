import { expect, test } from "vitest";
import { readProgress, withStatus } from "./progress.ts";

const tasksOf = (text) => readProgress(text).tasks.map(({ text, boxes, open }) => [text.split("\n")[0], boxes, open]);

test("a task is open while any of its boxes is, and a review's comes first", () => {
  const text = `# Story 1.1\n\n## Acceptance Criteria\n\n- [ ] Not a task\n\n## Tasks / Subtasks\n
- [x] Lay the table\n  - [X] Plates\n\n  - [ ] Forks\n* [x] Cook\n- [a](link.md)\n\n\`\`\`\n- [ ] A sample\n\`\`\`\n
### Review Follow-ups (AI)\n\n- [ ] [AI-Review] Salt\n\n## Senior Developer Review (AI)\n\n- [ ] Salt\n`;

  expect(tasksOf(text)).toEqual([
    ["- [ ] [AI-Review] Salt", 1, 1],
    ["- [x] Lay the table", 3, 1],
    ["* [x] Cook", 1, 0],
  ]);
  expect(readProgress(text).isReviewed).toBe(true);
});

test("a heading may be a task, and tasks may be in any language", () => {
  expect(
    tasksOf("## Tasks\n\n### Task 1: Cook\n\n- [x] Peel\n- [ ] Boil\n\n### Task 2: Serve\n\n1. [ ] Carry"),
  ).toEqual([
    ["### Task 1: Cook", 2, 1],
    ["### Task 2: Serve", 1, 1],
  ]);
  expect(tasksOf("## Aufgaben\r\n\r\n- [ ] Kochen\r\n\r\n## Definition of Done\r\n\r\n- [ ] Satt")).toEqual([
    ["- [ ] Kochen", 1, 1],
  ]);
});

test.each([
  ["# S\n\nStatus: ready-for-dev <!-- set by hand -->\n", "# S\n\nStatus: review <!-- set by hand -->\n"],
  ["# S\r\n\r\n**Status:** ✅ Ready for Dev - since May\r\n", "# S\r\n\r\n**Status:** ✅ review - since May\r\n"],
  ["# S\n\n## Status\n\nApproved\n\n## Story\n", "# S\n\n## Status\n\nreview\n\n## Story\n"],
  ["# S\n\n## Status: done\n", "# S\n\n## Status: review\n"],
  ["---\nstatus: 'drafted'\n---\n# S\n\nStatus: drafted", "---\nstatus: 'review'\n---\n# S\n\nStatus: review"],
  ["# S\n\nStatus: Ready for Review\n", "# S\n\nStatus: Ready for Review\n"],
  [
    "# S\n\nStatus bar: green\n\n## Tasks\n\nStatus: 404",
    "# S\n\nStatus: review\n\nStatus bar: green\n\n## Tasks\n\nStatus: 404",
  ],
  ["# S", "# S\n\nStatus: review\n"],
])("moves the status of %j, and nothing else", (before, after) => {
  expect(withStatus(before, "review")).toBe(after);
  expect(readProgress(after).status).toBe("review");
});
