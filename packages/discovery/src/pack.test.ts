import { expect, test } from "vitest";
import { type Packed, packSections, priorityOf, type RankedSection } from "./pack.ts";
import { splitSections } from "./sections.ts";

const section = (title: string, bytes: number) => `## ${title}\n${"x".repeat(bytes - title.length - 5)}\n`;

function ranked(text: string, ...ranks: Partial<RankedSection>[]): RankedSection[] {
  return splitSections("a", "a.md", text).map((each, index) => ({ ...each, value: 0, why: "", ...ranks[index] }));
}

const titles = ({ loaded }: Packed) => loaded.map(({ headings }) => headings.at(-1));

test("takes the most worth per byte that fits, in the document's order", () => {
  const text = section("A", 400) + section("B", 2000) + section("C", 400) + section("D", 400);
  const sections = ranked(text, { value: 0.8 }, { value: 1 }, { value: 0.1 }, { value: 0.9 });
  expect(titles(packSections(sections, 200))).toEqual(["A", "D"]);
  expect(titles(packSections(sections, 600))).toEqual(["A", "C", "D"]);
  expect(titles(packSections(sections, 700))).toEqual(["A", "B", "D"]);
});

test("a lower priority goes first, whatever its worth", () => {
  const sections = ranked(section("A", 400) + section("B", 400), { value: 1, priority: 1 }, { value: 0.1 });
  expect(titles(packSections(sections, 100))).toEqual(["B"]);
});

test("a bare heading loads with the section below it, and not alone", () => {
  const sections = ranked(`# Plan\n\n${section("A", 400)}`, { value: 1 }, { value: 0.1 });
  expect(titles(packSections(sections, 100))).toEqual([]);
  expect(titles(packSections(sections, 102))).toEqual(["Plan", "A"]);
});

test("essential lines load without their section, and are not paid for twice with it", () => {
  const essentials = [{ startLine: 2, endLine: 2, why: "named" }];
  const sections = ranked(`## A\nvital\n${"x".repeat(388)}\n`, { essentials });
  expect(packSections(sections, 10)).toMatchObject({
    loaded: [{ text: "vital", why: "named" }],
    omitted: [
      { startLine: 1, endLine: 1 },
      { startLine: 3, endLine: 3 },
    ],
  });
  expect(packSections(sections, 100)).toEqual({ loaded: sections, omitted: [] });
  expect(packSections(sections, 1).loaded).toEqual([]);
});

test.each([
  ["---\npriority: -2\n---\n", -2],
  ["---\npriority: high\n---\n", 0],
  ["---\npriority: [\n---\n", 0],
  ["priority: 3\n", 0],
])("the priority of %j is %d", (text, priority) => {
  expect(priorityOf(text)).toBe(priority);
});
