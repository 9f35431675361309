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

test("plurals meet singulars either way", () => {
  expect(scores("story carts", "## A\nstories", "## B\ncart", "## C\nstore")).toEqual([1, 1, 0]);
});

test("text without spaces matches by pairs of characters", () => {
  expect(scores("处理退款请求", "## 甲\n用户申请退款", "## 乙\n商品列表")).toEqual([1, 0]);
});

test("an empty query scores nothing", () => {
  expect(scores("", "## A\ntext")).toEqual([0]);
});
