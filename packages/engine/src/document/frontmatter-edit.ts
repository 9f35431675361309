import { frontmatterLength, type Json } from "@stepwright/parser";
import { isNode, isSeq, type Node, parseDocument, stringify } from "yaml";

/** A document as its frontmatter's lines and the rest, each with its own line ends. */
export interface SplitDocument {
  /** The lines between the fences. */
  head: string[];
  fences: [string, string] | undefined;
  body: string;
  lineEnd: string;
  /** Its lines end in a bare CR. They are held with LF, which is all that YAML knows. */
  isCr: boolean;
}

export function splitDocument(text: string): SplitDocument {
  const isCr = text.includes("\r") && !text.includes("\n");
  const lines = (isCr ? text.replaceAll("\r", "\n") : text).split(/(?<=\n)/);
  const length = frontmatterLength(lines);
  const lineEnd = lines[0]?.endsWith("\r\n") ? "\r\n" : "\n";
  const fences: SplitDocument["fences"] = length > 0 ? [lines[0] ?? "", lines[length - 1] ?? ""] : undefined;
  return { head: lines.slice(1, Math.max(1, length - 1)), fences, body: lines.slice(length).join(""), lineEnd, isCr };
}

export function joinDocument(document: SplitDocument): string {
  if (document.isCr) return joinDocument({ ...document, isCr: false }).replaceAll("\n", "\r");
  const { head, fences, body, lineEnd } = document;
  if (!fences && head.length === 0) return body;
  const [open, close] = fences ?? [`---${lineEnd}`, `---${lineEnd}${body && lineEnd}`];
  return open + head.join("") + close + (body && !close.endsWith("\n") ? lineEnd : "") + body;
}

/** A top-level key's lines. Only they are parsed, so a fault elsewhere in the frontmatter stops nothing. */
function findKey(
  { head }: SplitDocument,
  key: string,
): { start: number; end: number; node: Node | undefined } | undefined {
  const start = head.findIndex((line) => /^["']?([^"':\s][^"':]*)["']?[ \t]*:/.exec(line)?.[1]?.trimEnd() === key);
  if (start < 0) return undefined;
  let end = start + 1;
  for (let index = end; index < head.length && /^[\s#\]-]/.test(head[index] ?? ""); index++) {
    if (/^\s*[^\s#]/.test(head[index] ?? "")) end = index + 1;
  }
  const node = parseDocument(head.slice(start, end).join(""), { schema: "failsafe", logLevel: "error" }).get(key, true);
  return { start, end, node: isNode(node) ? node : undefined };
}

/** A key's values as text: the items of a list, or its one scalar. Undefined when there is no such key. */
export function readValues(document: SplitDocument, key: string): string[] | undefined {
  const found = findKey(document, key);
  const items = isSeq(found?.node) ? found.node.items : [found?.node ?? ""];
  return found && items.map(String).filter((item) => item !== "" && item !== "null");
}

/** Sets one key. A remark after a one-line value stays. */
export function setKey(document: SplitDocument, key: string, value: Json): void {
  const found = findKey(document, key);
  const isFlat = Array.isArray(value) && value.every((item) => typeof item !== "object");
  const options = { lineWidth: 0, flowCollectionPadding: false, singleQuote: true };
  const yaml = isFlat
    ? `${stringify(key).trim()}: ${stringify(value, { ...options, collectionStyle: "flow" })}`
    : stringify({ [key]: value }, options);
  const lines = yaml.trimEnd().split("\n");
  if (found?.node?.comment && lines.length === 1) lines[0] += ` #${found.node.comment.split(/\r?\n/)[0]}`;
  const start = found?.start ?? document.head.length;
  document.head.splice(start, (found?.end ?? start) - start, ...lines.map((line) => line + document.lineEnd));
}

/** Adds to a list in the style that it has: inline or block, quoted or bare. */
export function appendToList(document: SplitDocument, key: string, items: readonly (string | number)[]): void {
  if (items.length === 0) return;
  const found = findKey(document, key);
  const last = isSeq(found?.node) ? found.node.items.at(-1) : undefined;
  if (!found || !isSeq(found.node) || !isNode(last) || !last.range) {
    setKey(document, key, [...(readValues(document, key) ?? []).map(asNumberIfOne), ...items]);
    return;
  }
  const source = document.head.slice(found.start, found.end).join("");
  const [from, to] = last.range;
  const written = items.map((item) => quotedLike(source.charAt(from), item));
  const lineStart = source.lastIndexOf("\n", from) + 1;
  const lead = source.slice(lineStart, from);
  const isOwnLine = /^\s*(?:- +)?$/.test(lead);
  const at = found.node.flow ? to : to + source.slice(to).search(/\r?\n|$/);
  const between = `${found.node.flow ? "," : ""}${isOwnLine ? document.lineEnd + lead : " "}`;
  const edited = source.slice(0, at) + written.map((item) => between + item).join("") + source.slice(at);
  document.head.splice(found.start, found.end - found.start, ...edited.split(/(?<=\n)/));
}

/** Takes items from a list. The others keep their form, and the remarks beside them. */
export function dropFromList(document: SplitDocument, key: string, isDropped: (item: string) => boolean): void {
  const values = readValues(document, key) ?? [];
  const found = findKey(document, key);
  if (!found || !values.some(isDropped)) return;
  if (!isSeq(found.node) || values.every(isDropped)) {
    setKey(document, key, []);
    return;
  }
  let source = document.head.slice(found.start, found.end).join("");
  for (const item of found.node.items.toReversed()) {
    if (!isNode(item) || !item.range || !values.includes(String(item)) || !isDropped(String(item))) continue;
    const [before, after] = [source.slice(0, item.range[0]), source.slice(item.range[1])];
    const comma = /^\s*,[ \t]*/;
    if (/\n[ \t]*(?:- +)?$/.test(before) && /^,?[ \t]*(?:#.*)?\r?\n/.test(after))
      source = before.replace(/.*$/, "") + after.replace(/^.*\r?\n/, "");
    else source = comma.test(after) ? before + after.replace(comma, "") : before.replace(/,\s*$/, "") + after;
  }
  document.head.splice(found.start, found.end - found.start, ...source.split(/(?<=\n)/));
}

export function asNumberIfOne(text: string): string | number {
  return /^(?:0|[1-9]\d*)$/.test(text) ? Number(text) : text;
}

function quotedLike(quote: string, item: string | number): string {
  const text = String(item);
  if (quote === "'" && !text.includes("\n")) return `'${text.replaceAll("'", "''")}'`;
  return quote !== '"' && /^\w[\w./-]*$/.test(text) ? text : JSON.stringify(text);
}
