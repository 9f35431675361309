import { InputError, naturalOrder } from "@stepwright/parser";
import { canonicalId, readKey } from "../ids.ts";
import { findEpicRow, storyRowsOf } from "./epic-rows.ts";
import type { Entry } from "./fields.ts";
import { withLastUpdated } from "./last-updated.ts";
import { readTracker, type Tracker } from "./read-tracker.ts";
import { withValues } from "./set-values.ts";
import { faultIn } from "./warnings.ts";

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

/** New lines, by the index of the line that they follow. */
type Insertions = Map<number, string[]>;

/**
 * The tracker's text with the edit made and `last_updated` set. Every other byte stays, and all of them if it is empty.
 * The result is read again, and refused unless it holds just the rows that were meant.
 */
export function editTracker(tracker: Tracker, { statuses, additions }: TrackerEdit, today: string): string {
  const values = statuses.flatMap(({ entry, status }) => (entry.isImplied ? [] : { field: entry, value: status }));
  if (values.length === 0 && additions.length === 0) return tracker.lines.join("");

  const { section } = tracker;
  const emptied = section.value !== "" && additions.length > 0 ? [{ field: section, value: "" }] : [];
  const changed = withValues(tracker, [...values, ...emptied]);
  const updated = changed.header.find(({ key }) => key === "last_updated");
  const dated = updated ? withLastUpdated(changed, updated, today) : changed;

  // A row inside another has to come before any that ends that other.
  const [inner, outer]: [Insertions, Insertions] = [new Map(), new Map()];
  const firstRow = dated.lines.find((line, index) => index > dated.section.index && /^[ \t]+[^\s#]/.test(line));
  const indent = (dated.entries.length > 0 && /^[ \t]+/.exec(firstRow ?? "")?.[0]) || "  ";
  for (const addition of additions) placeRows(dated, addition, indent, inner, outer);
  const generated = dated.header.find(({ key }) => key === "generated");
  if (!updated) insert(outer, generated?.lastIndex ?? dated.section.index - 1, [`last_updated: ${today.slice(0, 10)}`]);

  const { lines } = dated;
  const lineEnd = /\r\n|\r|\n/.exec(lines[0] ?? "")?.[0] ?? "\n";
  const block = (index: number): string =>
    [inner, outer]
      .flatMap((rows) => rows.get(index) ?? [])
      .map((row) => row + lineEnd)
      .join("");
  const joined = lines.map((line, index) =>
    /[\r\n]$/.test(line) ? line + block(index) : line + (lineEnd + block(index)).slice(0, -lineEnd.length),
  );
  const text = block(-1) + joined.join("");
  check(tracker, readTracker(text, tracker.file), { statuses, additions });
  return text;
}

function check(before: Tracker, after: Tracker, { statuses, additions }: TrackerEdit): void {
  const wanted = new Map(statuses.map(({ entry, status }) => [entry, status]));
  const row = (entry: Entry, value = entry.value): string => `${entry.key} ${entry.isImplied ? "" : value}`;
  const added = additions.flatMap(rowsOf).map(({ key, status }) => `${key} ${status}`);
  const expected = [...before.entries.map((entry) => row(entry, wanted.get(entry))), ...added].sort().join("\n");
  const found = after.entries
    .map((entry) => row(entry))
    .sort()
    .join("\n");
  const others = ({ header }: Tracker): string =>
    JSON.stringify(header.flatMap(({ key, value }) => (key === "last_updated" ? [] : [key, value])));
  // Changing a plain word cannot break the YAML, and looking costs more than all the rest.
  const isPlain = added.length === 0 && [...before.header, ...before.entries].every(({ path }) => !path);
  if (found === expected && others(before) === others(after) && (isPlain || !faultIn(after) || faultIn(before))) return;
  const message =
    "The tracker cannot be changed without harm to its other rows, so it was left as it is; write its rows as `key: status` lines.";
  throw new InputError("unsafe-edit", message, { file: before.file, line: before.section.index + 1 });
}

function rowsOf({ epic, stories, retrospective }: EpicAddition): NewRow[] {
  return [epic, ...stories, retrospective].flatMap((row) => row ?? []);
}

function insert(insertions: Insertions, index: number, rows: readonly string[]): void {
  const block = insertions.get(index) ?? [];
  for (const row of rows) block.push(row);
  insertions.set(index, block);
}

function placeRows(
  tracker: Tracker,
  addition: EpicAddition,
  indent: string,
  inner: Insertions,
  outer: Insertions,
): void {
  const { entries, section } = tracker;
  const row = ({ key, status }: NewRow): string => `${indent}${key}: ${status}`;
  const above = (entry: Entry): number => (entry.nesting ?? entry).firstIndex - 1;
  const endOf = (entry: Entry): number => (entry.nesting ?? entry).lastIndex;
  const epicRow = findEpicRow(tracker, addition.id);
  const stories = storyRowsOf(tracker, addition.id);
  const [first] = [...(epicRow ? [epicRow] : []), ...stories];

  if (!first) {
    const last = entries.at(-1);
    // YAML allows no control character even in a comment, and some readers end a line at a separator.
    const title = addition.title.replace(/[\p{Cc}\p{Zl}\p{Zp}\ufffe\uffff]+/gu, " ").trim();
    const comment = `${indent}# Epic ${addition.id}${title && `: ${title}`}`;
    insert(outer, last ? endOf(last) : section.index, ["", comment, ...rowsOf(addition).map(row)]);
    return;
  }
  if (addition.epic) insert(outer, above(first), [row(addition.epic)]);
  const orders = stories.map(({ key }) => orderOf(key));
  for (const story of addition.stories) {
    const own = orderOf(story.key);
    const earlier = stories[orders.findLastIndex((order) => naturalOrder(order, own) <= 0)];
    const beside = earlier ?? stories[0];
    const alike = beside && inFormOf(beside, story);
    const before = earlier ?? epicRow;
    if (alike) insert(inner, earlier ? earlier.lastIndex : beside.firstIndex - 1, alike);
    else insert(outer, before ? endOf(before) : above(first), [row(story)]);
  }
  if (addition.retrospective) insert(outer, endOf(stories.at(-1) ?? first), [row(addition.retrospective)]);
}

/** A new row's lines beside one that is listed under its epic. */
function inFormOf({ nesting }: Entry, { key, status }: NewRow): string[] | undefined {
  const { lead, idKey } = nesting ?? {};
  if (lead === undefined) return undefined;
  return idKey
    ? [`${lead}${idKey}: ${key}`, `${lead.replace("-", " ")}status: ${status}`]
    : [`${lead}${key}: ${status}`];
}

function orderOf(key: string): string {
  return canonicalId(readKey(key)[0]?.id ?? key);
}
