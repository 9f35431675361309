export default {
  ONLY_JUDGES: {
    takes: ["validate my PRD", "please review it", "validation-report.md"],
    refuses: ["a tool to validate addresses", "review-rubric.md", "audit trails for banks"],
  },
};
