export default {
  TASKS_HEADING: {
    takes: ["Tasks / Subtasks", "3. Implementation Tasks", "Remaining tasks", "Review Follow-ups (AI)"],
    refuses: ["Taskbar notes", "Deferred Tasks"],
  },
  ONE_TASK_HEADING: { takes: "Task 2: Lay the table", refuses: "Tasks for 2 cooks" },
  OTHERS_BOXES: { takes: "Definition of Done", refuses: "Aufgaben" },
  REVIEW_HEADING: { takes: "Senior Developer Review (AI)", refuses: "Before the review" },
  FROM_REVIEW: { takes: "[AI-Review][High] Close the file", refuses: "Add a review page" },
  FILE_LIST_HEADING: { takes: "File List", refuses: "Sort the file list" },
  STATUS_LABEL: { takes: ["Status: done", "- **Status:** done", "| Status | done |"], refuses: "Status bar: green" },
  STATUS_WORDS: { takes: ["Ready for Dev", "in-progress"], refuses: "✅" },
};
