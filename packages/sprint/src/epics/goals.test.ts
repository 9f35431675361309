import { expect, test } from "vitest";
import { parseEpics } from "./parse-epics.ts";

const STORY = "### Story 2.1: Pay\nAs a clerk";
const epicAfter = (before, own = "## Epic 2: Billing") => parseEpics(`${before}\n\n${own}\n\n${STORY}`, "e.md")[0].epic;

test.each([
  ["a heading", "### Epic 1: Tills\nOpen up.\n### Epic 2: Billing\n\nTake money.\n\n### Epic 3: Stock\nCount."],
  ["a reworded heading", "### Epic 02: Billing and invoices\nTake money.\n\n---"],
  ["a bold line", "**Epic 2: Billing**\nTake money.\n\n**Epic 3: Stock**\nCount."],
  ["a bold item", "1. **Epic 1: Tills** — Open up.\n2. **Epic 2: Billing** — Take money.\n\nThat is all."],
  ["an item with a bold number", "- **Epic 2:** Take money.\n- Later: more"],
  ["a plain item", "- Epic 2: Billing: Take money.\n- Epic 3: Stock: Count."],
  ["an item over its text", "- Epic 2: Billing\n  Take money.\n- Epic 3: Stock\n  Count."],
  ["a row", "| Epic | Title | Goal |\n|-|-|-|\n| 1 | Tills | Open up. |\n| 2 | Billing | Take money. |"],
  ["a row with its title", "| Epic | Stories | User Value |\n|-|-|-|\n| **Epic 2: Billing** | 4 | Take money. |"],
])("an epic with no text under its heading takes its goal from %s in the list", (_, list) => {
  expect(epicAfter(`## Epic List\n${list}`)).toMatchObject({ id: "2", title: "Billing", goal: "Take money." });
});

test.each(["23", "2.5", "2a", "12"])("the entry of epic %s is not that of epic 2", (id) => {
  for (const entry of [`### Epic ID: Billing\nGOAL`, `- **Epic ID: Billing** GOAL`, `| ID | GOAL |`]) {
    const list = `## Epic List\n| Epic | Goal |\n|-|-|\n${entry.replace("ID", id).replace("GOAL", "Other.")}`;
    expect(epicAfter(list).goal).toBe("");
    expect(epicAfter(`${list}\n${entry.replace("ID", "2").replace("GOAL", "Own.")}`).goal).toBe("Own.");
  }
});

test.each([
  ["another epic's old number", "## Epic List\n### Epic 2: Stock\nCount."],
  ["a row with another title", "## Epic List\n| Epic | Name | Goal |\n|-|-|-|\n| 2 | Stock | Count. |"],
  ["a table without goals", "## Epic List\n| Epic | Status |\n|-|-|\n| 2 | Late |"],
  ["a title that goes on", "## Epic 2: Billing retrospective\nIt was late."],
  ["a heading that only mentions it", "## Epic List\n### Epic 2 risks\nIt may be late."],
  ["another list", "## Epic Dependencies\n- **Epic 2: Billing** — needs Epic 1"],
  ["a list within another's entry", "## Epic List\n### Epic 3: Stock\n- **Epic 2: Billing** — comes first"],
  ["an item within another's", "## Epic List\n- **Epic 3: Stock**\n  - **Epic 2: Billing** — comes first"],
  ["a sample", "## Epic List\n```\n- **Epic 2: Billing** — Take money.\n```"],
])("%s is no goal", (_, before) => {
  expect(epicAfter(before).goal).toBe("");
});

test("the rest of a title is no goal", () => {
  expect(epicAfter("## Epics\n- Epic 2: Billing — Cards", "## Epic 2: Billing — Cards").goal).toBe("");
});

test("the text under the epic's own heading comes first, and the list before any other heading", () => {
  const before = "## Coverage\n### Epic 2: Billing\nFR1\n## Epic List\n### Epic 2: Billing\nTake money.";
  expect(epicAfter(before).goal).toBe("Take money.");
  expect(epicAfter(before, "## Epic 2: Billing\nGet paid.").goal).toBe("Get paid.");
});

test("the heading to cite is the one over the goal, whatever the list is called", () => {
  const epic = epicAfter("## Liste\n### Epic 2: Billing\nTake money.", "## Epic 2: Billing — Stories");
  expect(epic).toMatchObject({ goal: "Take money.", heading: "Epic 2: Billing" });
});
