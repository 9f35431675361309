import { markCode } from "../markdown.ts";

export interface Tag {
  kind: "open" | "close" | "empty";
  name: string;
  attributes: Map<string, string>;
  /** Its attributes were not quoted as XML wants. */
  loose: boolean;
  /** How far it is indented, where it starts its line. */
  indent: number | undefined;
  /** Words stand right before it on its line. */
  afterWords: boolean;
}

/** A stretch of the file. Together they hold every character of it. `code` is taken exactly as it stands. */
export type Token = { source: string; line: number } & (Tag | { kind: "text" | "code" | "comment" | "cdata" });

/** Elements that hold other instructions. */
export const BLOCKS = new Set(["workflow", "task", "flow", "protocol", "step", "substep", "check"]);
/** The elements of the language. Any other name in angle brackets may just be a placeholder. */
export const ELEMENTS = new Set([
  ...BLOCKS,
  ...["action", "ask", "output", "template-output", "goto", "anchor", "critical", "note", "example"],
  ...["invoke-workflow", "invoke-task", "invoke-protocol"],
]);

const NAMES = [...ELEMENTS].join("|");
const TAG_START = /<(\/?)(?!constructor\b|prototype\b)([a-z][\w-]*)(?=[\s/>])/iy;
const NEXT_ELEMENT = new RegExp(`</?(?:${NAMES})[\\s/>]`, "gi");
const TAG_END = /\s*(\/?)>/y;
const STRICT_ATTRIBUTE = /\s+([a-z][\w:.-]*)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')(?=\s*\/?>|\s+[a-z][\w:.-]*\s*=)/iy;
/** In turn: quotes or `<` inside the quotes, a quote that is never closed, no quotes, no value. */
const LOOSE_ATTRIBUTES = [
  /\s+([a-z][\w:.-]*)\s*=\s*"([\s\S]*?)"(?=\s*\/?>|\s+[a-z][\w:.-]*(?:=|\s*\/?>))/iy,
  /\s+([a-z][\w:.-]*)\s*=\s*'([\s\S]*?)'(?=\s*\/?>|\s+[a-z][\w:.-]*(?:=|\s*\/?>))/iy,
  /\s+([a-z][\w:.-]*)\s*=\s*["']([^\n]*?)(?=(?<! )\/?>)/iy,
  /\s+([a-z][\w:.-]*)=([^\s<>"']+?)(?=\s|\/?>)/iy,
  /\s+(optional|critical)(?=\s|\/?>)/iy,
];
const LONGEST_TAG = 2000;
const CODE_SPAN = /(`+)[^`\n]+\1/y;
/** A fence may share its line with the tag around it. */
const TAGS_AT_FENCE = /^[ \t]*<[a-z][^<>]*>(?=```)|(?<=^[ \t]*```)<\/[\w-]+>\s*$/i;

/** Splits text with `\n` line ends into tags and what lies between them. Tags in Markdown code are samples. */
export function scan(text: string): Token[] {
  const tokens: Token[] = [];
  const fences = fencedLines(text);
  const unclosed = new Set<string>();
  const special = /<|`+|^/gm;
  let [done, line] = [0, 1];

  function take(end: number, token: Tag | { kind: "text" | "code" | "comment" | "cdata" }): void {
    const source = text.slice(done, end);
    if (source) tokens.push({ ...token, source, line });
    line += source.split("\n").length - 1;
    done = end;
  }

  function endOf(opener: string, closer: string, at: number): number | undefined {
    if (!text.startsWith(opener, at) || unclosed.has(opener)) return undefined;
    const found = text.indexOf(closer, at + opener.length);
    if (found < 0) unclosed.add(opener);
    return found < 0 ? undefined : found + closer.length;
  }

  function read(at: number): [number, Parameters<typeof take>[1]] | undefined {
    const code = fences.get(at) ?? codeSpanEnd(text, at);
    if (code) return [code, { kind: "code" }];
    const comment = endOf("<!--", "-->", at) ?? endOf("<?xml", "?>", at);
    if (comment) return [comment, { kind: "comment" }];
    const cdata = endOf("<![CDATA[", "]]>", at);
    return cdata ? [cdata, { kind: "cdata" }] : readTag(text, at);
  }

  for (let found = special.exec(text); found; found = special.exec(text)) {
    const [end, token] = read(found.index) ?? [];
    if (end && token) {
      take(found.index, { kind: "text" });
      take(end, token);
    }
    special.lastIndex = end ?? found.index + Math.max(1, found[0].length);
  }
  take(text.length, { kind: "text" });
  return tokens;
}

/** For each line of fenced code, where it starts and where the next line does. */
function fencedLines(text: string): Map<number, number> {
  const lines = text.split("\n");
  const bare = lines.map((line) => (line.length < 200 ? line.replace(TAGS_AT_FENCE, "") : line));
  const code = markCode(bare);
  const ranges = new Map<number, number>();
  let start = 0;
  lines.forEach((line, index) => {
    const end = Math.min(text.length, start + line.length + 1);
    if (code[index] && line === bare[index]) ranges.set(start, end);
    start = end;
  });
  return ranges;
}

function codeSpanEnd(text: string, at: number): number | undefined {
  const span = matchAt(CODE_SPAN, text, at)?.[0];
  // Two stray backticks in neighbouring elements are no span.
  return span && !/^[^<]*<\/[\w-]+>\s*<[a-z]/i.test(span) ? at + span.length : undefined;
}

function readTag(text: string, at: number): [number, Tag] | undefined {
  const [start, slash, written] = matchAt(TAG_START, text, at) ?? [];
  if (!start || !written) return undefined;
  const name = written.toLowerCase();
  const from = at + start.length;
  const known = ELEMENTS.has(name);
  // No tag reaches past the next element, so a lost quote spoils nothing else.
  const reach = known ? (matchAt(NEXT_ELEMENT, text, from)?.index ?? text.length) : text.length;
  const rest = text.slice(from, Math.min(reach, from + LONGEST_TAG));
  const attributes = new Map<string, string>();
  let [position, loose] = [0, false];
  for (;;) {
    const end = matchAt(TAG_END, rest, position);
    if (end) {
      const kind = slash ? "close" : end[1] ? "empty" : "open";
      const before = text.slice(Math.max(0, at - 80), at);
      const indent = /(?:^|\n)([ \t]*)$/.exec(before)?.[1]?.length;
      const afterWords = indent === undefined && !before.trimEnd().endsWith(">");
      return [from + position + end[0].length, { kind, name, attributes, loose, indent, afterWords }];
    }
    let attribute = slash ? null : matchAt(STRICT_ATTRIBUTE, rest, position);
    for (const form of known && !slash && !attribute ? LOOSE_ATTRIBUTES : []) {
      attribute ??= matchAt(form, rest, position);
      loose = true;
    }
    if (!attribute) return undefined;
    const key = attribute[1]?.toLowerCase() ?? "";
    const value = attribute[2] ?? attribute[3] ?? "true";
    const earlier = attributes.get(key);
    loose ||= earlier !== undefined;
    attributes.set(key, earlier === undefined ? value : `${earlier}${key === "if" ? " AND " : " "}${value}`);
    position += attribute[0].length;
  }
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
