import { lighterFor, type Outline, plainText } from "@stepwright/parser";
import { displayId, ID_PATTERN } from "../ids.ts";

export interface Named {
  id: string;
  title: string;
}

/** A heading, or a bold line that stands for one, with the story or the epic that it names. */
export interface Mark {
  line: number;
  level: number;
  text: string;
  story?: Named;
  epic?: Named;
  /** The start of the story's text, where that shares the line with its title. */
  lead?: string;
}

export const BOLD_LEVEL = 7;

const SEPARATOR = String.raw`(?:\s*[:：.–—-]+\s*|\s+|$)`;
/** Anything but letters and digits, such as an emoji, and then a section's number. */
const LEAD = String.raw`^[^a-z\d\u00c0-\u1fff\u3040-\ud7ff]*(?:\d+(?:\.\d+)*\.? +)?`;
const STORY_WORD = "(?:user )?story|historia|história|histoire|storia|история|(?:用户)?故事|ストーリー|스토리";
const EPIC_WORD = "epic|épica|épico|épopée|epica|эпик|史诗|エピック|에픽";
const STORY = new RegExp(`${LEAD}(?:${STORY_WORD})[\\s#]*(${ID_PATTERN}+)${SEPARATOR}`, "i");
const EPIC = new RegExp(`${LEAD}(?:\\S+ ){0,2}?(?:${EPIC_WORD})\\s*(${ID_PATTERN}*)${SEPARATOR}`, "i");
const BARE_NUMBER = new RegExp(`^[^\\p{L}\\d]*(${ID_PATTERN}+)${SEPARATOR}`, "iu");
const UNNUMBERED = new RegExp(`${LEAD}(?:${STORY_WORD})(?:\\s*[:：–—]| +[-#\\d]| +\\w{1,3}[:：])`, "i");
/** The id stands within this many characters, however long the title is. */
const OPENING = 120;

/** An epics file's marks, in order. */
export function marksOf({ lines, literal, headings }: Outline): Mark[] {
  const marks = headings.map(({ line, level, title }) => markOf(line, level, plainText(title)));
  lines.forEach((line, index) => {
    if (literal[index] || !/^(?:~~)?\*\*.{0,40}\d/.test(line)) return;
    const mark = markOfLine(index + 1, line);
    if (!mark.story && !mark.epic) return;
    // "**Story 2.4** is blocked by…" is prose; a title has its colon or dash, or is bold to its end.
    const isTitle = /^[^:：]{0,30}\d[a-z]?(?:\s*[:：–—]| - )/i.test(mark.text) || /^\*\*[^*]+\*\*\s*$/.test(line);
    // "**Epic 1 Complete**" closes an epic, and does not open one.
    if (isTitle && (mark.story || isTitled(mark))) marks.push(mark);
  });
  return marks.sort((a, b) => a.line - b.line);
}

/** A line that is no heading. Its title ends with its bold text, or where the story's statement begins. */
export function markOfLine(line: number, written: string): Mark {
  const [, bold = "", after = ""] = /^(\*\*[^*]+\*\*)[\s:：–—-]*(.*)/.exec(written) ?? [];
  const isTitle = Boolean((storyNamedBy(plainText(bold)) ?? numberedBy(plainText(bold)))?.title);
  const statement = written.search(/(?<=[\s.:])[*_]*As (?:an?|the)\b.{0,200}\bI (?:want|need|can)/);
  if (statement < 0 && !(isTitle && /\S+ \S+ \S+ \S/.test(after))) return markOf(line, BOLD_LEVEL, plainText(written));
  const [title, lead] = isTitle ? [bold, after] : [written.slice(0, statement), written.slice(statement)];
  return { ...markOf(line, BOLD_LEVEL, plainText(title).replace(/[\s.:：–—-]+$/, "")), lead };
}

/** The story that a title such as "2.4 Pay" would be. */
export function numberedBy(title: string): Named | undefined {
  return /\d/.test(title) ? namedBy(lighterFor(title, BARE_NUMBER), title) : undefined;
}

/** Whether a title calls itself a story, though it has no number that can be read. */
export function isUnnumberedStory({ text, story }: Mark): boolean {
  return !story && UNNUMBERED.test(text.slice(0, OPENING));
}

export function isTitled({ text }: Mark): boolean {
  return /[:：–—]/.test(text);
}

export function storyNamedBy(heading: string): Named | undefined {
  return namedBy(STORY, heading);
}

export function epicNamedBy(heading: string): Named | undefined {
  return namedBy(EPIC, heading);
}

function markOf(line: number, level: number, text: string): Mark {
  const story = storyNamedBy(text);
  return { line, level, text, story, epic: story ? undefined : epicNamedBy(text) };
}

function namedBy(pattern: RegExp, text: string): Named | undefined {
  const match = pattern.exec(text.slice(0, OPENING));
  return match ? { id: displayId(match[1] ?? ""), title: text.slice(match[0].length).trim() } : undefined;
}
