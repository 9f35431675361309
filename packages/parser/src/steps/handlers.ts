import { BOLD_LABEL, IF_KEY, IF_YES_OR_NO, KEYED_ITEM } from "../cues/menus.ts";
import { keyOf } from "./options.ts";
import { bareText, indentOf, type Line } from "./source.ts";

/** What a step says to do when one of some options is chosen. */
export interface Handler {
  /** The keys or labels that it answers to. */
  names: string[];
  /** It opens with "If", "On" or "When" and a key, and so can be nothing else. */
  certain: boolean;
  lines: Line[];
}

/** `## Walk through [W]`: the section that a handler points to. */
const KEYED_HEADING = /\[([A-Z])\](?: \w+)?:?$/;

/** The handler that starts at a line, if one does. */
export function handlerAt(lines: readonly Line[], index: number): Handler | undefined {
  const line = lines[index];
  const opening = line && openingOf(line);
  if (!line || !opening) return undefined;
  const isItem = /^\s*(?:[-*]|\d+\.)\s/.test(line.text);
  const ends = (next: Line): boolean => {
    if (next.text.trim() === "" || next.literal) return false;
    if (isItem && indentOf(next) > indentOf(line)) return false;
    if (next.level > 0) return line.level === 0 || next.level <= line.level || openingOf(next) !== undefined;
    if (isItem) return indentOf(next) <= indentOf(line);
    return (
      next.text.trim() === "---" || (line.level === 0 && (openingOf(next)?.certain || /^\*\*if /i.test(next.text)))
    );
  };
  let end = index + 1;
  // What an item has the model say may run over several lines, which are not indented.
  let isQuoting = isItem && hasOddQuotes(line);
  for (
    let next = lines[end];
    next && ((isQuoting && !next.level && !openingOf(next)?.certain) || !ends(next));
    next = lines[end]
  ) {
    if (isQuoting && hasOddQuotes(next)) isQuoting = false;
    end++;
  }
  return { ...opening, lines: lines.slice(index, end) };
}

function hasOddQuotes({ text }: Line): boolean {
  return text.split('"').length % 2 === 0;
}

function openingOf(line: Line): Omit<Handler, "lines"> | undefined {
  if (line.verdict || line.literal) return undefined;
  const text = bareText(line.text);
  const keys = IF_KEY.exec(text)?.[1] ?? (line.level > 0 ? KEYED_HEADING.exec(text)?.[1] : undefined);
  if (keys) return { names: (keys.replaceAll(" or ", " ").match(/\w+/g) ?? []).map(keyOf), certain: true };
  const labels = BOLD_LABEL.exec(line.text)?.[1];
  if (labels) return { names: labels.split("/").map(keyOf), certain: false };
  const key =
    IF_YES_OR_NO.exec(text)?.[1]?.[0] ?? (/^\s*[-*]\s/.test(line.text) ? KEYED_ITEM.exec(text)?.[1] : undefined);
  return key ? { names: [keyOf(key)], certain: false } : undefined;
}
