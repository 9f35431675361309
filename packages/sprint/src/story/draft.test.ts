import { outlineOf, wordsOf } from "@stepwright/parser";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readAuthored } from "./authored.ts";
import { draftStory } from "./draft.ts";
import { drafted } from "./story.test-support.ts";

async function draft(body, texts = {}) {
  const epics = `## Epic 1: Tills\n### Story 1.1: Cart\nAs a buyer\n### Story 1.2: Refunds\n${body}`;
  const result = await drafted({ "docs/epics.md": epics, ...texts }, "1.2");
  return { ...result, body: result.story.definition.body };
}

test("quotes what bears on the story, cites what only earlier stories needed, and leaves no section empty", async () => {
  const tree = Array.from({ length: 400 }, (_, n) => `  file-${n}.ts\n`).join("");
  const { text, deadCitations } = await draft(
    "As a buyer I want refunds.\n\n**Acceptance Criteria:**\n- Refunds are paid",
    {
      "docs/architecture.md": `## Refunds\nRefunds go to the card.\n<!-- marker -->\n## Shutdown\nFlush logs.\n## Project Structure\n\`\`\`\nsrc/\n${tree}\`\`\`\n`,
      "docs/sprint-artifacts/1-1-cart.md": "# Story 1.1: Cart\n[Source: docs/architecture.md#Shutdown]\n",
    },
  );
  expect(text).toContain("> Refunds go to the card.\n\n[Source: docs/architecture.md#Refunds]");
  expect(text).toContain("- [Source: docs/architecture.md#Shutdown]");
  expect(text).not.toContain("Flush logs");
  expect(text).toContain("### Project Structure Notes\n\nOnly a part of the tree is quoted.\n\n> ```\n> src/\n");
  expect(deadCitations).toEqual([]);
  const empty = outlineOf(text.split("## Dev Agent Record")[0]).headings.filter(
    ({ line, endLine }) => endLine - line < 2,
  );
  expect(empty).toEqual([]);
});

test("an author's notes under a heading that the engine writes too stand under it once", async () => {
  const { story, context } = await draft("As a buyer", { "docs/architecture.md": "## Project Structure\nAll in src." });
  const notes = "## Dev Notes\n### Project structure notes\nAdd a folder.\n### Testing\nUse a clock.\n";
  const text = draftStory(story, context, readAuthored(notes));
  expect(text.match(/^### project structure notes/gim)).toHaveLength(1);
  expect(text).toContain("## Dev Notes\n\n### Testing\nUse a clock.\n");
  expect(text).toContain("### Project Structure Notes\n\nAdd a folder.\n\n> All in src.");
});

test("any text of a story is carried over, and gives a story that passes the check", async () => {
  const piece = fc.constantFrom(
    ...[
      "\n",
      "\n",
      "\n\n",
      "```",
      "```gherkin\n",
      "~~~",
      "<!--",
      "-->",
      "- ",
      "1. ",
      "    ",
      "#### ",
      "## ",
      "**",
      "`",
    ],
    ...["\n**Acceptance Criteria:**\n", "\n**Notes:**\n", "**Given** ", "Then ", "AC1: ", "{{x}}", " apple ", " 梨 "],
  );
  const holds = async (parts) => {
    const { text, body, faults } = await draft(parts.join(""));
    expect(faults).toEqual([]);
    const fruit = (all) => wordsOf(all).filter((word) => word === "apple" || word === "梨").length;
    expect(fruit(text.replace(/^ *- \[ \] .*/gm, ""))).toBe(fruit(body));
  };
  const found = [["Given a\n\n    ## b"]];
  await fc.assert(fc.asyncProperty(fc.array(piece, { maxLength: 20, size: "max" }), holds), {
    seed: 1,
    numRuns: 300,
    examples: found.map((parts) => [parts]),
  });
});

test("a line of citations that never close is no trouble", async () => {
  expect((await draft(`As a buyer ${"[Source: ".repeat(5_000)}`)).faults).toEqual([]);
});
