import { expect, test } from "vitest";
import { readBuilt, readFindings } from "./read-answers.ts";

test("a builder's fields may come as the last JSON block of its text", () => {
  const text =
    'I ran:\n\n```sh\nnpm test\n```\n\n```json\n{"evidence": {"AC1": "a.js", "2": ["b.js", "c.js"], "3": 7}, "changedTests": {"t.js": " "}}\n```';

  expect(readBuilt({ text })).toEqual({
    notes: "I ran:\n\n```sh\nnpm test\n```",
    evidence: { 1: "a.js", 2: "b.js" },
    changedTests: {},
  });
});

test("a question with no evidence is a halt", () => {
  expect(readBuilt({ text: "Which key?", question: true }).halt).toBe("Which key?");
  expect(readBuilt({ text: "More?", question: true, evidence: { 1: "a.js" } }).halt).toBeUndefined();
});

test.each([
  [
    { text: 'So: {"findings": [{"severity": "Blocker", "text": "Lost."}]}' },
    [{ severity: "high", file: "", text: "Lost." }],
  ],
  [
    { text: "No findings.", findings: [{ severity: "nit", file: "a", line: "3", text: "Odd." }] },
    [{ severity: "low", file: "a", line: 3, text: "Odd." }],
  ],
  [{ text: "No findings." }, []],
  [{ text: '```json\n{"findings": [{"severity": "high", "te' }, undefined],
  [{ text: "No findings in a.js, but b.js loses data." }, undefined],
])("the review %j", (answer, findings) => {
  expect(readFindings(answer)).toEqual(findings);
});
