export default {
  HEADS_RULES: {
    takes: ["MANDATORY EXECUTION RULES:", "4. Present MENU OPTIONS", "Context boundaries"],
    refuses: ["Business rules", "2. Plan the next steps"],
  },
  HEADS_VERDICT: { takes: ["SUCCESS METRICS:", "FAILURE MODES:"], refuses: "Success Metrics" },
  KEEPS_ORDER: { takes: ["- NEVER guess", "Add 3 to stepsCompleted"], refuses: "Ask what the product must never do" },
  HEADS_GOAL: { takes: "STEP GOAL:", refuses: "Goals of the business" },
};
