import { expect, test } from "vitest";
import { distinctFindings, placeOf } from "./findings.ts";
import { readFindings } from "./read-findings.ts";

const PATHS = ["src/sum.js", "Makefile"];
const read = (source, reply) => readFindings(source, reply, PATHS);
const outline = ({ findings }) => findings.map((finding) => `${finding.title} @${placeOf(finding)}`);
const EDGE = '{"location": "sum.js:4-6", "trigger_condition": "Empty list", "guard_snippet": "if (x) { y(\\"}\\") }"}';

test.each([
  "# Review\r\n\r\n- **No guard** (`src/sum.js:4`): throws.\r\n  - more\r\n- **No tests**: see Makefile:2\r\n",
  "## High\n1. No guard\n   At b/src/sum.js:4.\n```\n- not an item\n```\n## Low\n2. No tests\n- Location: Makefile:2",
  "# Review\n### 1. No guard\n- In src/sum.js#L4\n### Finding 2: No tests\nMakefile:2",
  "# Review\n## No guard\n- **Location:** sum.js:4\n## No tests\n- **Evidence:** (Makefile:2)",
])("reads a list: %j", (reply) => {
  expect(outline(read("blind", reply))).toEqual(["No guard @src/sum.js:4", "No tests @Makefile:2"]);
});

test.each([
  [`\`\`\`json\n[${EDGE}]\n\`\`\``, undefined],
  [`{"findings": [${EDGE}]}`, undefined],
  [`Here you are:\n[${EDGE},]\nThat is all.`, "parts"],
  ["- Empty list\n  src/sum.js:4", "parts"],
])("reads edge cases, and says when it had to salvage them: %j", (reply, salvaged) => {
  const layer = read("edge", reply);
  expect([outline(layer), layer.salvaged]).toEqual([["Empty list @src/sum.js:4"], salvaged]);
});

test("keeps the element at which a reply broke off", () => {
  const { findings } = read("edge", `[${EDGE}, {"location": "src/sum.js:9", "trigger_condition": "Overfl`);
  expect(findings.map(placeOf)).toEqual(["src/sum.js:4", "src/sum.js:9"]);
  expect(findings[1].detail).toContain("Overfl");
});

test.each(["No findings.", "[ ]", "I looked.\n```json\n[]\n```", "- None", "# Review\n\n**No issues found.**"])(
  "takes %j for an honest result",
  (reply) => {
    for (const source of ["blind", "edge"]) expect(read(source, reply)).toEqual({ source, findings: [] });
  },
);

test.each(["No findings, except that it crashes.", "It returns [] for a null.", '["It crashes"]', "null"])(
  "does not take %j for one",
  (reply) => {
    expect(read("edge", reply)).toMatchObject({ findings: [{}], salvaged: "prose" });
  },
);

test("joins a repeat, but not the same words about another place", () => {
  const blind = read("blind", "- **Empty list**: it throws.\n- **No guard** (src/sum.js:40)");
  const auditor = read("auditor", "- **No guard** (src/sum.js:90)");
  expect(distinctFindings([blind, read("edge", `[${EDGE}]`), auditor])).toMatchObject([
    { id: 1, sources: ["blind", "edge"], location: { line: 4 }, also: [{ detail: "it throws." }] },
    { id: 2, sources: ["blind"] },
    { id: 3, sources: ["auditor"] },
  ]);
});
