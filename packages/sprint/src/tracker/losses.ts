import { groupBy, InputError } from "@stepwright/parser";
import { STORY_STATUSES } from "../statuses.ts";
import { type Entry, readTracker, type Tracker } from "./read-tracker.ts";
import { withValues } from "./set-values.ts";
import { faultIn } from "./warnings.ts";

/** What a change to the tracker took away, each in a few words. Added rows and raised statuses are no loss. */
export function lossesIn(before: Tracker, text: string | undefined): string[] {
  const after = readIfWhole(text, before.file);
  if (!after) return [text === undefined ? "the tracker was deleted" : "the tracker can no longer be read"];
  return [
    ...[...counterparts(before, after)].flatMap(([entry, now]) => {
      if (!now) return `${entry.key} was removed`;
      return isLower(now, entry) ? `${entry.key} went from ${entry.value} to ${now.value || "nothing"}` : [];
    }),
    ...[...lostComments(before, after).values()].map((comment) => `the comment "${comment}" was removed`),
  ];
}

/** The changed tracker with its losses put back, and all that it gained kept. Where both cannot be had, the old one. */
export function restoreLosses(before: Tracker, text: string | undefined): string {
  const after = readIfWhole(text, before.file);
  const merged = after && unlessRefused(() => readTracker(withLostLines(before, raised(before, after)), before.file));
  const isWhole = merged && [...counterparts(before, merged)].every(([entry, now]) => now && !isLower(now, entry));
  const isSound = isWhole && (!faultIn(merged) || faultIn(before) || faultIn(after));
  return (isSound ? merged : before).lines.join("");
}

function raised(before: Tracker, after: Tracker): Tracker {
  const lowered = [...counterparts(before, after)].flatMap(([entry, now]) =>
    now && isLower(now, entry) ? [[now, entry.value] as const] : [],
  );
  return withValues(
    after,
    Array.from(new Map(lowered), ([field, value]) => ({ field, value })),
  );
}

function withLostLines(before: Tracker, after: Tracker): string {
  const bare = (line = ""): string => line.replace(/\r?\n$|\r$/, "");
  const lines = after.lines.map((line) => [bare(line)]);
  const top: string[] = [];
  const rows = new Map([...counterparts(before, after)].map(([entry, now]) => [entry.firstIndex, { entry, now }]));
  const newFields = new Map([...after.header, after.section].map((field) => [field.key.toLowerCase(), field.index]));
  const moved = new Map(
    [...before.header, before.section].map(({ key, index }) => [index, newFields.get(key.toLowerCase())]),
  );
  const comments = lostComments(before, after);
  const indent = /^\s*/.exec(after.lines[after.entries[0]?.firstIndex ?? -1] ?? "")?.[0];
  const addComment = (to: string[], index: number): void => {
    if (comments.has(index)) to[0] += ` ${comments.get(index)}`;
  };

  // A lost line goes back after the last line before it that is still there, and a lost row among the rows.
  let anchor = top;
  let rowAnchor = lines[after.section.index] ?? top;
  for (let index = 0; index < before.lines.length; index++) {
    const { entry, now } = rows.get(index) ?? {};
    const field = lines[moved.get(index) ?? -1];
    if (entry && now) {
      addComment(lines[now.firstIndex] ?? top, index);
      anchor = lines[now.lastIndex] ?? top;
      rowAnchor = anchor;
    } else if (entry) {
      const block = before.lines.slice(index, entry.lastIndex + 1).map(bare);
      const own = block[0]?.search(/\S/);
      for (const line of block) rowAnchor.push(indent && !entry.nesting ? indent + line.slice(own) : line);
      if (after.section.value) (lines[after.section.index] ?? top)[0] = bare(before.lines[before.section.index]);
      anchor = rowAnchor;
      index += block.length - 1;
    } else if (field) {
      anchor = field;
      addComment(field, index);
    } else if (comments.has(index)) {
      const line = bare(before.lines[index]);
      anchor.push(line.trimStart().startsWith("#") ? line : (comments.get(index) ?? ""));
    }
  }

  const lineEnd = /\r\n|\r|\n/.exec(after.lines[0] ?? "")?.[0] ?? "\n";
  const ending = (index: number): string => after.lines[index]?.slice(bare(after.lines[index]).length) ?? "";
  return [
    ...top.map((line) => line + lineEnd),
    ...lines.map((own, index) => own.join(ending(index) || lineEnd) + ending(index)),
  ].join("");
}

/** Undefined for a tracker that is missing or cannot be read. */
export function readIfWhole(text: string | undefined, file: string): Tracker | undefined {
  return text === undefined ? undefined : unlessRefused(() => readTracker(text, file));
}

function unlessRefused<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Each row with what became of it. Rows that share a key are paired in order, and the rest with the last. */
function counterparts(before: Tracker, after: Tracker): Map<Entry, Entry | undefined> {
  const byKey = groupBy(after.entries, ({ key }) => key);
  const taken = new Map<string, number>();
  return new Map(
    before.entries.map((entry) => {
      const turn = taken.get(entry.key) ?? 0;
      taken.set(entry.key, turn + 1);
      const rows = byKey.get(entry.key);
      return [entry, rows?.[turn] ?? rows?.at(-1)];
    }),
  );
}

/** A status that the team invented has no rank, so only falling back to the backlog lowers it. */
function isLower(now: Entry, old: Entry): boolean {
  if (now.status === old.status || now.isImplied || old.isImplied || /retro/i.test(old.key)) return false;
  const [from, to] = [STORY_STATUSES.indexOf(old.status), STORY_STATUSES.indexOf(now.status)];
  return now.status === "" || to === 0 || (to >= 0 && to < from);
}

/** By the index of their lines. */
function lostComments(before: Tracker, after: Tracker): Map<number, string> {
  const commentsOn = (line: string): string[] =>
    line.includes("#")
      ? line.split(/(?:^|[ \t])(?=#)/).flatMap((piece) => (piece.startsWith("#") ? piece.trimEnd() : []))
      : [];
  const kept = new Set(after.lines.flatMap(commentsOn));
  const text = after.lines.join("");
  // A comment that was added to is not lost. Only so many are searched for, since each search reads the whole text.
  let searches = 0;
  const isKept = (comment: string): boolean => kept.has(comment) || (++searches <= 200 && text.includes(comment));
  const lost = new Map<number, string>();
  before.lines.forEach((line, index) => {
    // The dates are meant to change, and some trackers repeat them in a comment.
    if (commentsOn(line).every(isKept) || /last_updated|generated:/.test(line)) return;
    lost.set(index, line.slice(line.search(/(?<=^|[ \t])#/)).trimEnd());
  });
  return lost;
}
