import { frontmatterLength, splitLines } from "@stepwright/parser";

const PROSE_FILE = /\.(?:mdx?|markdown|txt|rst|adoc)$/i;
/** A template's slots and hints are there to be replaced. */
const BLANK = /\{\{[^{}]*\}\}|\{[\w.-]+\}|\[[ xX]\]/;
const KEEPS_STATUS = /^\**status\**:\W*(?:draft|ready|in[- ]|review|blocked|done)/im;
const STATUS_LINE = /^[\s*_>#-]*(?:status|last[ _]updated)[*_]*:[*_]* *(?:\S+ *){0,3}$/i;
/** Each search reads the whole text. A change that needs more of them is taken to remove something. */
const MOST_SEARCHES = 200;

export function isProseFile(path: string): boolean {
  return PROSE_FILE.test(path);
}

/** The words of a text, in lower case and with nothing between them but a space. */
export function wordingOf(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(" ");
}

/**
 * Whether a document's new text lacks any wording of the old one. Moving, wrapping or marking up a line removes none,
 * and nor does filling a slot, ticking a box, or changing a status or a short value in the frontmatter.
 */
export function removesWording(before: string, after: string): boolean {
  return lostPieces(before, after).length > 0;
}

/**
 * Whether all that a document has lost is to be expected of editing it: no line but a heading has gone for the most part, or it is a
 * story or a spec, which work keeps up to date.
 */
export function isMereEdit(before: string, after: string): boolean {
  if (KEEPS_STATUS.test(before) && !/^\w*steps_?completed:/im.test(before)) return true;
  const earlier = new Set(splitLines(before));
  const added = new Set(splitLines(after).flatMap((line) => (earlier.has(line) ? [] : wordingOf(line).split(" "))));
  return lostPieces(before.replace(/^#{1,6} .*/gm, ""), after)
    .map((piece) => piece.split(" "))
    .every((words) => 2 * words.filter((word) => added.has(word)).length > words.length);
}

function lostPieces(before: string, after: string): string[] {
  if (after.startsWith(before)) return [];
  const lines = splitLines(before);
  const head = frontmatterLength(lines);
  const kept = new Set(splitLines(after));
  const isSentence = (line: string): boolean => !/^\s*(?:\S+: *)?\[/.test(line) && line.trim().split(/\s+/).length > 3;
  const missing = lines
    .filter((line, index) => !kept.has(line) && !STATUS_LINE.test(line) && (index >= head || isSentence(line)))
    .flatMap((line) => line.split(BLANK).map(wordingOf).filter(Boolean));
  if (missing.length === 0 || missing.length > MOST_SEARCHES) return missing;
  const wording = ` ${wordingOf(after)} `;
  return missing.filter((piece) => !wording.includes(` ${piece} `));
}

/** The share of a text's lines, from 0 to 1, that another text does not have. */
export function shareRemoved(before: string, after: string): number {
  const linesOf = (text: string): string[] => splitLines(text).flatMap((line) => line.trim() || []);
  const [lines, kept] = [linesOf(before), new Set(linesOf(after))];
  return lines.filter((line) => !kept.has(line)).length / Math.max(1, lines.length);
}
