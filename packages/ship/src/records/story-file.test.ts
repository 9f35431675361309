import { expect, test } from "vitest";
import { landedText } from "./story-file.ts";

const STORY = { proofs: [{ n: 1, evidence: "a.test.js", verdict: "validated" }], changedTests: {}, findings: [] };
const LANDED = { status: "done", run: "k3x9a2", checks: ["npm test"], changes: [{ path: "a.js", kind: "added" }] };

test("a story keeps its line ends and every line, and only its tasks are ticked", () => {
  const lines = [
    "# Story 1.1: A",
    "Status: ready-for-dev",
    "## Tasks",
    "- [ ] One",
    "  - [ ] Two",
    "```",
    "- [ ] Quoted",
    "```",
  ];
  const text = [...lines, "### File List", "- mine.js", "## Change Log", "- [ ] No task", ""].join("\r\n");

  const landed = landedText(STORY, { text, notes: "Status: blocked\n# Mine", guidance: [] }, LANDED);

  expect(landed).not.toMatch(/[^\r]\n/);
  expect(landed.split("\r\n").filter(Boolean)).toEqual([
    ...["# Story 1.1: A", "Status: done", "## Tasks", "- [x] One", "  - [x] Two", "```", "- [ ] Quoted", "```"],
    ...["### File List", "- mine.js", "- `a.js` (added)", "## Change Log", "- [ ] No task"],
    ...["## Completion Notes", "In the builder's words:", "> Status: blocked", "> # Mine"],
    ...["## Evidence", "Run k3x9a2 saw `npm test` pass on this commit.", "- AC 1: `a.test.js` (validated)"],
  ]);
});
