export default {
  COMPLETE: { takes: "finalized", refuses: "incomplete" },
  LAST_STEP: { takes: "final-check", refuses: "finalists" },
  CLOSING_STEP: { takes: "polish", refuses: "requirements" },
  VERB: { takes: "create", refuses: "checklist" },
};
