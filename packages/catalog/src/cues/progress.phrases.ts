export default {
  COMPLETE: {
    takes: [
      "finalized",
      "Implementation Complete",
      "COMPLETE ✅",
      "done (2026-03-01)",
      "ready-for-dev",
      "superseded",
      "Approved by Ann",
      "complete, 2026-03-01",
    ],
    refuses: ["incomplete", "final-review", "step 3 complete", "complete-draft"],
  },
  UNDER_WAY: { takes: ["in-progress", "IN_PROGRESS"], refuses: ["draft", "wiped"] },
  CLOSING_SECTION: {
    takes: ["Session Complete", "✅ Workflow Completed!", "Architecture Completion Summary"],
    refuses: [
      "Step 3 Complete",
      "Complete Project Structure",
      "Tasks to Complete",
      "Completion Criteria",
      "Order Completion",
    ],
  },
  LAST_WORDS: { takes: ["9. Research Conclusion", "Session Summary and Insights"], refuses: "Executive Summary" },
  CLOSING_EVENT: {
    takes: "- (event) brief finalized and shared",
    refuses: ["- (event) discovery complete", "- (decision) loans are closed on return"],
  },
  RESUMES: { takes: "offer to resume it", refuses: "presume nothing" },
  MARKS_THE_END: {
    takes: ["set `status: final`", "any whose `status` is not `complete`"],
    refuses: '"status": "complete"',
  },
  LAST_STEP: { takes: "final-check", refuses: "finalists" },
  CLOSING_STEP: { takes: "polish", refuses: "requirements" },
  COMMON_STEP: { takes: ["init", "discovery"], refuses: "core-experience" },
  VERB: { takes: "create", refuses: "checklist" },
  COMMON_WORD: { takes: "design", refuses: "lore" },
  REVISES: { takes: ["edit-prd", "gds-validate-gdd"], refuses: "create-credits" },
  ASIDE: { takes: "review-rubric", refuses: "reviewers-guide" },
};
