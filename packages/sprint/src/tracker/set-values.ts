import { setYaml } from "@stepwright/parser";
import type { Field } from "./fields.ts";
import { readTracker, type Tracker } from "./read-tracker.ts";

/** The tracker with other values in these fields, for adding lines to: only its lines and places are up to date. */
export function withValues(tracker: Tracker, values: readonly { field: Field; value: string }[]): Tracker {
  if (values.length === 0) return tracker;
  const lines = [...tracker.lines];
  for (const { field, value } of values) {
    if (!field.path) lines[field.index] = withValue(lines[field.index] ?? "", field, value);
  }
  // No line has moved, and a long tracker is not read again for nothing.
  if (values.every(({ field }) => !field.path)) return { ...tracker, lines };
  const text = values.reduce(
    (yaml, { field, value }) => (field.path ? setYaml(yaml, field.path, value) : yaml),
    lines.join(""),
  );
  return readTracker(text, tracker.file);
}

/** A field's line with another value, and its quotes and comment as they were. */
function withValue(line: string, field: Field, value: string): string {
  const lead = line.slice(0, field.valueStart);
  const rest = line.slice(field.valueStart + field.value.length);
  return `${lead}${lead.endsWith(":") && value ? " " : ""}${value}${rest.startsWith("#") ? " " : ""}${rest}`;
}
