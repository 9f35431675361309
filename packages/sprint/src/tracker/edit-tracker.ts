import { naturalOrder } from "@stepwright/parser";
import { canonicalId, epicKey, readEpicKey, readKey, sameId, withoutPrefix } from "../ids.ts";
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
    const line = lines[field.index] ?? "";
    const lead = line.slice(0, field.valueStart);
    const rest = line.slice(field.valueStart + field.value.length);
    lines[field.index] = `${lead}${lead.endsWith(":") ? " " : ""}${value}${rest.startsWith("#") ? " " : ""}${rest}`;
  };
  const after = new Map<number, string[]>();
  const insert = (index: number, rows: string[]): void => {
    after.set(index, [...(after.get(index) ?? []), ...rows]);
  };

  for (const { entry, status } of statuses) setValue(entry, status);
  if (tracker.section.value !== "" && additions.length > 0) setValue(tracker.section, "");
  for (const addition of additions) placeRows(tracker, addition, insert);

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

/** `now` is a local ISO time. The old value keeps its precision, and any remark after it. */
function inFormOf(old: string, now: string): string {
  const [stamp, separator, time = "", zone] =
    /^\d{4}-\d\d-\d\d(?:([T ])(\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(Z|[+-]\d\d:?\d\d)?)?/.exec(old) ?? [];
  if (!stamp) return now.slice(0, 10);
  const clock = separator ? separator + now.slice(11, 11 + time.length) + (zone ? now.slice(19) : "") : "";
  return now.slice(0, 10) + clock + old.slice(stamp.length);
}

function placeRows(tracker: Tracker, addition: EpicAddition, insert: (index: number, rows: string[]) => void): void {
  const { entries, lines, section } = tracker;
  const indent =
    /^[ \t]+/.exec(lines.find((line, index) => index > section.index && /^[ \t]+[^\s#]/.test(line)) ?? "")?.[0] ?? "  ";
  const row = ({ key, status }: NewRow): string => `${indent}${key}: ${status}`;
  const endOf = (entry: Entry): number => lastLineOf(tracker, entry, indent.length);
  const epicRow = findEpicRow(tracker, addition.id);
  const stories = entries.filter((entry) => readKey(entry.key).some(({ id }) => isInEpic(id, addition.id, entry)));
  const [first] = [...(epicRow ? [epicRow] : []), ...stories];

  if (!first) {
    const last = entries.at(-1);
    const comment = `${indent}# Epic ${addition.id}${addition.title && `: ${addition.title}`}`;
    const rows = [addition.epic, ...addition.stories, addition.retrospective].flatMap((added) =>
      added ? row(added) : [],
    );
    insert(last ? endOf(last) : section.index, ["", comment, ...rows]);
    return;
  }
  if (addition.epic) insert(first.index - 1, [row(addition.epic)]);
  for (const story of addition.stories) {
    const before = stories.findLast((entry) => naturalOrder(orderOf(entry.key), orderOf(story.key)) <= 0) ?? epicRow;
    insert(before ? endOf(before) : first.index - 1, [row(story)]);
  }
  if (addition.retrospective) insert(endOf(stories.at(-1) ?? first), [row(addition.retrospective)]);
}

function orderOf(key: string): string {
  return canonicalId(readKey(key)[0]?.id ?? key);
}

/** `3-5-1-…` is in epic 3.5, not in epic 3, while `1-2-404-page` cannot be helped. */
function isInEpic(storyId: string, epicId: string, entry: Entry): boolean {
  return storyId === readKey(entry.key)[0]?.id && sameId(storyId.slice(0, storyId.lastIndexOf(".")), epicId);
}

/** An entry's last line, which is not its status line when it has a block of details. */
function lastLineOf({ lines }: Tracker, entry: Entry, indent: number): number {
  let last = entry.index;
  while ((lines[last + 1]?.search(/\S/) ?? -1) > indent) last++;
  return last;
}

/** The row of an epic or of its retrospective. */
export function findEpicRow(tracker: Tracker, id: string, retrospective = false): Entry | undefined {
  const rows = tracker.entries.filter((entry) => readEpicKey(entry.key)?.retrospective === retrospective);
  const idOf = (entry: Entry): string => readEpicKey(entry.key)?.id ?? "";
  const own = rows.filter((entry) => sameId(idOf(entry), id));
  if (canonicalId(id) === withoutPrefix(id) || own.length > 0) {
    return (
      own.find((entry) => entry.key.toLowerCase().startsWith(epicKey(id))) ??
      own.find((entry) => /^epic/i.test(entry.key))
    );
  }
  // Stories `se1-…` may stand under `supp-epic-1`: only their place shows it.
  const first = tracker.entries.find((entry) => readKey(entry.key).some((key) => isInEpic(key.id, id, entry)));
  const above =
    first &&
    tracker.entries.findLast((entry) => entry.index < first.index && readEpicKey(entry.key)?.retrospective === false);
  if (!above || withoutPrefix(idOf(above)) !== withoutPrefix(id)) return undefined;
  return retrospective ? rows.find((entry) => entry.key.startsWith(`${above.key}-`)) : above;
}
