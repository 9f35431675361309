import { distance } from "fastest-levenshtein";
import { wordsInAnyScript } from "./any-script.ts";
import { lighterFor } from "./lighter.ts";

const SAFE_IN_SHELL = /^[\p{L}\p{N}_./:@-]+$/u;
/** Typographic marks, arrows and box drawing are common in English documents, and hold no letters. */
const BEYOND_ASCII_LETTERS = /[\u00c0-\u1fff\u2c00-\ud7ff\uf900-\ufdff\uff10-\uffdc]/;

/** The lower-case words of a text. Scripts written without spaces give overlapping pairs of characters. */
export function wordsOf(text: string): string[] {
  const lower = text.toLowerCase();
  return BEYOND_ASCII_LETTERS.test(lower) ? wordsInAnyScript(lower) : (lower.match(/[a-z0-9]+/g) ?? []);
}

/** The known name that a mistyped one most likely means. */
export function closestName(typed: string, known: readonly string[]): string | undefined {
  const lower = typed.toLowerCase();
  const [nearest] = known.map((name) => ({ name, edits: distance(lower, name) })).sort((a, b) => a.edits - b.edits);
  if (nearest && nearest.edits <= Math.max(2, lower.length / 3)) return nearest.name;
  return lower.length > 2 ? known.find((name) => name.includes(lower)) : undefined;
}

/** Orders text with its numbers by value: `epic-2` comes before `epic-10`. */
export function naturalOrder(a: string, b: string): number {
  const left = a.toLowerCase();
  const right = b.toLowerCase();
  let i = 0;
  let j = 0;
  while (i < left.length && j < right.length) {
    const leftEnd = endOfDigits(left, i);
    const rightEnd = endOfDigits(right, j);
    const areNumbers = leftEnd > i && rightEnd > j;
    const difference = areNumbers
      ? Number(left.slice(i, leftEnd)) - Number(right.slice(j, rightEnd))
      : left.charCodeAt(i) - right.charCodeAt(j);
    if (difference) return Math.sign(difference);
    i = areNumbers ? leftEnd : i + 1;
    j = areNumbers ? rightEnd : j + 1;
  }
  return Math.sign(left.length - i - (right.length - j));
}

function endOfDigits(text: string, start: number): number {
  let end = start;
  while (text.charCodeAt(end) >= 48 && text.charCodeAt(end) <= 57) end++;
  return end;
}

/** "1 story", "3 stories". */
export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

/** The first few items, and how many more there are. */
export function listSome(items: readonly string[], most = 4): string {
  return items.length > most ? `${items.slice(0, most).join(", ")} and ${items.length - most} more` : items.join(", ");
}

/** A text as one word of a shell command. */
export function shellWord(text: string): string {
  return lighterFor(text, SAFE_IN_SHELL).test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
