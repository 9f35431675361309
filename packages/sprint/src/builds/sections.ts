import { outlineOf, trimBlock } from "@stepwright/parser";
import { REVIEW_HEADING, TASKS_HEADING } from "../cues/progress.ts";
import type { SpecForm } from "./form.ts";

// A spec's body, edited a section at a time. Texts here have LF line ends and no frontmatter.

/** Indexes into the body's lines: the heading, and the line after the section's last. */
interface Range {
  heading: number;
  end: number;
}

/** `[~]` and `[-]` are no ticks. */
const OPEN_TASK = /^\s*(?:[-*+]|\d+[.)])\s+\[[^x✓✔✅]?\]\s+(.+)/i;
const TICK = /^(\s*(?:[-*+]|\d+[.)])\s+)\[[x✓✔✅]\]/i;

const isSame = (title: string, other: string): boolean => title.toLowerCase() === other.toLowerCase();

/** The leading line keeps a body that opens with a rule from being read as frontmatter. */
function outlineBody(body: string): { lines: string[]; sections: (Range & { title: string })[] } {
  const { lines, headings } = outlineOf(`\n${body}`);
  const sections = headings
    .filter(({ level }) => level === 2)
    .map(({ title, line, endLine }) => ({ title, heading: line - 2, end: endLine - 1 }));
  return { lines: lines.slice(1), sections };
}

function tagAt(lines: readonly string[], tag: string, from = 0): number {
  return lines.findIndex((line, index) => index >= from && new RegExp(`^\\s*<${tag}[\\s>]`).test(line));
}

/** A tag of the locked block ends the section that it follows. */
function rangeOf(body: string, title: string, { lock }: SpecForm): Range | undefined {
  const { lines, sections } = outlineBody(body);
  const found = sections.find((section) => isSame(section.title, title));
  const tag = found && lock ? tagAt(lines, `/?${lock}`, found.heading) : -1;
  return found && { heading: found.heading, end: tag >= 0 ? Math.min(tag, found.end) : found.end };
}

export function sectionOf(body: string, title: string, form: SpecForm): string | undefined {
  const range = rangeOf(body, title, form);
  return range && trimBlock(outlineBody(body).lines.slice(range.heading + 1, range.end)).join("\n");
}

/** A text's sections. What stands before the first has no title. */
export function sectionsIn(text: string): { title: string | undefined; text: string }[] {
  const { lines, sections } = outlineBody(text);
  const starts = [...sections.map(({ heading }) => heading), lines.length];
  const between = (from: number, to: number | undefined): string => trimBlock(lines.slice(from, to)).join("\n");
  const lead = between(0, starts[0]);
  return [
    ...(lead ? [{ title: undefined, text: lead }] : []),
    ...sections.map(({ title, heading }, index) => ({ title, text: between(heading + 1, starts[index + 1]) })),
  ];
}

/** Gives a section this text. One that the body lacks goes where the template has it. */
export function withSection(body: string, title: string, text: string, form: SpecForm): string {
  const { lines } = outlineBody(body);
  const range = rangeOf(body, title, form);
  const from = range?.heading ?? placeFor(body, title, form);
  const to = range?.end ?? from;
  const block = [range ? (lines[from] ?? "") : `## ${title}`, ...(text ? ["", text] : [])];
  if (lines[from - 1]?.trim()) block.unshift("");
  if (to < lines.length) block.push("");
  return `${lines.toSpliced(from, to - from, ...block).join("\n")}\n`;
}

function placeFor(body: string, title: string, form: SpecForm): number {
  const { lines } = outlineBody(body);
  const at = form.sections.findIndex((section) => isSame(section.title, title));
  const closing = form.sections[at]?.isLocked ? tagAt(lines, `/${form.lock}`) : -1;
  if (closing >= 0) return closing;
  const later = at < 0 ? [] : form.sections.slice(at + 1).filter(({ isLocked }) => !isLocked);
  return later.flatMap((section) => rangeOf(body, section.title, form)?.heading ?? [])[0] ?? lines.length;
}

/** Adds to a log, once: the text may repeat the rows that it has, or be in it already. */
export function withRows(body: string, title: string, text: string, form: SpecForm): string {
  const old = sectionOf(body, title, form) ?? "";
  const rows = withoutComments(old);
  if (`\n${old}\n`.includes(`\n${text}\n`)) return body;
  const added = rows && text.startsWith(`${rows}\n`) ? text.slice(rows.length).replace(/^\n+/, "") : text;
  const lastLine = old.slice(old.lastIndexOf("\n") + 1);
  const goesOn = [/^\s*[-*] /, /^\|/].some((row) => row.test(lastLine) && row.test(added));
  return withSection(body, title, old ? `${old}${goesOn ? "\n" : "\n\n"}${added}` : added, form);
}

export function withoutComments(text: string): string {
  return text.replace(/<!--[\s\S]*?(?:-->|$)/g, "").trim();
}

/** The locked block, with its tags. */
export function lockedIn(body: string, { lock }: SpecForm): string | undefined {
  const { lines } = outlineBody(body);
  const from = lock ? tagAt(lines, lock) : -1;
  const to = from < 0 ? -1 : lines.findIndex((line, index) => index >= from && line.includes(`</${lock}>`));
  return to < 0 ? undefined : lines.slice(from, to + 1).join("\n");
}

/** Puts a locked block back. Where its tags are gone, it takes the place of the sections that it holds. */
export function withLocked(body: string, block: string, form: SpecForm): string {
  const current = lockedIn(body, form);
  if (current !== undefined) return body.replace(current, () => block);
  const { lines } = outlineBody(body);
  const ranges = sectionsIn(block).flatMap(({ title }) => (title && rangeOf(body, title, form)) || []);
  const isOld = (index: number): boolean =>
    ranges.some(({ heading, end }) => index >= heading && index < end) ||
    tagAt([lines[index] ?? ""], `/?${form.lock}`) === 0;
  const at = outlineBody(body).sections[0]?.heading ?? lines.length;
  const kept = lines.map((line, index) => (isOld(index) ? [] : [line]));
  return `${[...kept.slice(0, at).flat(), block, "", ...kept.slice(at).flat()].join("\n").trimEnd()}\n`;
}

/** The tasks that have a box and no tick. */
export function openTasksIn(body: string): string[] {
  return linesOf(body).flatMap(({ line, isInTasks }) => (isInTasks && OPEN_TASK.exec(line)?.[1]) || []);
}

export function countTasks(body: string): number {
  return linesOf(body).filter(({ line, isInTasks }) => isInTasks && (OPEN_TASK.test(line) || TICK.test(line))).length;
}

export function withTasksOpen(body: string): string {
  return linesOf(body)
    .slice(1)
    .map(({ line, isInTasks }) => (isInTasks ? line.replace(TICK, "$1[ ]") : line))
    .join("\n");
}

function linesOf(body: string): { line: string; isInTasks: boolean }[] {
  const { lines, literal, headings } = outlineOf(`\n${body}`);
  const lists = headings.filter(({ title }) => TASKS_HEADING.test(title) && !REVIEW_HEADING.test(title));
  const isInList = (index: number): boolean => lists.some(({ line, endLine }) => index >= line && index < endLine);
  return lines.map((line, index) => ({ line, isInTasks: !literal[index] && isInList(index) }));
}
