export default {
  LAYER_TABLE: {
    takes: "Run {workflow.review_layers} now",
    refuses: "{workflow.layers_file}",
    captures: ["workflow.review_layers"],
  },
  LISTED_REVIEWER: {
    takes: ["- **Skeptic** — gets the diff", "  - **Auditor** (only if full) -- gets more"],
    refuses: "- **Note**: be kind",
  },
  IN_FRESH_CONTEXT: {
    takes: ["Start two subagents", "each without conversation context"],
    refuses: "Ask the travel agent",
  },
  BRIEFS_REVIEWER: { takes: "gets {diff_output} only", refuses: "a finding that needs a small diff" },
  REVIEW_SKILL: { takes: "Use the `team-review-safety` skill", refuses: "Use the `team-help` skill" },
  LAUNCHES: {
    takes: "Start a fresh subagent with this:\nLook hard.",
    refuses: "Run the linter, as a subagent would:\nlint",
  },
  NO_ACCESS: { takes: "No spec, no project access.", refuses: "It has project access." },
  CONDITION_LEAD: { takes: "Only when there is a spec", refuses: "There is only one spec" },
  MAKES_DIFF: { takes: "3. Write the diff to a file", refuses: "3. Read the diff" },
  INVOKE_TITLE: { takes: "2. Invoke the hostile review", refuses: "Review the findings" },
};
