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
  ABOUT_THE_PLAN: { takes: "FR Coverage Map", refuses: "Rollout" },
};
