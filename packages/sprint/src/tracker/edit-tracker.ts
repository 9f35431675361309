import { naturalOrder } from "@stepwright/parser";
import { canonicalId, readKey } from "../ids.ts";
import { findEpicRow, storyRowsOf } from "./epic-rows.ts";
import type { Entry, Field, Tracker } from "./read-tracker.ts";

export interface NewRow {
  key: string;
  status: string;
}

/** An epic's rows that the tracker lacks. `id` is the number that the tracker knows it by. */
export interface EpicAddition {
  id: string;
  title: string;
  epic?: NewRow;
  stories: NewRow[];
  retrospective?: NewRow;
}

export interface TrackerEdit {
  statuses: { entry: Entry; status: string }[];
  additions: EpicAddition[];
}

/** The tracker's text with the edit made and `last_updated` set. Every other byte stays, and all of them if it is empty. */
export function editTracker(tracker: Tracker, { statuses, additions }: TrackerEdit, today: string): string {
  const lines = [...tracker.lines];
  if (statuses.length === 0 && additions.length === 0) return lines.join("");

  const setValue = (field: Field, value: string): void => {
    lines[field.index] = withValue(lines[field.index] ?? "", field, value);
  };
  const after = new Map<number, string[]>();
  const insert = (index: number, rows: string[]): void => {
    const block = after.get(index) ?? [];
    for (const row of rows) block.push(row);
    after.set(index, block);
  };

  for (const { entry, status } of statuses) setValue(entry, status);
  if (tracker.section.value !== "" && additions.length > 0) setValue(tracker.section, "");
  const firstRow = lines.find((line, index) => index > tracker.section.index && /^[ \t]+[^\s#]/.test(line));
  const indent = (tracker.entries.length > 0 && /^[ \t]+/.exec(firstRow ?? "")?.[0]) || "  ";
  for (const addition of additions) placeRows(tracker, addition, indent, insert);

  const updated = tracker.header.find((field) => field.key === "last_updated");
  const generated = tracker.header.find((field) => field.key === "generated");
  if (updated) setValue(updated, inFormOf(updated.value, today));
  else insert(generated?.index ?? tracker.section.index - 1, [`last_updated: ${today.slice(0, 10)}`]);

  const lineEnd = /\r\n|\r|\n/.exec(lines[0] ?? "")?.[0] ?? "\n";
  const block = (index: number): string => (after.get(index) ?? []).map((row) => row + lineEnd).join("");
  const joined = lines.map((line, index) =>
    /[\r\n]$/.test(line) ? line + block(index) : line + (lineEnd + block(index)).slice(0, -lineEnd.length),
  );
  return block(-1) + joined.join("");
}

/** A field's line with another value, and its quotes and comment as they were. */
export function withValue(line: string, field: Field, value: string): string {
  const lead = line.slice(0, field.valueStart);
  const rest = line.slice(field.valueStart + field.value.length);
  return `${lead}${lead.endsWith(":") && value ? " " : ""}${value}${rest.startsWith("#") ? " " : ""}${rest}`;
}

/** `now` is a local ISO time. The old value keeps its precision, and any remark after it. */
function inFormOf(old: string, now: string): string {
  const [stamp, separator, time = "", zone] =
    /^\d{4}-\d\d-\d\d(?:([T ])(\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(Z|[+-]\d\d:?\d\d)?)?/.exec(old) ?? [];
  if (!stamp) return now.slice(0, 10);
  const clock = separator ? separator + now.slice(11, 11 + time.length) + (zone ? now.slice(19) : "") : "";
  return now.slice(0, 10) + clock + old.slice(stamp.length);
}

function placeRows(
  tracker: Tracker,
  addition: EpicAddition,
  indent: string,
  insert: (index: number, rows: string[]) => void,
): void {
  const { entries, section } = tracker;
  const row = ({ key, status }: NewRow): string => `${indent}${key}: ${status}`;
  const endOf = (entry: Entry): number => lastLineOf(tracker, entry);
  const epicRow = findEpicRow(tracker, addition.id);
  const stories = storyRowsOf(tracker, addition.id);
  const [first] = [...(epicRow ? [epicRow] : []), ...stories];

  if (!first) {
    const last = entries.at(-1);
    // YAML allows no control character even in a comment, and some readers end a line at a separator.
    const title = addition.title.replace(/[\p{Cc}\p{Zl}\p{Zp}\ufffe\uffff]+/gu, " ").trim();
    const comment = `${indent}# Epic ${addition.id}${title && `: ${title}`}`;
    const rows = [addition.epic, ...addition.stories, addition.retrospective].flatMap((added) =>
      added ? row(added) : [],
    );
    insert(last ? endOf(last) : section.index, ["", comment, ...rows]);
    return;
  }
  if (addition.epic) insert(first.firstIndex - 1, [row(addition.epic)]);
  const orders = stories.map(({ key }) => orderOf(key));
  for (const story of addition.stories) {
    const own = orderOf(story.key);
    const before = stories[orders.findLastIndex((order) => naturalOrder(order, own) <= 0)] ?? epicRow;
    insert(before ? endOf(before) : first.firstIndex - 1, [row(story)]);
  }
  if (addition.retrospective) insert(endOf(stories.at(-1) ?? first), [row(addition.retrospective)]);
}

function orderOf(key: string): string {
  return canonicalId(readKey(key)[0]?.id ?? key);
}

/** An entry's last line, which is not its status line when it has a block of details. */
export function lastLineOf({ lines }: Tracker, entry: Entry): number {
  if (entry.firstIndex === entry.index) return entry.index;
  const indent = lines[entry.firstIndex]?.search(/\S/) ?? 0;
  let last = entry.index;
  while ((lines[last + 1]?.search(/\S/) ?? -1) > indent) last++;
  return last;
}
