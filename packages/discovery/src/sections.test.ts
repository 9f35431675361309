import { expect, test } from "vitest";
import { bodyOf, sliceSection, splitSections } from "./sections.ts";

const split = (text: string) => splitSections("prd", "prd.md", text);
const paragraph = `${"word ".repeat(100)}\n\n`;

test("cuts at headings, keeps small ones with their parent, and ignores those in code", () => {
  const sections = split("---\na: 1\n---\nIntro\n# Plan\n## **Data**\n### Keys\n```sh\n# comment\n```\n## API\nText\n");
  expect(sections.map(({ headings, startLine, endLine }) => [headings.join("/"), startLine, endLine])).toEqual([
    ["", 4, 4],
    ["Plan", 5, 5],
    ["Plan/Data", 6, 10],
    ["Plan/API", 11, 12],
  ]);
});

test("splits long text between paragraphs, under the same heading", () => {
  const sections = split(`## Long\n\n${paragraph.repeat(16)}`);
  expect(sections.map(({ headings }) => headings)).toEqual([["Long"], ["Long"], ["Long"]]);
  expect(sections.slice(1).map(({ text }) => text.slice(0, 4))).toEqual(["word", "word"]);
});

test("keeps code and tables whole until they are huge", () => {
  const code = (times: number) => split(`## Code\n\`\`\`\n${paragraph.repeat(times)}\`\`\`\n`);
  const table = (rows: number) => split(`## Table\n${"| a cell | another |\n".repeat(rows)}`);
  expect([code(20).length, table(200).length]).toEqual([1, 1]);
  expect([code(70).length, table(700).length]).toEqual([3, 3]);
});

test("counts bytes as they are on disk, in a slice too", () => {
  const [section] = split("## 数据\r\n一\r\n二\r\n");
  expect(section?.bytes).toBe(21);
  expect(section && sliceSection(section, 2, 2)).toMatchObject({ text: "一", bytes: 5, startLine: 2, endLine: 2 });
});

test("a body has no heading and no padding", () => {
  expect(bodyOf({ text: "## Data\n\nText\n\n---" })).toEqual(["Text"]);
});
