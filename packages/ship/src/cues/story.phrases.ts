export default {
  CRITERIA_HEADING: { takes: "Acceptance Criteria (from the epic)", refuses: "Notes on acceptance criteria" },
  BUILDERS_WORDS: { takes: ["Dev Agent Record", "Previous Story Intelligence"], refuses: "Dev Notes" },
  DROPPED: { takes: ["deferred", "cancelled-(see-2.4)", "wont-do"], refuses: ["blocked", "todo", "not-deferred"] },
};
