import { InputError, yamlFault } from "@stepwright/parser";
import { readStatus } from "../statuses.ts";

/** A `key: value` line, with where its value stands so that nothing else of it need change. */
export interface Field {
  key: string;
  value: string;
  /** Index into the tracker's lines. */
  index: number;
  valueStart: number;
}

/** A row of `development_status`. */
export interface Entry extends Field {
  status: string;
  /** The line with its key, which is above its status when it has a block of details. */
  firstIndex: number;
}

/**
 * `sprint-status.yaml`, held as its lines. It is read and edited line by line, because real trackers are often not
 * quite YAML, and no YAML writer gives back every byte.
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

const KEY = /^([ \t\u00a0]*)(?:(?:"([^"]*)"|'([^']*)')[ \t]*|([^\s#"':：][^:：]*))[:：][ \t\u00a0\u3000]*/;
const VALUE = /^(?:"([^"]*)"|'([^']*)'|(.*))/;
const PLAIN_ROW = /^( +)\w[\w.-]{0,200}: [a-z-]+\r?\n/;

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
  let parent: { key: string; indent: number; firstIndex: number } | undefined;

  lines.forEach((line, index) => {
    const indent = line.search(/\S/);
    if (indent < 0 || /^(?:---|\.\.\.|```\w*)\s*$/.test(line)) return;
    if (line[indent] === "#") {
      const key = inside && /^[#\s]+([a-z\d]+[-.]\d[^\s:]*):/i.exec(line)?.[1];
      // A date, as in `# 2026-01-05: replanned`, has no name after it.
      if (key && /[^\d.-]{2}/.test(key)) disabled.push(key);
      return;
    }
    const field = readField(line, index);
    if (indent === 0) {
      if (inside && (!field || /^(?:epic-)?\d+(?:-|$)/.test(field.key))) {
        throw refuse("This row of the tracker is not indented; write it as `  key: status`.", index);
      }
      inside = field?.key.toLowerCase() === "development_status";
      if (field && inside) section ??= field;
      else if (field) header.push(field);
      return;
    }
    if (!inside) return;

    // Some teams give a story a block of details, with its status among them.
    if (parent && indent > parent.indent && (field?.key === "status" || !/\d/.test(field?.key ?? ""))) {
      if (field?.key === "status")
        entries.push({ ...field, key: parent.key, firstIndex: parent.firstIndex, status: readStatus(field.value) });
      return;
    }
    if (!field || /^[[{]/.test(field.value) || field.key.startsWith("- ")) {
      throw refuse("This row of the tracker cannot be read; write it as `key: status`.", index);
    }
    parent = field.value === "" ? { key: field.key, indent, firstIndex: index } : undefined;
    if (!parent || !opensBlock(lines, index, indent))
      entries.push({ ...field, firstIndex: index, status: readStatus(field.value) });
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

function readField(line: string, index: number): Field | undefined {
  const [lead, , double, single, bare] = KEY.exec(line) ?? [];
  if (lead === undefined) return undefined;
  const [, doubleValue, singleValue, bareValue = ""] = VALUE.exec(line.slice(lead.length)) ?? [];
  const quoted = doubleValue ?? singleValue;
  return {
    key: (double ?? single ?? bare ?? "").trim(),
    value: quoted ?? bareValue.split(/(?:^|[ \t])#/)[0]?.trimEnd() ?? "",
    index,
    valueStart: lead.length + (quoted === undefined ? 0 : 1),
  };
}

function opensBlock(lines: readonly string[], index: number, indent: number): boolean {
  let next = index + 1;
  while (next < lines.length && !/^\s*[^\s#]/.test(lines[next] ?? "")) next++;
  return (lines[next]?.search(/\S/) ?? 0) > indent;
}

export function headerValue(tracker: Tracker, key: string): string | undefined {
  return tracker.header.find((field) => field.key === key)?.value;
}

/** Other tools read the tracker as YAML, so the person should hear when they would not be able to. */
export function yamlWarnings({ file, lines, entries }: Tracker): string[] {
  const seen = new Set<string>();
  const repeated = entries.find(({ key }) => seen.size === seen.add(key).size);
  // Plain rows that follow one another at one depth are valid, and most of a tracker.
  const depths = lines.map((line) => PLAIN_ROW.exec(line)?.[1]);
  const telling = lines.map((line, index) => (depths[index] && depths[index] === depths[index - 1] ? "\n" : line));
  const fault =
    yamlFault(telling.join("").replace(/\r(?!\n)/g, "\n")) ??
    (repeated && { reason: `${repeated.key} is there twice`, line: repeated.firstIndex + 1 });
  if (!fault) return [];
  const cause = /: +\{/.test(lines[fault.line - 1] ?? "") ? "put the value in quotes" : fault.reason;
  return [`${file}:${fault.line} is not valid YAML (${cause}); the tracker was read line by line.`];
}
