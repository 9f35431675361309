import { splitSections } from "@stepwright/discovery";
import { expect, test } from "vitest";
import { sectionFinder } from "./citations.ts";
import { citedShare } from "./cited-before.ts";

const sections = splitSections("architecture", "a.md", "## Refunds\na\n## Ledger\nb\n## Shelves\nc\n## Colours\nd\n");
const stories = ["a.md#Shelves\na.md#Colours", "a.md#Refunds\na.md#Ledger"];

function sharesWith(matches: number[]) {
  const shares = citedShare(stories, sectionFinder(sections), new Map(sections.map((one, at) => [one, matches[at]])));
  return Object.fromEntries(Array.from(shares, ([{ headings }, share]) => [headings[0], share]));
}

test("the nearest story's citations count most", () => {
  const { Ledger, Colours } = sharesWith([0, 0, 0, 0]);
  expect(Colours).toBeGreaterThan(Ledger);
  expect(Ledger).toBeGreaterThan(0);
});

test("unless an older one cited what this story is about", () => {
  const { Ledger, Colours } = sharesWith([1, 0.1, 0.1, 0.1]);
  expect(Ledger).toBeGreaterThan(Colours);
});
