import { expect, test } from "vitest";
import { parseEpics } from "./parse-epics.ts";

const parse = (...lines) => parseEpics(lines.join("\n"), "epics.md");

test.each([
  ["## Story 2.4: Pay", "2.4"],
  ["#### Story 2-4 - Pay", "2.4"],
  ["**Story 2.4a: Pay**", "2.4a"],
  ["**Story 2.4:** Pay", "2.4"],
  ["### ✅ Story E-01.1 — Pay", "E-01.1"],
  ["### 3.1 User Story se1-1. Pay", "se1.1"],
  ["### Story 4.5-1：Pay", "4.5.1"],
  ["### ИСТОРИЯ 2.4: Pay", "2.4"],
])("%s is story %s", (heading, id) => {
  expect(parse(heading, "Text")).toMatchObject([{ id, title: "Pay", body: "Text", line: 1, cancelled: false }]);
});

test("lists, prose and summaries define nothing", () => {
  const stories = parse(
    "- Story 1.2: Listed",
    "**Story 1.3** is blocked.",
    "**Story 1.1: Pay**",
    "In short.",
    "### Story 1.1: Pay",
    "As a clerk",
  );
  expect(stories).toMatchObject([{ id: "1.1", line: 5 }]);
});

test("bold lines and headings mix, and a struck story is cancelled", () => {
  const stories = parse(
    "## Epic 1: Tills",
    "Goal",
    "**Story 1.1: A**",
    "a",
    "#### Notes",
    "### ~~Story 1.2: B~~",
    "b",
    "## Appendix",
    "c",
  );
  expect(stories).toMatchObject([
    { id: "1.1", body: "a\n#### Notes", cancelled: false, epic: { id: "1", title: "Tills", goal: "Goal" } },
    { id: "1.2", body: "b", cancelled: true },
  ]);
});

test("a story keeps its parts, even at the level of its own heading", () => {
  const parts = ["### Acceptance Criteria", "- a", "#### Story 1.1 test notes", "b"];
  expect(parse("### Story 1.1: A", ...parts, "### Summary")).toMatchObject([{ body: parts.join("\n") }]);
});

test("nested fences hide no story", () => {
  const stories = parse(
    "### Story 1.1: A",
    "```gherkin",
    "Given",
    "```yaml",
    "a: b",
    "```",
    "```",
    "### Story 1.2: B",
    "```",
    "x",
    "```",
  );
  expect(stories.map(({ id }) => id)).toEqual(["1.1", "1.2"]);
});

test("a story belongs to the nearest epic that its number names", () => {
  const stories = parse(
    "### Epic 3: Listed",
    "## Epic 3: Tills",
    "### Epic 3 stories",
    "## Epic 3.5: Storage",
    "### Story 3.5.1: A",
    "### Story 3.6: B",
    "### Story 4.1: C",
  );
  expect(stories.map(({ epic }) => `${epic.id} ${epic.title}`)).toEqual(["3.5 Storage", "3 Tills", "4 "]);
});
