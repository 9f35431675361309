import { frontmatterLength } from "./frontmatter.ts";

export interface Heading {
  level: number;
  title: string;
  line: number;
  /** The last line before the next heading of this level or a higher one. */
  endLine: number;
}

export interface Outline {
  lines: string[];
  /** Per line: is it code, a comment or frontmatter, where Markdown means nothing? */
  literal: boolean[];
  headings: Heading[];
}

const FENCE = /^[ \t]*(`{3,}(?=[^`]*$)|~{3,})[ \t]*(\S?)/;
const HEADING = /^ {0,3}(#{1,6})[ \t\u00a0\u3000]+(\S.*)/;

export function splitLines(text: string): string[] {
  const lines = text.includes("\r") ? text.split(/\r\n|\n|\r/) : text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** Finds a document's headings by lines alone: a full Markdown parser is slower, and less forgiving of fences. */
export function outlineOf(text: string): Outline {
  const lines = splitLines(text);
  const start = frontmatterLength(lines);
  const literal = markCode(lines, start).fill(true, 0, start);
  if (text.includes("<!--")) markComments(lines, literal);

  const headings: Heading[] = [];
  const open: Heading[] = [];
  lines.forEach((line, index) => {
    const match = literal[index] ? null : HEADING.exec(line);
    if (!match) return;
    const [, hashes, title] = match;
    if (!hashes || !title) return;
    for (let last = open.at(-1); last && last.level >= hashes.length; last = open.at(-1)) {
      last.endLine = index;
      open.pop();
    }
    const heading = {
      level: hashes.length,
      title: withoutClosingHashes(title),
      line: index + 1,
      endLine: lines.length,
    };
    headings.push(heading);
    open.push(heading);
  });
  return { lines, literal, headings };
}

function withoutClosingHashes(title: string): string {
  return title
    .trimEnd()
    .replace(/ #{1,6}$/, "")
    .trimEnd();
}

/**
 * Marks the lines of fenced code. Authors nest fences of one length (yaml inside gherkin) and forget to close
 * them, which under CommonMark swallows the headings that follow. So a fence that names a language always opens,
 * and one that is never closed is plain text.
 */
export function markCode(lines: readonly string[], start = 0): boolean[] {
  const open: { marker: string; index: number }[] = [];
  const blockEnd = new Map<number, number>();
  for (let index = start; index < lines.length; index++) {
    const fence = FENCE.exec(lines[index] ?? "");
    if (!fence) continue;
    const [, marker = "", language] = fence;
    const inner = open.at(-1);
    if (inner && !marker.startsWith(inner.marker)) continue;
    if (inner && !language) {
      blockEnd.set(inner.index, index);
      open.pop();
    } else open.push({ marker, index });
  }
  const code = new Array<boolean>(lines.length).fill(false);
  // Blocks close from the inside out, so in reverse an inner one is found marked already.
  for (const [first, last] of [...blockEnd].reverse()) if (!code[first]) code.fill(true, first, last + 1);
  return code;
}

function markComments(lines: readonly string[], literal: boolean[]): void {
  let opened = -1;
  lines.forEach((line, index) => {
    if (opened < 0 && !literal[index] && line.trimStart().startsWith("<!--")) opened = index;
    if (opened < 0 || !line.includes("-->")) return;
    literal.fill(true, opened, index + 1);
    opened = -1;
  });
}

/** A title or label without its emphasis and link markup. Code spans stay as they are. */
export function plainText(markdown: string): string {
  return markdown
    .replace(/(`[^`]+`)|\[([^[\]]*)\]\([^()]*\)/g, "$1$2")
    .replace(/(`[^`]+`)|\*\*|~~/g, "$1")
    .replaceAll("\u00a0", " ")
    .trim();
}

/** Drops the blank lines and horizontal rules at both ends. */
export function trimBlock(lines: readonly string[]): string[] {
  const isContent = (line: string): boolean => !/^(?:-{3,}|\*{3,}|_{3,})?$/.test(line.trim());
  return lines.slice(Math.max(0, lines.findIndex(isContent)), lines.findLastIndex(isContent) + 1);
}

/** The cells of a table's row, as they are written. */
export function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim());
}
