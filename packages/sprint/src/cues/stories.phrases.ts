export default {
  PREREQUISITES: { takes: ["**Prerequisites:** Story 1.1", "- Depends on: 2.3"], refuses: "The dependency is pinned" },
  BUILDS_ON: { takes: "the store from Story 2.2", refuses: "Story 2.5 will add paging" },
  COMPLETION_NOTES: { takes: "Completion Notes List", refuses: "Tab completion notes" },
  REVIEW_NOTES: { takes: "Senior Developer Review (AI)", refuses: "Preview pane" },
  LESSONS: { takes: ["Lessons Learned", "Key Insights"], refuses: "Lesson planner" },
  WORK_LOG: { takes: "Debug Log References", refuses: "The debug log viewer" },
  INHERITED: {
    takes: ["Learnings from Previous Story", "Lessons from Story 1.1", "Epic 1 Action Item Follow-Through"],
    refuses: ["Lessons for the next story", "Lessons from the review"],
  },
  FILE_LIST: { takes: ["File List", "Files Changed"], refuses: "Files to create" },
  NOT_FOR_THIS_STORY: {
    takes: ["Do not build `Relay` here", "But no `Invoice` is created", "`Relay` belongs to Story 2.3"],
    refuses: ["`Note` is created", "`Relay` comes in two parts"],
  },
  FOR_EACH_STORY: { takes: "Add a test to every story of Epic 2", refuses: "Add a test to Story 2.2" },
  FORMALITY: { takes: "**Reviewer:** Ada", refuses: "Dates are stored in UTC" },
  NOTHING_TO_NOTE: { takes: "- None.", refuses: "- Nonetheless, it retries" },
  NEXT_ACTIONS: {
    takes: ["Action Items for Epic 3", "Before we start Epic 2"],
    refuses: ["What went well", "Before and after"],
  },
  SETTLED: {
    takes: [
      "- ~~Cache the rates~~",
      "- [x] Cache the rates",
      "| Cache | ✅ Applied |",
      "| 2 | Cache | Ana | Done |",
      "- Cache the rates (resolved in 2.3)",
      "- **DONE:** Cache",
    ],
    refuses: [
      "- Closed accounts still earn interest",
      "- The fixed fee is not shown",
      "| 2 | Fixed fees | Open |",
      "- [ ] Nothing is done on retry",
    ],
  },
  MEANT_FOR: { takes: "Document it before Story 3.1", refuses: "Found in Story 3.1" },
  TECHNICAL_DEMANDS: { takes: "Additional Requirements", refuses: "Functional Requirements" },
  RULES_FOR_ALL: { takes: ["Definition of Done", "Rules for all stories"], refuses: "Additional Requirements" },
  RULE_FOR_ALL: {
    takes: ["Every story must ship with a migration.", "These limits apply to all stories."],
    refuses: "All stories are estimated in points.",
  },
};
