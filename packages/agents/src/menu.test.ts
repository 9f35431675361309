import { expect, test } from "vitest";
import { fullMenu, matchMenu } from "./menu.ts";
import { itemOf } from "./read/items.ts";

const item = (trigger, description) => itemOf(trigger, description, { action: "Do it." }, { file: "a", line: 1 });
const MENU = fullMenu(
  [
    item("CP or fuzzy match on create-prd", "[CP] Create PRD: all that the product needs"),
    item("EP or fuzzy match on edit-prd", "[EP] Edit PRD: change a requirement"),
    item("US or fuzzy match on create-story", "[US] Context Story: prepare the next piece"),
    item("*retro", "Look back"),
  ],
  true,
);

test.each([
  ["3", [3], ""],
  ["[ep]", [4], ""],
  ["*retro", [6], ""],
  ["us 2.4", [5], "2.4"],
  ["EP the goals section", [4], "the goals section"],
  ["Let's create the story epic 2 story 4", [5], "epic 2 story 4"],
  ["story 2.4", [5], "2.4"],
  ["require", [4], ""],
  ["PRD", [3, 4], ""],
  ["remember the milk", [7], "the milk"],
  ["party mode on pricing", [8], "on pricing"],
  ["dismiss agent", [9], ""],
  ["Bye!", [9], ""],
])("%j chooses %j", (reply, numbers, rest) => {
  const match = matchMenu(MENU, reply);
  expect([match.entries.map(({ number }) => number), match.rest]).toEqual([numbers, rest]);
});

test.each([
  "42",
  "all",
  "create a PRD?",
  "us two disagree",
  "leave that aside",
  "help me think",
  "3 things worry me",
  "",
])("%j chooses nothing", (reply) => expect(matchMenu(MENU, reply).entries).toEqual([]));

test("a persona's own code wins over a standard one", () => {
  const menu = fullMenu([item("RM or fuzzy match on roadmap", "[RM] Roadmap")], true);
  expect(matchMenu(menu, "RM").entries).toMatchObject([{ number: 3 }]);
});
