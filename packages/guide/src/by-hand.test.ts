import { expect, test } from "vitest";
import { gistOf, withoutRules } from "./by-hand.ts";

const topic = (title) => `### ${title}\n\nAsk about it.\nListen.\nNote it down.\n`;
const STEP = [
  "# Step 2: Rooms",
  "## EXECUTION RULES:\n\n- Stay in your role.\n\n### For this step\n\n- Do not look ahead.",
  "## STEP GOAL:\n\nList the rooms of the house.",
  "## Sequence",
  topic("1. Count the floors"),
  topic("2. Name each room"),
  "NEVER go on unasked.\n\n```markdown\n## SUCCESS METRICS\n\nNEVER a damp cellar\n```",
  "### 3. Present MENU OPTIONS\n\n[C] Continue",
  "## FAILURE MODES:\n\n- Guessing",
].join("\n\n");

test("the rules for a model go, and the task and its samples stay", () => {
  const text = withoutRules(STEP);
  expect(text).toMatch(/List the rooms.*Note it down.*## SUCCESS METRICS\n\nNEVER a damp cellar\n```$/s);
  expect(text).not.toMatch(/your role|look ahead|unasked|Continue|Guessing/);
});

test("a long step is its goal and its topics, and a short one is itself", () => {
  expect(gistOf(STEP)).toBe("List the rooms of the house.\n\n- Count the floors\n- Name each room");
  expect(gistOf("Draft the plan.")).toBe("Draft the plan.");
});
