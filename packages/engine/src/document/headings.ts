import { outlineOf, plainText, splitLines } from "@stepwright/parser";

const HEADING = /^ {0,3}#{1,6}[ \t]+(.*)/;
/** `**Author:** Ada`, as it stands under a title. */
const BYLINE = /^\*\*[^*]{1,40}(?::\*\*|\*\*:)/;

/** A heading's words, whatever its level, emphasis and case. Undefined for any other line. */
function wordsOf(line: string): string | undefined {
  const title = HEADING.exec(line)?.[1];
  return (
    title &&
    plainText(title)
      .replace(/[\s:#]+$/, "")
      .toLowerCase()
  );
}

/** A text less the headings at its start that `isThere` knows. One that has nothing else is left whole. */
function withoutLeading(text: string, isThere: (line: string) => boolean): string {
  const lines = text.split("\n");
  const start = lines.findIndex((line) => line.trim() !== "" && !isThere(line));
  return start > 0 ? lines.slice(start).join("\n") : text;
}

/** A slot's text, less the headings that stand right above that slot in the template. */
export function fitToSlot(template: string, slot: string, text: string): string {
  const lines = splitLines(template).filter((line) => line.trim() !== "");
  const at = lines.findIndex((line) => line.replace(/\s/g, "") === `{{${slot}}}`);
  const above = lines.slice(0, Math.max(at, 0)).map(wordsOf);
  const headings = above.slice(above.lastIndexOf(undefined) + 1);
  return withoutLeading(text, (line) => headings.includes(wordsOf(line)));
}

/** A section to append, less the document's title, and the heading with which the document ends. */
export function fitToEnd(body: string, text: string): string {
  const lines = splitLines(body).filter((line) => line.trim() !== "");
  const there = [lines[0]?.startsWith("# ") && lines[0], lines.at(-1)].filter((line) => line && wordsOf(line));
  return withoutLeading(text, (line) => there.includes(line.trimEnd()));
}

/** A whole new body that has no title gets the old one's, with the lines on author and date that it lacks. */
export function withTitleOf(body: string, text: string): string {
  const { lines, headings } = outlineOf(body);
  const [title] = headings;
  if (title?.level !== 1 || outlineOf(text).headings[0]?.level === 1) return text;
  if (wordsOf(text.trimStart().split("\n", 1)[0] ?? "") === wordsOf(`# ${title.title}`)) return text;
  const below = lines.slice(title.line).filter((line) => line.trim() !== "");
  const end = below.findIndex((line) => !BYLINE.test(line));
  const byline = (end < 0 ? below : below.slice(0, end)).filter((line) => !text.includes(BYLINE.exec(line)?.[0] ?? ""));
  return [lines[title.line - 1], byline.join("\n"), text].filter(Boolean).join("\n\n");
}
