import type { Field } from "./fields.ts";
import { readTracker, type Tracker } from "./read-tracker.ts";
import { withValues } from "./set-values.ts";

const STAMP = /^\d{4}-\d\d-\d\d(?:([T ])(\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(Z|[+-]\d\d:?\d\d)?)?/;
/** A date in another form, or a blank for one: at most a few words, before any remark. */
const OTHER_DATE = /^(?:[^\s(]*|(?:\S+ ){0,2}\d{4}(?: \d\d?:\d\d\S*)?)(?=$| \(| [-–—] )/;

/** Sets the date at the start of `last_updated`, in the precision that it had. `now` is a local ISO time. Notes stay. */
export function withLastUpdated(tracker: Tracker, field: Field, now: string): Tracker {
  const [stamp, separator, time = "", zone] = STAMP.exec(field.value) ?? OTHER_DATE.exec(field.value) ?? [];
  if (stamp === undefined) return tracker;
  const clock = separator ? separator + now.slice(11, 11 + time.length) + (zone ? now.slice(19) : "") : "";
  const date = now.slice(0, 10) + clock;
  const value = date + field.value.slice(stamp.length);
  if (field.lastIndex === field.index) {
    // A list or a mapping has no text, and is not ours to replace.
    return field.path && stamp === "" ? tracker : withValues(tracker, [{ field, value }]);
  }
  // Only the date is touched, so that a long note keeps its folds.
  const holds = (line: string, index: number): boolean =>
    index >= field.index && index <= field.lastIndex && line.split(" #")[0]?.includes(stamp) === true;
  const at = stamp ? tracker.lines.findIndex(holds) : -1;
  return at < 0
    ? tracker
    : readTracker(tracker.lines.with(at, tracker.lines[at]?.replace(stamp, date) ?? "").join(""), tracker.file);
}
