import { markCode, trimBlock } from "@stepwright/parser";
import { REMARK } from "../cues/epics.ts";
import { bare, GIVEN, LIST_MARKER } from "./clauses.ts";

/** A line that is struck from its start, with whatever follows the stroke. */
const STRUCK = /^[*_]*(?:(?:AC[ #-]*\d+|given|when|then|and|but)[\s:.*_]*)?(?:~~[^~]+~~[*_\s.]*)+(.*)/i;

/** A link definition that nothing refers to, which is how Markdown is commented without HTML. */
const LINK_COMMENT = /^\s*\[(?:\/\/|comment)\]: *(?:#|<>)/i;

const STROKE_TAGS = /(?<!`)<(del|s|strike)>([^<]*)<\/\1>/gi;

/** Parts the comments from the text around them. One that is never closed is text. */
export function takeComments(lines: readonly string[]): { kept: string[]; comments: string[] } {
  if (!lines.some((line) => line.includes("<!--") || LINK_COMMENT.test(line)))
    return { kept: [...lines], comments: [] };
  const code = markCode(lines);
  const lastClosing = lines.findLastIndex((line) => line.includes("-->"));
  const kept: string[] = [];
  const comments: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (!code[index] && LINK_COMMENT.test(line)) {
      comments.push(line);
      continue;
    }
    const start = code[index] ? -1 : line.replace(/`[^`]*`/g, (span) => " ".repeat(span.length)).indexOf("<!--");
    if (start < 0 || index > lastClosing) {
      kept.push(line);
      continue;
    }
    const span = [line.slice(start)];
    while (!span.at(-1)?.includes("-->") && index < lastClosing) span.push(lines[++index] ?? "");
    const text = span.join("\n");
    const end = text.includes("-->") ? text.indexOf("-->") + 3 : 0;
    const around = (line.slice(0, start) + text.slice(end)).trimEnd();
    if (end > 0) comments.push(...text.slice(0, end).split("\n"));
    if (`${around.trim()} `.replace(LIST_MARKER, "").trim()) kept.push(around);
  }
  return { kept, comments };
}

/** Puts each stroke within its line and after the list's marker, so that struck criteria split as others do. */
export function withPlainStrokes(lines: readonly string[]): string[] {
  const code = markCode(lines);
  const isOdd = (line = ""): boolean => line.split("~~").length % 2 === 0;
  const plain = lines.map((line, index) =>
    code[index] ? line : line.replace(STROKE_TAGS, "~~$2~~").replace(/^(\s*)~~((?:\d+[.):]|[-*+])\s+)/, "$1$2~~"),
  );
  for (let first = 0; first < plain.length; first++) {
    if (code[first] || !isOdd(plain[first]) || !wordsOf(plain[first] ?? "").startsWith("~~")) continue;
    let last = first + 1;
    while (plain[last]?.trim() && !isOdd(plain[last])) last++;
    if (!isOdd(plain[last])) continue;
    for (let index = first; index <= last; index++) {
      const line = plain[index] ?? "";
      const words = wordsOf(line);
      const opened = index > first ? `${line.trimEnd().slice(0, -words.length)}~~${words}` : line;
      plain[index] = index < last ? `${opened.trimEnd()}~~` : opened;
    }
    first = last;
  }
  return plain;
}

/** Parts what is struck through from the criteria that stand: single lines, and whole criteria by their first. */
export function takeStruck(all: readonly string[][]): { criteria: string[][]; struck: string[] } {
  const struck: string[] = [];
  const criteria = all.flatMap((lines) => {
    const code = markCode(lines);
    const [first = "", ...rest] = lines;
    const gone = lines.map((line, index) => !code[index] && isStruck(line));
    // A scenario may lose its Given and still have an outcome.
    if (gone[0] && !GIVEN.test(bare(first))) gone.fill(true);
    const kept = trimBlock(lines.filter((_, index) => !gone[index]));
    if (kept.length === 0) struck.push(`- ${first}`, ...rest.map((line) => line && `  ${line}`));
    else struck.push(...lines.filter((_, index) => gone[index]).map((line) => `- ${wordsOf(line)}`));
    return kept.length > 0 ? [kept] : [];
  });
  return { criteria, struck };
}

function isStruck(line: string): boolean {
  if (!line.includes("~~")) return false;
  const after = STRUCK.exec(wordsOf(line).replaceAll("~~ — ~~", " ").slice(0, 2_000))?.[1];
  return after !== undefined && REMARK.test(after);
}

function wordsOf(line: string): string {
  return line.trim().replace(LIST_MARKER, "");
}
