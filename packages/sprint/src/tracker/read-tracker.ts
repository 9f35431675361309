import { InputError } from "@stepwright/parser";
import { readStatus } from "../statuses.ts";
import { type Entry, type Field, readField } from "./fields.ts";
import { Structure } from "./structure.ts";

export type { Entry } from "./fields.ts";

/**
 * `sprint-status.yaml`, held as its lines. A plain `key: value` line is read as it stands, because real trackers are
 * long, and often not quite YAML. Any other key is read and changed through the YAML library's source ranges.
 */
export interface Tracker {
  file: string;
  /** Each with its own line end. */
  lines: string[];
  header: Field[];
  entries: Entry[];
  /** Keys of rows that someone has commented out. */
  disabled: string[];
  /** The line `development_status:` itself. */
  section: Field;
}

export function readTracker(text: string, file: string): Tracker {
  const lines = text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
  const refuse = (message: string, index: number): InputError =>
    new InputError("bad-tracker", message, { file, line: index + 1 });
  const conflict = lines.findIndex((line) => /^(?:<{7}|>{7})(?:\s|$)/.test(line));
  if (conflict >= 0) throw refuse("The tracker holds an unresolved merge conflict; resolve it first.", conflict);

  const header: Field[] = [];
  const entries: Entry[] = [];
  const disabled: string[] = [];
  let section: Field | undefined;
  let inside = false;
  let readTo = -1;
  let parsed: Structure | undefined;
  const structure = (): Structure => {
    parsed ??= new Structure(lines, file);
    return parsed;
  };

  lines.forEach((line, index) => {
    const indent = line.search(/\S/);
    if (indent < 0 || /^(?:---|\.\.\.|```\w*)\s*$/.test(line)) return;
    if (line[indent] === "#") {
      const key = inside && /^[#\s]+([a-z\d]+[-.]\d[^\s:]*):/i.exec(line)?.[1];
      // A date, as in `# 2026-01-05: replanned`, has no name after it.
      if (key && /[^\d.-]{2}/.test(key)) disabled.push(key);
      return;
    }
    if (index <= readTo || (indent > 0 && !inside)) return;
    const { field, isWhole } = readField(lines, index) ?? {};
    if (indent === 0) {
      if (inside && (!field || /^(?:- |(?:epic-)?\d+(?:-|$))/.test(field.key))) {
        throw refuse("This row of the tracker is not indented; write it as `  key: status`.", index);
      }
      inside = field?.key.toLowerCase() === "development_status";
      if (field && inside) section ??= field;
      else if (field && !field.key.startsWith("- ")) header.push((!isWhole && structure().fieldAt(index)) || field);
      return;
    }

    const isRow = field && !field.key.startsWith("- ");
    const rows =
      isRow &&
      (isWhole ? [{ ...field, firstIndex: index, status: readStatus(field.value) }] : structure().rowsAt(index));
    if (!rows) throw refuse("This row of the tracker cannot be read; write it as `key: status`.", index);
    for (const row of rows) entries.push(row);
    if (!isWhole) readTo = structure().fieldAt(index)?.lastIndex ?? index;
  });

  if (!section) {
    throw refuse(
      "The tracker has no `development_status:` line; add it, or delete the file and run `bmad run sprint-planning`.",
      0,
    );
  }
  if (!/^(?:\{\s*\}|null|~)?$/.test(section.value)) {
    throw refuse(
      "The statuses cannot be read in this form; give each its own indented `key: status` line.",
      section.index,
    );
  }
  return { file, lines, header, entries, disabled, section };
}

export function headerValue(tracker: Tracker, key: string): string | undefined {
  return tracker.header.find((field) => field.key === key)?.value;
}
