import { calling } from "../executors/support/model-server.mjs";

const PRD = `---
status: final
---
# Tipjar: requirements

## Goal

Friends split a restaurant bill without arithmetic.

## Functional Requirements

- FR1: A diner can split a bill evenly, and no cent is lost.
- FR2: A diner can add a tip as a percentage.
`;

const ARCHITECTURE = `---
status: final
---
# Tipjar: architecture

## Structure

A Node library with no dependencies. Code lies in \`src/\`, and tests for \`node --test\` in \`test/\`.

## Money

A bill is a whole number of cents.
`;

const EPICS = `## Epic 1: Settle a bill

### Story 1.1: Split a bill

As a diner, I want to split a bill evenly, so that we each know what to pay.

**Acceptance Criteria:**

**Given** a bill of 1000 cents and three diners
**When** I split it
**Then** the shares are 334, 333 and 333 (FR1)

### Story 1.2: Add a tip

As a diner, I want to add a tip, so that the waiter gets it.

**Acceptance Criteria:**

**Given** a bill of 1000 cents
**When** I add 15 percent
**Then** it is 1150 (FR2)
`;

const CODE = `export function split(cents, diners) {
  return Array.from({ length: diners }, (_, n) => Math.floor(cents / diners) + (n < cents % diners ? 1 : 0));
}
`;

const TEST = `import assert from "node:assert";
import test from "node:test";
import { split } from "../src/split.mjs";

test("no cent is lost", () => assert.deepEqual(split(1000, 3), [334, 333, 333]));
`;

const document = (name, text) =>
  `Here it is.\n<set name="outputFile">_bmad-output/planning-artifacts/${name}</set>\n<draft>\n${text}</draft>`;
const write = (path, content) => calling("write_file", { path, content });

const slots = (values) =>
  Object.entries(values)
    .map(([name, text]) => `<slot name="${name}">${text}</slot>`)
    .join("");

/** By the first word of each step's title. */
const EPIC_STEPS = {
  Validate: `The PRD has two requirements.${slots({
    fr_list: "FR1: Split a bill evenly.\nFR2: Add a tip.",
    nfr_list: "None.",
    additional_requirements: "Money is in whole cents.",
    ux_design_requirements: "None.",
  })}`,
  Design: `One epic is enough.${slots({
    requirements_coverage_map: "FR1, FR2: Epic 1",
    epics_list: "### Epic 1: Settle a bill\n\nDiners split a bill and add a tip.",
  })}`,
  Generate: `It has two stories.<draft>\n${EPICS}</draft>`,
  Final: "Each requirement has a story.",
};

/** What stands in for a model on the walk: fixed plans, and fixed code for the first story. */
export function walkScript({ prompt, body }) {
  const turn = body.messages.filter(({ role }) => role === "assistant").length;
  return turnsFor(prompt)[turn] ?? "Done.";
}

function turnsFor(prompt) {
  if (prompt.includes("# Review of story")) return ['```json\n{ "findings": [] }\n```'];
  if (prompt.includes("# Build story 1.1")) {
    const handIn = 'Built.\n\n```json\n{ "evidence": { "1": "test/split.test.mjs" } }\n```';
    return [write("src/split.mjs", CODE), write("test/split.test.mjs", TEST), handIn];
  }
  const [, workflow] = /^# Workflow: (\S+)/m.exec(prompt);
  if (workflow === "prd" && !prompt.includes("dialogue so far")) return ["<ask>What do you want to build?</ask>"];
  if (workflow === "prd") return [document("prds/prd-tipjar-2026-01-05/prd.md", PRD)];
  if (workflow === "architecture")
    return [document("architecture/architecture-tipjar-2026-01-05/ARCHITECTURE-SPINE.md", ARCHITECTURE)];
  const [, step] = /^## Your task: (\w+)/m.exec(prompt);
  return [EPIC_STEPS[step]];
}
