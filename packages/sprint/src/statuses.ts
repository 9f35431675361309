/** A story's statuses, in the order that it goes through them. */
export const STORY_STATUSES = ["backlog", "ready-for-dev", "in-progress", "review", "done"];

const OLDER_WORDS = new Map([
  ["drafted", "ready-for-dev"],
  ["ready-for-review", "review"],
  ["completed", "done"],
  ["complete", "done"],
]);

/** A status in today's words. One that a team has invented stays as it is, in lower case. */
export function readStatus(written: string): string {
  const word = written
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, "-");
  return OLDER_WORDS.get(word) ?? word;
}

/** Whether work on a story has begun. */
export function isStarted(status: string): boolean {
  return STORY_STATUSES.indexOf(status) > 0;
}

/** The statuses from which an epic moves to `in-progress`. */
export function isWaitingEpic(status: string): boolean {
  return status === "backlog" || status === "contexted";
}
