export default {
  TASKS_REMAIN: { takes: ["more tasks remain", "open tasks are left"], refuses: "no tasks remain" },
  NO_TASKS_REMAIN: { takes: ["no open tasks", "all tasks are done"], refuses: "no tasks mention tests" },
  REVIEW_IS_THERE: {
    takes: ['"Senior Developer Review" section does not exist'],
    refuses: "Security Review section exists",
    captures: ["not"],
  },
  RULED_OUT: { takes: "story file is inaccessible", refuses: "any test is incomplete" },
  ON_THE_BOOKS: { takes: "{{sprint_status}} is there", refuses: "the build status is red" },
  MOVES_TO_REVIEW: { takes: "Set the story's status to review.", refuses: "Set the ticket's status to review" },
  KEEPS_BOOKS: {
    takes: ["Update last_updated", "Read {sprint_status} from top to bottom"],
    refuses: ["Post the sprint status to the team's channel", "Diff against baseline_commit"],
  },
  FINDS_PLACE: { takes: "Identify first incomplete task", refuses: "Identify the riskiest task" },
  ASKS_IF_FRESH: {
    takes: "**Critical:** Determine if this is a fresh start",
    refuses: "Critical: Determine if this is a fresh start\n\nWear gloves",
  },
  NAMES_A_VALUE: { takes: ["{{count}} > 3", "docs/plan.md exists"], refuses: "the oven is missing" },
  ANNOUNCES_START: { takes: "**Starting fresh**", refuses: "Keep the context loaded" },
};
