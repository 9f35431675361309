import { expect, test } from "vitest";
import { relevanceTo } from "./relevance.ts";
import { splitSections } from "./sections.ts";

const scores = (query: string, ...texts: string[]) => relevanceTo(query, splitSections("a", "a.md", texts.join("\n")));

test("a rare word counts for more than a common one", () => {
  const [rare, common = 0] = scores(
    "the refund",
    "## A\na refund",
    "## B\nthe cart",
    "## C\nthe list",
    "## D\nthe end",
  );
  expect(rare).toBe(1);
  expect(common).toBeLessThan(0.5);
});

test("a heading counts for more than the text", () => {
  const [inText = 1, inHeading] = scores("refund", "## Cart\nrefund", "## Refund\ncart");
  expect([inText < 1, inHeading]).toEqual([true, 1]);
});

test("a subheading counts as a heading, and a heading further up for less", () => {
  const [inText = 1, inSubheading] = scores("refund", "## Cart\nrefund\n### List", "## Cart\nlist\n### Refund");
  expect([inText < 1, inSubheading]).toEqual([true, 1]);
  const [, chapter, below = 0] = scores("refund", `# Plan\n## Refund\n### Cart\n${"list ".repeat(500)}`);
  expect([chapter, below > 0 && below < 1]).toEqual([1, true]);
});

test("a section that dwells on one of the words beats an overview that names two", () => {
  const [dwelling, overview = 1] = scores(
    "refund ledger",
    `## A\n${"refund ".repeat(12)}`,
    `## B\nrefund ledger ${"list ".repeat(10)}`,
    `## C\nledger ${"list ".repeat(11)}`,
  );
  expect([dwelling, overview < 0.7]).toEqual([1, true]);
});

test("plurals meet singulars either way", () => {
  expect(scores("story carts", "## A\nstories", "## B\ncart", "## C\nstore")).toEqual([1, 1, 0]);
});

test("text without spaces matches by pairs of characters", () => {
  expect(scores("处理退款请求", "## 甲\n用户申请退款", "## 乙\n商品列表")).toEqual([1, 0]);
});

test("an empty query scores nothing", () => {
  expect(scores("", "## A\ntext")).toEqual([0]);
});
