import { expect, test } from "vitest";
import { readStoryText } from "./story-text.ts";
import { checkboxes, tasksFor } from "./tasks.ts";

const FENCE = "```";
const tasks = (criteria) =>
  tasksFor(readStoryText(`**Acceptance Criteria:**\n${criteria}`).criteria)
    .flatMap((task, index) => checkboxes(task, index + 1))
    .map((line) => line.replace("- [ ] ", ""));

test.each([
  "**Given** a till\n**When** I close it\n**Then** it locks\n**And** it prints",
  "**Given** a till **When** I close it **Then** it locks **And** it prints",
  "- **Given** a till\n- **When** I close it\n- **Then** it locks\n- **And** it prints",
  "GIVEN a till,\nWHEN I close it,\nTHEN it locks,\nAND it prints",
  "**AC1:** **Given** a till\n**When** I close it\n**Then** it locks\n**And** it prints",
  "**AC 1:**\n**Given** a till\n**When** I close it\n**Then** it locks\n**And** it prints",
  "Given a till, when I close it, then it locks; it prints",
  "**Given** a till\n**When** I close it\n**Then:**\n- it locks\n- it prints",
  `${FENCE}gherkin\nGiven a till\nWhen I close it\nThen it locks\nAnd it prints\n${FENCE}`,
])("%j is one action with two outcomes", (criteria) => {
  const [task, ...subtasks] = tasks(criteria);
  expect(task.toLowerCase()).toBe("task 1 (ac: #1): when i close it, given a till");
  expect(subtasks).toEqual(["  it locks", "  it prints"]);
});

test("an And belongs to the clause before it, and a But keeps its word", () => {
  expect(tasks("Given a till\nAnd a key\nWhen I close it\nAnd wait\nThen it locks\nBut it stays on")).toEqual([
    "Task 1 (AC: #1): When I close it and wait, given a till and a key",
    "  it locks",
    "  But it stays on",
  ]);
});

test("an action that says nothing comes after its situation, whatever is remarked in brackets", () => {
  expect(tasks("Given `reset()` is called\nWhen executed (in tests only)\nThen it empties")[0]).toBe(
    "Task 1 (AC: #1): Given `reset()` is called, when executed (in tests only)",
  );
});

test("a second action in one criterion is a task of its own", () => {
  expect(tasks("Given a till\nWhen I close it\nThen it locks\nWhen I open it\nThen it rings")).toEqual([
    "Task 1 (AC: #1): When I close it, given a till",
    "  it locks",
    "Task 2 (AC: #1): When I open it",
    "  it rings",
  ]);
});

test("criteria that try one action share its task", () => {
  const scenario = (given, then) => `Given ${given}\nWhen I close it\nThen ${then}\n\n`;
  expect(tasks(scenario("no cash", "it locks") + scenario("cash", "it warns\nAnd it waits"))).toEqual([
    "Task 1 (AC: #1, #2): When I close it",
    "  Given no cash: it locks",
    "  Given cash",
    "    it warns",
    "    it waits",
  ]);
});

test("each row of a table of outcomes is a subtask, and samples are pointed to", () => {
  const table = "| Key | Does |\n|---|---|\n| `q` | quits |\n| `r` | reloads |";
  expect(
    tasks(`Given rates:\n${table}\nWhen I press\nThen it obeys:\n${table}\nAnd shows:\n${FENCE}\nok\n${FENCE}`),
  ).toEqual([
    "Task 1 (AC: #1): When I press, given rates (see the table in AC #1)",
    "  it obeys",
    "    Key: `q`; Does: quits",
    "    Key: `r`; Does: reloads",
    "  shows (see the sample in AC #1)",
  ]);
});

test("semicolons part outcomes, and after a colon the items of a list", () => {
  expect(tasks('When I close it\nThen it says "a; b"; it prints: cash; cards').slice(1)).toEqual([
    '  it says "a; b"',
    "  it prints",
    "    cash",
    "    cards",
  ]);
});

test("a colon within one outcome does not take in the next", () => {
  expect(tasks("When I open it\nThen it shows exactly two buttons: Pay and Back; no menu is there").slice(1)).toEqual([
    "  it shows exactly two buttons: Pay and Back",
    "  no menu is there",
  ]);
});

test("a long or wrapped outcome is whole", () => {
  const long = "it counts each coin ".repeat(40).trim();
  expect(tasks(`When I close it\nThen ${long}\nwhen asked (once; twice)`)[1]).toBe(
    `  ${long} when asked (once; twice)`,
  );
});

test("a criterion in prose is the task, and its list the subtasks", () => {
  expect(tasks("1. The till has:\n   - a drawer\n     - with a lock\n   - a bell\n2. It is grey")).toEqual([
    "Task 1 (AC: #1): The till has",
    "  a drawer",
    "    with a lock",
    "  a bell",
    "Task 2 (AC: #2): It is grey",
  ]);
});

test("keywords in another language are read too", () => {
  expect(tasks("**假如** 有钱箱\n**当** 关闭\n**那么** 上锁\n**并且** 打印")).toEqual([
    "Task 1 (AC: #1): 假如 有钱箱, 当 关闭",
    "  上锁",
    "  打印",
  ]);
});
