import { expect, test } from "vitest";
import { bodyOf, proseOf, sliceSection, splitSections, subheadingsOf } from "./sections.ts";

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
  expect(sections.map(({ headings }) => headings)).toEqual(Array(5).fill(["Long"]));
  expect(sections.slice(1).map(({ text }) => text.slice(0, 4))).toEqual(Array(4).fill("word"));
});

test("cuts off no scrap", () => {
  expect(split(`## Long\n\n${"word ".repeat(550)}\n\n${paragraph}`)).toHaveLength(1);
});

test("keeps code whole until it is huge", () => {
  const code = (times: number) => split(`## Code\n\`\`\`\n${paragraph.repeat(times)}\`\`\`\n`);
  expect([code(20).length, code(70).length]).toEqual([1, 3]);
});

test("cuts a long table or tree between its rows, and remembers what opened it", () => {
  const openings = (text: string) => split(`## Long\n${text}`).map(({ opening }) => opening);
  const table = (rows: number) => `| A | B |\n|---|---|\n${"| a cell | another |\n".repeat(rows)}`;
  expect(openings(table(100))).toEqual([undefined]);
  expect(openings(table(200))).toEqual([undefined, ["| A | B |", "|---|---|"]]);
  expect(openings(`\`\`\`text\n${"├── a-file.ts\n".repeat(200)}\`\`\`\n`)).toEqual([undefined, ["```text"]]);
});

test("counts bytes as they are on disk, in a slice too", () => {
  const [section] = split("## 数据\r\n一\r\n二\r\n");
  expect(section?.bytes).toBe(21);
  expect(section && sliceSection(section, 2, 2)).toMatchObject({ text: "一", bytes: 5, startLine: 2, endLine: 2 });
});

test("a body has no heading and no padding", () => {
  expect(bodyOf({ text: "## Data\n\nText\n\n---" })).toEqual(["Text"]);
});

test("what only looks like a heading, in code or a comment, is no subheading", () => {
  const [section] = split("## Reports\n```md\n## Totals\n```\n<!--\n### Old\n-->\n### Layout\nWide.\n");
  expect(subheadingsOf(section)).toEqual(["Layout"]);
});

test("prose keeps its line numbers, in a piece that starts within a fence too", () => {
  expect(proseOf({ opening: ["```sh"], text: "# build\nmake\n```\nThen ship." })).toBe("\n\n\nThen ship.");
});
