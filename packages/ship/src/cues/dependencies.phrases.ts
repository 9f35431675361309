export default {
  DECLARES_NEEDS: {
    takes: ["**Prerequisites:** Story 1.2", "- Depends on 1.1", "#### Dependencies", "**Dependency**: None"],
    refuses: ["Dependencies are installed with pnpm", "*(Prerequisite AC: the code is clean)*"],
  },
  NEEDS_NOTHING: { takes: ["None (first story)", "—", "No dependencies"], refuses: ["Node 20", "Nonexistent pages"] },
  NOT_A_NEED: {
    takes: ["Must complete before Story 14.2", "required by 3.6", "Foundation for Story 3.2"],
    refuses: "Story 14.2, for its notes",
  },
  LEADS_TO_STORY: { takes: ["Stories ", "", "Requires "], refuses: ["Node ", "Python "] },
  JOINS_STORIES: { takes: [", ", " and "], refuses: " with Node " },
  SPANS_STORIES: { takes: ["–", " through Story "], refuses: " - needs " },
  NEEDS_EPIC: { takes: "Requires Epic 28 complete", refuses: "Epic 9 Story 9.2" },
};
