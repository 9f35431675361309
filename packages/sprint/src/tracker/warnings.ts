import { closestName, count, listSome, yamlFault } from "@stepwright/parser";
import { readEpicKey, readKey } from "../ids.ts";
import { readStatus, STORY_STATUSES } from "../statuses.ts";
import type { Entry, Tracker } from "./read-tracker.ts";

const PLAIN_ROW = /^( +)\w[\w.-]{0,200}: [a-z-]+\r?\n/;
/** What teams write on purpose for a story that is not to be picked up. */
const SET_ASIDE =
  /^\W*(?:cancell?ed|deferred|blocked|skipped|dropped|removed|moved|merged|split|superseded|descoped|obsolete|deprecated|archived|abandoned|parked|paused|postponed|on-hold|optional|won'?t-(?:do|fix))\b/;
const MOST_NAMED = 5;

/** The first thing that keeps a tracker from being YAML. */
export function faultIn({ lines, entries }: Tracker): { reason: string; line: number } | undefined {
  const seen = new Set<string>();
  const repeated = entries.find(({ key, nesting }) => !nesting && seen.size === seen.add(key).size);
  // Plain rows that follow one another at one depth are valid, and most of a tracker.
  const depths = lines.map((line) => PLAIN_ROW.exec(line)?.[1]);
  const telling = lines.map((line, index) => (depths[index] && depths[index] === depths[index - 1] ? "\n" : line));
  return (
    yamlFault(telling.join("").replace(/\r(?!\n)/g, "\n")) ??
    (repeated && { reason: `${repeated.key} is there twice`, line: repeated.firstIndex + 1 })
  );
}

/** Other tools read the tracker as YAML, so the person should hear when they would not be able to. */
export function yamlWarnings(tracker: Tracker): string[] {
  const fault = faultIn(tracker);
  if (!fault) return [];
  const cause = /: +\{/.test(tracker.lines[fault.line - 1] ?? "") ? "put the value in quotes" : fault.reason;
  return [`${tracker.file}:${fault.line} is not valid YAML (${cause}); the tracker was read line by line.`];
}

/** Whether a story is passed over because its status is empty, mistyped, or a word that says nothing to us. */
export function hasUnreadStatus({ key, status }: Entry): boolean {
  return !STORY_STATUSES.includes(status) && !SET_ASIDE.test(status) && readKey(key).length > 0;
}

/** The rows that would otherwise be passed over without a word. */
export function statusWarnings(tracker: Tracker): string[] {
  return [...unreadStatuses(tracker), ...unreadRows(tracker)];
}

function unreadStatuses({ file, entries }: Tracker): string[] {
  const unread = entries.filter(hasUnreadStatus);
  const warnings = unread.slice(0, MOST_NAMED).map(({ key, value, status, index }) => {
    const guess = status && closestName(status, STORY_STATUSES);
    const remedy = guess ? `did you mean ${guess}?` : `give it one of ${STORY_STATUSES.join(", ")}.`;
    return `${file}:${index + 1}: ${key} has ${value ? `the unknown status "${value}"` : "no status"}, so it is passed over; ${remedy}`;
  });
  const more = unread.slice(MOST_NAMED).map(({ key }) => key);
  return more.length > 0
    ? [...warnings, `${file}: so are ${count(more.length, "more story", "more stories")}: ${listSome(more)}.`]
    : warnings;
}

function unreadRows({ file, lines, entries }: Tracker): string[] {
  const first = new Map(entries.toReversed().map(({ key, status }) => [key, status]));
  const say = (rows: readonly Row[], what: string): string[] =>
    rows[0] ? [`${file}:${rows[0].index + 1}: ${listSome(rows.map(({ key }) => key))}: ${what}`] : [];
  const differs = ({ key, status }: Row): boolean => first.get(key) !== status;
  const unnumbered = entries.filter(
    ({ key, status }) => status === "backlog" && !readEpicKey(key) && readKey(key).length === 0,
  );
  return [
    ...say(entries.filter(differs), "an earlier row of the same key has another status; keep one of them."),
    ...say(rowsOutside(lines).filter(differs), "only rows under `development_status:` count; move it there."),
    ...say(unnumbered, "a row with no story's number is passed over; give it a key like 1-2-name."),
  ];
}

type Row = Pick<Entry, "key" | "status" | "index">;

/** Stories with a status under another top-level key, such as a second sprint's. */
function rowsOutside(lines: readonly string[]): Row[] {
  let isInside = false;
  return lines.flatMap((line, index) => {
    if (/^["']?\w/.test(line)) isInside = /^["']?development_status["']?\s*:/i.test(line);
    const [, key = "", value = ""] =
      (!isInside && /^[\s-]*["']?(\w[\w.-]*)["']?: +["']?([\w-]+)["']?\s*(?:#|$)/.exec(line)) || [];
    const status = readStatus(value);
    return STORY_STATUSES.includes(status) && readKey(key).length > 0 ? { key, status, index } : [];
  });
}
