import { expect, test } from "vitest";
import { LISTED_STORY, NUMBERED_STORY, readDeclaration } from "./dependencies.ts";

function needs(text, pattern = NUMBERED_STORY) {
  const found = readDeclaration(text, pattern);
  const ranges = found?.ranges.map(({ from, to }) => (from === to ? from : `${from}..${to}`));
  return found && [...ranges, ...found.epics.map((epic) => `epic ${epic}`), ...(found.unread ? ["?"] : [])].join(" ");
}

test.each([
  ["**Prerequisites:** Story 4.1, Story 2.1", "4.1 2.1"],
  ["Prerequisites: Stories 9.3, 9.4 and 9.5a", "9.3 9.4 9.5a"],
  ["- Depends on: 1.1–1.3", "1.1..1.3"],
  ["Depends on stories 1.1-1.3.", "1.1..1.3"],
  ["Depends on: `1-2-user-auth`", "1-2"],
  ["**Dependencies:** Epic 9 Story 9.2 (exports, since 3.11)", "9.2"],
  ["**Depends on:** Epic 11 (docs), Epic 9", "epic 11 epic 9"],
  ["Prerequisites: the log-in (Story 1.2)", "1.2"],
  ["Prerequisites: Story 1.2; Python 3.11, 3.12", "1.2"],
  ["Prerequisites: Story 1.1 and Story 1.2 complete", "1.1 1.2"],
  ["Prerequisites: Story 1.1 complete, Story 1.2 (the form)", "1.1 1.2"],
  ["#### Dependencies\n\n- Story 1.1: the schema\n- 1.2\n\nOther text about 1.3.", "1.1 1.2"],
  ["**Prerequisites:** None — parallel with Story 1.2", ""],
  ["**Dependency:** Must complete before Story 14.2", "?"],
  ["- Story Dependencies: Depends on 3.1, required by 3.4, 3.5", "3.1"],
  ["> **Dependency: Stories 2.1 and 2.2 are built** (mostly). 2.3 builds on them.", "2.1 2.2"],
  ["Prerequisites: a running database", "?"],
  ["```\nDepends on: 1.1\n```", undefined],
  ["The price depends on story 1.1.", undefined],
])("%j needs %j", (text, expected) => {
  expect(needs(text)).toBe(expected);
});

test("a spec folder's ids have no dot", () => {
  expect(needs("Add a form.\nDepends on: 1, 3b", LISTED_STORY)).toBe("1 3b");
});
