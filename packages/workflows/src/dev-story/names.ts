/** Stored runs hold these names. */
export const DEV_STORY = {
  start: "dev-story.start",
  guard: "dev-story.guard",
  count: "dev-story.count-tasks",
  check: "dev-story.check",
  handOver: "dev-story.hand-over",
  close: "dev-story.close",
} as const;
