import { frontmatterLength, oneLine, splitLines } from "@stepwright/parser";

export const MEMLOG = ".memlog.md";

export interface MemlogChange {
  /** Each as `(type) text`, `(type by who) text` or plain text. */
  entries: readonly string[];
  fields: Readonly<Record<string, string>>;
}

/**
 * A memlog with entries added and fields set, or a new one. Its head is plain `key: value` lines, which need not be
 * YAML, and `updated` comes last. Entries that it ends with already are not added again, so a repeat does no harm.
 */
export function withMemlogChange(current: string | undefined, { entries, fields }: MemlogChange, now: string): string {
  const lines = splitLines(current ?? "");
  const length = frontmatterLength(lines);
  const before = lines.slice(1, Math.max(1, length - 1));
  const head = [...before];
  for (const [name, value] of Object.entries(fields)) {
    const key = oneLine(name).replaceAll(":", "");
    const at = head.findIndex((line) => line.startsWith(`${key}:`));
    head.splice(at < 0 ? head.length : at, 1, `${key}: ${oneLine(value)}`);
  }

  const body = lines.slice(length, lines.findLastIndex((line) => line.trim() !== "") + 1);
  const rows = entries
    .map((entry) => oneLine(entry).replace(/^[-*] /, ""))
    .flatMap((text) => (text ? `- ${text}` : []));
  const isThere = rows.length === 0 || body.slice(-rows.length).join("\n") === rows.join("\n");
  if (current && isThere && head.join("\n") === before.join("\n")) return current;
  const stamped = [...head.filter((line) => !line.startsWith("updated:")), `updated: ${now.slice(0, 16)}`];
  const all = ["---", ...stamped, "---", ...(body.length > 0 ? body : [""]), ...(isThere ? [] : rows), ""];
  return all.join(current?.includes("\r\n") ? "\r\n" : "\n");
}
