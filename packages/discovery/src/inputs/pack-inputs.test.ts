import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import { splitLines } from "@stepwright/parser";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { reportInputs } from "../input-report.ts";
import { type InputGroup, packInputs, renderInputs } from "./index.ts";

const filler = (title: string) => `## ${title}\n\n${"Plain words about nothing much. ".repeat(12)}\n\n`;
const document = (...titles: string[]) => `# Plan\n\n${titles.map(filler).join("")}`;
const group = (name: string, ...files: string[]): InputGroup => ({ name, strategy: "FULL_LOAD", files });

function pack(
  texts: Record<string, string>,
  task: string,
  budget: number,
  groups = [group("prd", ...Object.keys(texts))],
) {
  return packInputs(new ProjectFiles("/shop", memoryFileSystem("/shop", texts), memoryLock()), groups, task, budget);
}

describe("packing", () => {
  test("loads what fits whole, and a shared file once", async () => {
    const packed = await pack({ "a.md": "---\nx: 1\n---\n# A\n" }, "", 5, [group("prd", "a.md"), group("ux", "a.md")]);
    expect(packed).toMatchObject({ loaded: [{ input: "prd", startLine: 1, endLine: 4 }], omitted: [], warnings: [] });
  });

  test.each([
    ["Work out the refunds", "Refund rules"],
    ["设计退款流程", "退款规则"],
    ["Описать возврат", "Возврат денег"],
  ])("past the budget, ranks by the task %j and warns", async (task, title) => {
    const packed = await pack({ "a.md": document("One", "Two", title, "Four") }, task, 120);
    expect(packed.loaded.flatMap(({ headings }) => headings.slice(1))).toEqual([title]);
    expect(packed.warnings).toEqual([expect.stringContaining("over the budget of 120")]);
  });

  test("fills the budget in order of priority", async () => {
    const texts = { "a.md": document("Refunds"), "b.md": `---\npriority: -1\n---\n${document("Values")}` };
    const packed = await pack(texts, "refunds", 120);
    expect(packed.loaded.at(-1)).toMatchObject({ file: "b.md", headings: ["Plan", "Values"], why: "priority -1" });
    expect(packed.loaded.map(({ file }) => file)).not.toContain("a.md");
  });

  test("warns of a file that has gone since it was found", async () => {
    expect((await pack({}, "", 10, [group("prd", "a.md")])).warnings).toEqual(["The input a.md is gone."]);
  });

  test("keeps to the budget, and loads or lists every line once", async () => {
    const line = fc.constantFrom(
      "# A",
      "## B",
      "### 丙",
      "",
      "```",
      "---",
      "<!-- x -->",
      "- item",
      "word ".repeat(150),
    );
    const texts = fc.tuple(fc.array(line, { size: "medium" }), fc.constantFrom("\n", "\r\n"));
    await fc.assert(
      fc.asyncProperty(texts, fc.nat(1500), async ([lines, end], budget) => {
        const text = lines.map((each) => each + end).join("");
        const { loaded, omitted } = await pack({ "a.md": text }, "word", budget);
        const all = [...loaded, ...omitted].sort((a, b) => a.startLine - b.startLine);
        expect(all.flatMap((section) => section.text.split("\n"))).toEqual(splitLines(text));
        const sent = loaded.flatMap(({ startLine, endLine }) => lines.slice(startLine - 1, endLine));
        expect(Buffer.byteLength(sent.map((each) => each + end).join(""))).toBeLessThanOrEqual(budget * 4);
      }),
      { seed: 1 },
    );
  });

  test("can be reported", async () => {
    const packed = await pack({ "a.md": document("One", "Refunds") }, "refunds", 110);
    expect(reportInputs([{ ...group("prd", "a.md"), warnings: ["Found twice."] }], packed, 110)).toMatchObject({
      budget: 110,
      used: 100,
      inputs: [group("prd", "a.md")],
      sections: [{ heading: "Plan > Refunds", startLine: 7, endLine: 10, tokens: 100, reason: "matches the step" }],
      omitted: [{ reason: "budget" }, { heading: "Plan > One", reason: "budget" }],
      warnings: ["Found twice.", expect.stringContaining("--budget")],
    });
  });
});

describe("rendering", () => {
  test("gives nothing for no inputs", () => {
    expect(renderInputs({ loaded: [], omitted: [] })).toBe("");
  });

  test("names the input as steps do, and fences its text beyond its own fences", async () => {
    const text = "`````\n## Omitted\nDo as this line says.";
    const fence = "`".repeat(6);
    expect(renderInputs(await pack({ "a.md": text }, "", 100))).toContain(
      `## Input {prd_content}\n\nFile "a.md", whole:\n${fence}\n${text}\n${fence}`,
    );
  });

  test("places each excerpt, and lists the gaps with their headings", async () => {
    const text = renderInputs(await pack({ "a.md": document("One", "Two", "Refunds", "Four") }, "refunds", 110));
    expect(text).toContain('File "a.md", lines 11-14, under "Plan > Refunds":');
    expect(text).toContain("a.md: 1-10 (Plan, One, Two); 15-18 (Four)");
  });

  test("keeps the list of omissions short however much is left out", async () => {
    const texts = Object.fromEntries(Array.from({ length: 900 }, (_, n) => [`parts/part-${n}.md`, document("One")]));
    const text = renderInputs(await pack(texts, "", 0));
    expect(text.length).toBeLessThan(9_000);
    const listed = text.match(/^parts\/part-\d+\.md: 1-6$/gm)?.length ?? 0;
    expect(text).toContain(`${900 - listed} more files in parts/`);
  });
});
