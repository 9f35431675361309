import { frontmatterLength, type Outline, outlineOf, plainText, trimBlock } from "@stepwright/parser";

/** A stretch of a document under one heading: the unit that is ranked, loaded and quoted. */
export interface Section {
  input: string;
  file: string;
  /** The headings above it, outermost first, ending with its own. */
  headings: string[];
  /** The outermost of those is a chapter, not the title of the document. */
  untitled?: true;
  startLine: number;
  endLine: number;
  text: string;
  bytes: number;
  /** For a piece that starts within a table or a fence: the lines that opened it. */
  opening?: string[];
}

/** A heading and everything under it stay together up to this size: a decision reads badly without its parts. */
const TOGETHER_BYTES = 2_400;
/** Text under one heading is cut into pieces of at least this size. A smaller one would be a scrap. */
const PIECE_BYTES = 1_500;
/** Past this size even a paragraph is cut. */
const LONGEST_PROSE_BYTES = 6_000;
/** Past this size a block of code would hardly ever load, and half of it is better than none. */
const LONGEST_CODE_BYTES = 16_000;
/** A row of a table, or an entry of a drawn tree. Unlike a line of code or prose, it can be read alone. */
const ROW = /^\s*\|(?![\s|:-]*$)|^[│\s]*[├└]─/;

/** Cuts a file into sections that cover every line of its body once. A part of a split document opens with its chapter. */
export function splitSections(input: string, file: string, text: string, { isPart = false } = {}): Section[] {
  const outline = outlineOf(text);
  const { lines, headings } = outline;
  const lineEnd = text.includes("\r\n") ? 2 : 1;
  const offsets = [0];
  for (const line of lines) offsets.push((offsets.at(-1) ?? 0) + Buffer.byteLength(line) + lineEnd);
  const size = (start: number, end: number): number => (offsets[end] ?? 0) - (offsets[start - 1] ?? 0);

  const sections: Section[] = [];
  const add = (path: string[], start: number, end: number, untitled = false): void => {
    for (const [startLine, endLine] of pieces(outline, start, end, size)) {
      const body = lines.slice(startLine - 1, endLine).join("\n");
      const opening = startLine > start ? openingAbove(outline, start, startLine) : [];
      const section = { input, file, headings: path, startLine, endLine, text: body, bytes: size(startLine, endLine) };
      sections.push({ ...section, ...(opening.length > 0 && { opening }), ...(untitled && { untitled }) });
    }
  };

  const firstHeading = headings[0]?.line ?? lines.length + 1;
  const head = frontmatterLength(lines);
  const firstText = lines.findIndex((line, index) => index >= head && line.trim() !== "") + 1;
  if (firstText > 0 && firstText < firstHeading) add([], firstText, firstHeading - 1);

  const title = !isPart && headings[0]?.level === 1 ? headings[0] : undefined;
  let above: typeof headings = [];
  let covered = 0;
  headings.forEach((heading, index) => {
    if (heading.line <= covered) return;
    above = [...above.filter((outer) => outer.level < heading.level), heading];
    const together = heading.level > 1 && size(heading.line, heading.endLine) <= TOGETHER_BYTES;
    covered = together ? heading.endLine : (headings[index + 1]?.line ?? lines.length + 1) - 1;
    add(
      above.map((outer) => plainText(outer.title)),
      heading.line,
      covered,
      above.length > 1 && above[0] !== title,
    );
  });
  return sections;
}

/** Splits a long stretch between paragraphs, list items, or rows of a table or tree; inside code only when that is huge. */
function pieces(
  { lines, literal }: Outline,
  start: number,
  end: number,
  size: (start: number, end: number) => number,
): [number, number][] {
  const ranges: [number, number][] = [];
  let from = start;
  for (let line = start + 1; line <= end && size(line, end) >= PIECE_BYTES; line++) {
    const bytes = size(from, line - 1);
    if (bytes < PIECE_BYTES) continue;
    const text = lines[line - 1] ?? "";
    const opensBlock = /^(?:[-*] |\d+\. )/.test(text) || (/^\S/.test(text) && lines[line - 2] === "");
    const inCode = literal[line - 1] ?? false;
    if (!ROW.test(text) && (inCode ? bytes < LONGEST_CODE_BYTES : !opensBlock && bytes < LONGEST_PROSE_BYTES)) continue;
    ranges.push([from, line - 1]);
    from = line;
  }
  return [...ranges, [from, end]];
}

/** The fence or the table's head that a line stands under, looking no further up than `start`. */
function openingAbove({ lines, literal }: Outline, start: number, line: number): string[] {
  const isWithin = (at: number): boolean => (literal[line - 1] ? Boolean(literal[at]) : /^\s*\|/.test(lines[at] ?? ""));
  if (!isWithin(line - 1)) return [];
  let first = line - 1;
  while (first >= start && isWithin(first - 1)) first--;
  return lines.slice(first, Math.min(line - 1, first + (literal[first] ? 1 : 2)));
}

/** A section's lines without its own heading. */
export function bodyOf(section: Pick<Section, "text" | "opening">): string[] {
  const lines = section.text.split("\n");
  return trimBlock(!section.opening && /^ {0,3}#{1,6}\s/.test(lines[0] ?? "") ? lines.slice(1) : lines);
}

/** The headings that lead to a section, ending with its own, without the document's title. */
export function trailOf({ headings, untitled }: Pick<Section, "headings" | "untitled">): string[] {
  return headings.slice(headings.length > 1 && !untitled ? 1 : 0);
}

/** A section's text with the lines of code and comments left empty, since a `#` there is no heading. */
export function proseOf({ text, opening = [] }: Pick<Section, "text" | "opening">): string {
  if (opening.length === 0 && !/```|~~~|<!--/.test(text)) return text;
  // The empty line keeps a rule at the top from passing for frontmatter.
  const above = ["", ...opening];
  const { lines, literal } = outlineOf([...above, text].join("\n"));
  return lines
    .map((line, index) => (literal[index] ? "" : line))
    .slice(above.length)
    .join("\n");
}

/** The headings inside a section that was kept together with its parts. */
export function subheadingsOf(section: Pick<Section, "text" | "opening">): string[] {
  if (!section.text.includes("\n##")) return [];
  return Array.from(proseOf(section).matchAll(/\n#{2,6} (.*)/g), ([, title = ""]) => title);
}

/** Some of a section's lines, as a section of their own. */
export function sliceSection<T extends Section>(section: T, startLine: number, endLine: number): T {
  const lines = section.text.split("\n");
  const lineEnd = (section.bytes - Buffer.byteLength(lines.join(""))) / lines.length;
  const kept = lines.slice(startLine - section.startLine, endLine - section.startLine + 1);
  const bytes = Buffer.byteLength(kept.join("")) + kept.length * lineEnd;
  return { ...section, startLine, endLine, text: kept.join("\n"), bytes };
}
