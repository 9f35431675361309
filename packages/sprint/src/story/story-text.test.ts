import { expect, test } from "vitest";
import { excerpt, pruneTree, transplant } from "./quoting.ts";
import { readStoryText } from "./story-text.ts";
import { tasksFor } from "./tasks.ts";

const LABEL = "**Acceptance Criteria:**\n";
const FENCE = "```";

test.each([
  [`${LABEL}**Given** a\n**When** b\n**Then** c\n**And** d\n\n**When** e\n**Then** f`, ["Given a, when b", "When e"]],
  [`${LABEL}1. One\n   - more\n2. Two`, ["One", "Two"]],
  [`${LABEL}  - [ ] One\n  - [ ] Two`, ["One", "Two"]],
  [
    `${LABEL}**AC1: Empty till**\n**Given** a\n**Then** b\n\n**AC2: Full till**\n**Given** c`,
    ["Empty till — Given a", "Full till — Given c"],
  ],
  [`${LABEL}**Paying:**\n- a\n\n**Errors:**\n- b`, ["Paying", "Errors"]],
  [
    `${LABEL}${FENCE}gherkin\nScenario: Refund\n  Given a\n\nWhen b\nThen c:\n  """\n  screen\n  """\n${FENCE}`,
    ["Refund — Given a", "When b"],
  ],
  [`${LABEL}Given a\nThen it shows:\n  - x\n  - y\n${FENCE}\nsample\n${FENCE}`, ["Given a"]],
  ["#### Acceptance Criteria\n- One\n- Two", ["One", "Two"]],
  ["**Acceptance Criteria** (revised):\n- One\n- Two", ["One", "Two"]],
  ["_Acceptance criteria:_\n- One\n- Two", ["One", "Two"]],
  ["- **Acceptance Criteria:**\n  - One\n  - Two\n- **Size:** small", ["One", "Two"]],
  ["验收标准：\n1. 一\n2. 二", ["一", "二"]],
  ["Given a\nThen b", ["Given a"]],
])("the criteria in %j are told from the statement and the notes", (criteria, tasks) => {
  const text = readStoryText(`As a clerk,\nI want a till.\n\n${criteria}\n\n**Technical Notes:**\n- Cents`);
  expect(text.statement).toEqual(["As a clerk,", "I want a till."]);
  expect(tasksFor(text.criteria).map(({ text }) => text)).toEqual(tasks);
  expect(text.notes.slice(-2)).toEqual(["**Technical Notes:**", "- Cents"]);
});

test("moved text keeps its links, and cannot open a section, a fence or a comment", () => {
  expect(transplant(["## Notes", "[a](a.md#b) `[a](a.md)`", "```js", "<!-- x"], "plan/e.md", "impl/s.md")).toEqual([
    "**Notes**",
    "[a](../plan/a.md#b) `[a](a.md)`",
    "\\```js",
    "\\<!-- x",
  ]);
});

test("an excerpt never ends inside code", () => {
  expect(excerpt(["Text", FENCE, "a".repeat(50), FENCE], 20)).toEqual(["Text", "", "…"]);
});

test("a tree that is too long keeps its folders and its top", () => {
  const files = Array.from({ length: 50 }, (_, n) => `│   ├── file-${n}.ts`);
  const tree = pruneTree([FENCE, "├── src/", ...files, "├── tests/", "└── Makefile", FENCE], 75);
  expect(tree).toEqual([FENCE, "├── src/", "├── tests/", "└── Makefile", "…", FENCE]);
  expect(pruneTree([FENCE, "├── src/", ...files, FENCE], 60, ["file-40.ts"])).toContain("│   ├── file-40.ts");
});
