import type { YamlPath } from "@stepwright/parser";

/** A key and its value, with where that stands so that nothing else need change. */
export interface Field {
  key: string;
  value: string;
  /** Indexes into the tracker's lines: where the value begins, and where all that belongs to the key ends. */
  index: number;
  lastIndex: number;
  /** The value's column, or its path where it is more than a word or a quoted text on its key's line. */
  valueStart: number;
  path?: YamlPath;
}

/** A row of `development_status`. */
export interface Entry extends Field {
  status: string;
  /** The line with its key, which is above its status when it has a block of details. */
  firstIndex: number;
  /** An epic that only heads its stories has no status of its own to change. It takes one from them. */
  isImplied?: boolean;
  /** For a row inside another: the outermost one's lines, and how a row beside it begins, if one can be added there. */
  nesting?: { firstIndex: number; lastIndex: number; lead?: string; idKey?: string };
}

const KEY = /^([ \t\u00a0]*)(?:(?:"([^"]*)"|'([^']*)')[ \t]*|([^\s#"':：][^:：]*))[:：][ \t\u00a0\u3000]*/;
const QUOTED = /^(?:"([^"\\]*)"|'([^']*)')(?!')/;
/** What begins an anchor, an alias, a tag, a block of text, brackets or a quote. A `{variable}` is none of them. */
const INDICATOR = /^(?:[&*!|>["']|\{(?!\{?[\w.-]+\}))/;

/** Reads a line as `key: value`. It `isWhole` unless YAML has more to say of it, on this line or the next. */
export function readField(lines: readonly string[], index: number): { field: Field; isWhole: boolean } | undefined {
  const line = lines[index] ?? "";
  const [lead, indent = "", double, single, bare] = KEY.exec(line) ?? [];
  if (lead === undefined) return undefined;
  const rest = line.slice(lead.length);
  const [, doubleValue, singleValue] = QUOTED.exec(rest) ?? [];
  const quoted = doubleValue ?? singleValue;
  const value = quoted ?? rest.split(/(?:^|[ \t])#/)[0]?.trimEnd() ?? "";
  const valueStart = lead.length + (quoted === undefined ? 0 : 1);
  const field = { key: (double ?? single ?? bare ?? "").trim(), value, index, lastIndex: index, valueStart };
  if (quoted !== undefined) return { field, isWhole: true };

  let at = index + 1;
  while (at < lines.length && !/^\s*[^\s#]/.test(lines[at] ?? "")) at++;
  const next = lines[at] ?? "";
  const depth = next.search(/\S/) - indent.length;
  // Below a value, a row that is indented too far is still a row.
  const goesOn =
    value === ""
      ? depth > 0 || (depth === 0 && /^\s*-\s/.test(next))
      : depth > 0 && !/^\s*\S+[:：](?:\s|[a-z])/i.test(next);
  return { field, isWhole: !goesOn && !INDICATOR.test(rest) };
}
