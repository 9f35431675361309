export default {
  CRITERIA: { takes: ["Acceptance Criteria", "ACs", "验收标准"], refuses: "Access control" },
  MORE_CRITERIA: {
    takes: ["Additional Acceptance Criteria", "Done when", "Edge cases"],
    refuses: ["Search criteria", "Edge cases are logged"],
  },
  NOTES_LABEL: { takes: "Technical Notes", refuses: "Errors" },
  REMARK: { takes: ["(see 1.3)", "— moved to 1.3"], refuses: "→ ten euros" },
  SPECIFIED: { takes: ["As a clerk", "**Given** a till"], refuses: "Assign a till" },
  OWN_STATEMENT: { takes: "As a clerk,\nI want a till", refuses: "As a rule, tills are shut" },
  STORY_PART: { takes: "Technical Notes", refuses: "Tasks for later" },
  ABOUT_THE_PLAN: {
    takes: "FR Coverage Map",
    refuses: ["Rollout", "Test Coverage", "Summary screen", "Depends on Epic 2"],
  },
  MAY_BE_THE_PLAN: { takes: "Validation", refuses: "Rollout" },
  CONTINUED: { takes: "Pay (continued)", refuses: "Continued payments" },
  NO_STORY_TITLE: { takes: "Epic Goal", refuses: "Close an account" },
  EPIC_LIST: { takes: ["Epic List", "2. Epics", "Overview of the epics"], refuses: ["Epic Dependencies", "Epic 2"] },
  GOAL_COLUMN: { takes: ["Goal", "User Value"], refuses: "Goals met" },
  TITLE_COLUMN: { takes: "Title", refuses: "Owner name" },
};
