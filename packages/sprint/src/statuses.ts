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
  if (STORY_STATUSES.includes(written)) return written;
  const word = written
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, "-");
  // People add a full stop, a tick or a remark in brackets.
  const plain = /^[^a-z\d(]*([a-z]+(?:-[a-z]+){0,2})[^a-z\d(]*(?:\(.*)?$/.exec(word)?.[1] ?? word;
  return OLDER_WORDS.get(plain) ?? (STORY_STATUSES.includes(plain) ? plain : word);
}

/** Whether work on a story has begun. */
export function isStarted(status: string): boolean {
  return STORY_STATUSES.indexOf(status) > 0;
}

/** The statuses from which an epic moves to `in-progress`. */
export function isWaitingEpic(status: string): boolean {
  return status === "backlog" || status === "contexted";
}

/** However it is spelled, and with or without its reason. */
export function isBlockedStatus(status: unknown): boolean {
  return typeof status === "string" && /^\P{L}*blocked(?!\p{L})/iu.test(status);
}
