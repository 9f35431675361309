import { stripVTControlCharacters } from "node:util";
import { REPORTS_FAILURE } from "../cues/output.ts";

const ROOM = { failures: 8_000, end: 4_000 };
const LONGEST_LINE = 500;
const LINES_AFTER = 30;

/** What a builder needs of a long output: the first failures, wherever they are among the passes, and the summary. */
export function excerptOf(output: string): string {
  const text = stripVTControlCharacters(output).trim();
  if (text.length <= ROOM.failures + ROOM.end) return text;
  const lines = text
    .slice(0, -ROOM.end)
    .split("\n")
    .map((line) => line.slice(0, LONGEST_LINE));
  let last = Number.NEGATIVE_INFINITY;
  const near = lines.flatMap((line, index) => {
    if (REPORTS_FAILURE.test(line)) last = index;
    const distance = index - last;
    return distance < LINES_AFTER ? line : distance === LINES_AFTER ? "[…]" : [];
  });
  return `${(near.length > 0 ? near : lines).join("\n").slice(0, ROOM.failures)}\n[…]\n${text.slice(-ROOM.end)}`;
}
