import { expect, test } from "vitest";
import { bmad } from "../support/cli.ts";
import { CONFIG, tempProject } from "../support/projects.ts";

/** Sections of twenty lines, each with a mark of its own. */
function filler(name, lines) {
  const section = (n) =>
    `## ${name} topic ${n}\n\nMARK-${name}-${n}-\n${"Routine remarks on colours and office plants.\n".repeat(16)}\n`;
  return `# ${name}\n\n${Array.from({ length: lines / 20 }, (_, n) => section(n)).join("")}`;
}

test("of long documents, the executor gets what `inputs` shows and no more", async () => {
  const files = {
    "plan/prd.md": filler("prd", 1400),
    "plan/architecture.md": `${filler("architecture", 4800)}## Refund ledger\n\nMARK-refund-\nA refund reverses a ledger entry.\n`,
    "plan/epics.md":
      "## Epic 1: Money\n\n### Story 1.1: Refund an entry\n\nAs a clerk, I want to refund a ledger entry.\n",
  };
  const root = await tempProject({ ...CONFIG, ...files });
  const { sections, omitted, budget } = await bmad(root, ["inputs", "create-story", "1.1"]);
  const textOf = (parts) =>
    parts
      .map(({ file, startLine, endLine }) =>
        files[file]
          .split("\n")
          .slice(startLine - 1, endLine)
          .join("\n"),
      )
      .join("\n");
  const marksIn = (text) => [...new Set(text.match(/MARK-[\w-]+/g))].sort();

  expect(Buffer.byteLength(textOf(sections))).toBeLessThanOrEqual(budget * 4);
  expect(marksIn(textOf(sections))).toContain("MARK-refund-");
  expect(marksIn(textOf([...sections, ...omitted]))).toHaveLength(70 + 240 + 1);

  const { request } = await bmad(root, ["run", "create-story", "1.1", "--executor", "host"]);
  expect(marksIn(request.prompt)).toEqual(marksIn(textOf(sections)));
});
