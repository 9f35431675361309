import { InputError } from "@stepwright/parser";
import { STORY_STATUSES } from "../statuses.ts";
import { type Entry, readTracker, type Tracker } from "./read-tracker.ts";

/** What a change to the tracker took away, each in a few words. Added rows and raised statuses are no loss. */
export function lossesIn(before: Tracker, text: string | undefined): string[] {
  const after = readIfWhole(text, before.file);
  if (!after) return [text === undefined ? "the tracker was deleted" : "the tracker can no longer be read"];
  const rows = rowsOf(after);
  return [
    ...before.entries.flatMap((entry) => {
      const now = rows.get(entry.key);
      if (!now) return `${entry.key} was removed`;
      return isLower(now, entry) ? `${entry.key} went from ${entry.value} to ${now.value || "nothing"}` : [];
    }),
    ...lostComments(before, after).map(({ comment }) => `the comment "${comment}" was removed`),
  ];
}

/** The changed tracker with its losses put back, and all that it gained kept. */
export function restoreLosses(before: Tracker, text: string | undefined): string {
  const after = readIfWhole(text, before.file);
  if (!after) return before.lines.join("");
  const rows = rowsOf(after);
  const lineEnd = /\r\n|\r|\n/.exec(after.lines[0] ?? "")?.[0] ?? "\n";
  const bare = (line = ""): string => line.replace(/[\r\n]+$/, "");
  const lines = after.lines.map((line) => [bare(line)]);
  const top: string[] = [];
  const oldFields = new Map([...before.header, before.section, ...before.entries].map((field) => [field.index, field]));
  const newFields = new Map([...after.header, after.section, ...after.entries].map((field) => [field.key, field]));
  const comments = new Map(lostComments(before, after).map(({ index, comment }) => [index, comment]));

  // A lost line goes back after the last line before it that is still there.
  let anchor = top;
  before.lines.forEach((line, index) => {
    const key = oldFields.get(index)?.key;
    const kept = key === undefined ? undefined : newFields.get(key);
    const entry = before.entries.find((candidate) => candidate.index === index);
    if (!kept) {
      if (entry || comments.has(index)) anchor.push(bare(line));
      return;
    }
    anchor = lines[kept.index] ?? top;
    const now = rows.get(kept.key);
    if (entry && now && isLower(now, entry)) anchor[0] = bare(line);
    else if (comments.has(index)) anchor[0] += ` ${comments.get(index)}`;
  });
  return [...top, ...lines.flat()].map((line) => line + lineEnd).join("");
}

function readIfWhole(text: string | undefined, file: string): Tracker | undefined {
  try {
    return text === undefined ? undefined : readTracker(text, file);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function rowsOf({ entries }: Tracker): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.key, entry]));
}

/** A status that the team invented has no rank, so only falling back to the backlog lowers it. */
function isLower(now: Entry, old: Entry): boolean {
  if (now.status === old.status || /retro/i.test(old.key)) return false;
  const [from, to] = [STORY_STATUSES.indexOf(old.status), STORY_STATUSES.indexOf(now.status)];
  return now.status === "" || to === 0 || (to >= 0 && to < from);
}

function lostComments(before: Tracker, after: Tracker): { index: number; comment: string }[] {
  const text = after.lines.join("");
  return before.lines.flatMap((line, index) => {
    const comment = /(?:^|[ \t])(#.*)/.exec(line)?.[1]?.trimEnd();
    // The dates are meant to change, and some trackers repeat them in a comment.
    return comment && !text.includes(comment) && !/last_updated|generated:/.test(line) ? { index, comment } : [];
  });
}
