import { type Outline, outlineOf, peekFrontmatter, plainText, textsOf, trimBlock } from "@stepwright/parser";
import { canonicalId, displayId, ID_PATTERN, parentId, sameId } from "../ids.ts";

export interface Epic {
  id: string;
  title: string;
  /** What the epic says before its first story. */
  goal: string;
  /** The heading that the goal stands under. */
  heading: string;
  file: string;
  /** The documents that its file says it was written from. */
  inputDocuments: string[];
}

export interface StoryDefinition {
  id: string;
  title: string;
  heading: string;
  epic: Epic;
  file: string;
  line: number;
  body: string;
  /** Struck through in the epics. */
  cancelled: boolean;
  /** It has a statement or criteria, unlike a mention in a summary or a report. */
  specified: boolean;
}

/** A heading, or a bold line that stands for one. */
interface Mark {
  line: number;
  level: number;
  text: string;
}

const BOLD_LEVEL = 7;
const SEPARATOR = String.raw`(?:\s*[:：.–—-]+\s*|\s+|$)`;
const LEAD = String.raw`^[^\p{L}\p{N}]*(?:\d+(?:\.\d+)*\.? +)?`;
const STORY_WORD = "(?:user )?story|historia|história|histoire|storia|история|(?:用户)?故事|ストーリー|스토리";
const EPIC_WORD = "epic|épica|épico|épopée|epica|эпик|史诗|エピック|에픽";
const STORY = new RegExp(`${LEAD}(?:${STORY_WORD})[\\s#]*(${ID_PATTERN}+)${SEPARATOR}(.*)`, "iu");
const EPIC = new RegExp(`${LEAD}(?:\\S+ ){0,2}?(?:${EPIC_WORD})\\s*(${ID_PATTERN}*)${SEPARATOR}(.*)`, "iu");
const SPECIFIED = /^\W*(?:as an? |as the |given\b|acceptance criteria|ac\W?\d)|验收|критерии|受け入れ|受入/im;

/** The stories that an epics file defines, each with its epic. */
export function parseEpics(text: string, file: string): StoryDefinition[] {
  const outline = outlineOf(text);
  const marks = marksOf(outline);
  const epicOf = epicFinder(outline, marks, file, textsOf(peekFrontmatter(text).inputDocuments));

  const stories: StoryDefinition[] = [];
  let current: { id: string; level: number; end: number } | undefined;
  marks.forEach((mark, index) => {
    const [, written, title = ""] = STORY.exec(mark.text) ?? [];
    if (!written) return;
    const id = displayId(written);
    if (current && mark.line <= current.end && belongsTo(current, mark, id)) return;
    const end = endOfStory(marks, index, id) ?? outline.lines.length;
    current = { id, level: mark.level, end };
    const body = trimBlock(outline.lines.slice(mark.line, end)).join("\n");
    const raw = outline.lines[mark.line - 1] ?? "";
    stories.push({
      id,
      title: title.trim(),
      heading: mark.text,
      epic: epicOf(id, mark.line),
      file,
      line: mark.line,
      body,
      cancelled: /^[#*\s]*(?:story[^:~]*:[*\s]*)?~~[^~]+~~[*\s]*(?:$|[([–—-]|[^\p{L}\p{N}\s]|cancel|removed)/iu.test(
        raw,
      ),
      specified: SPECIFIED.test(body),
    });
  });

  // A bold line or a bare heading may only be an entry in a list of stories.
  const specifiedIds = new Set(stories.filter((story) => story.specified).map((story) => canonicalId(story.id)));
  return stories.filter((story) => story.specified || !specifiedIds.has(canonicalId(story.id)));
}

function marksOf({ lines, literal, headings }: Outline): Mark[] {
  const marks: Mark[] = headings.map(({ line, level, title }) => ({ line, level, text: plainText(title) }));
  lines.forEach((line, index) => {
    if (literal[index] || !/^(?:~~)?\*\*/.test(line)) return;
    const text = plainText(line);
    // "**Story 2.4** is blocked by…" is prose; a title has its colon or dash, or is bold to its end.
    const isTitle = /^[^:：]{0,30}\d[a-z]?(?:\s*[:：–—]| - )/i.test(text) || /^\*\*[^*]+\*\*\s*$/.test(line);
    if (isTitle && (STORY.test(text) || EPIC.test(text))) marks.push({ line: index + 1, level: BOLD_LEVEL, text });
  });
  return marks.sort((a, b) => a.line - b.line);
}

/** Within a story, "#### Story 2.4 test notes" is a part of it. */
function belongsTo(story: { id: string; level: number }, mark: Mark, id: string): boolean {
  return mark.level > story.level && sameId(id, story.id);
}

function endOfStory(marks: readonly Mark[], index: number, id: string): number | undefined {
  const own = marks[index]?.level ?? BOLD_LEVEL;
  // A bold story ends where the heading that it stands under would.
  const level = own === BOLD_LEVEL ? (marks.findLast((mark, at) => at < index && mark.level < own)?.level ?? 2) : own;
  for (let at = index + 1, mark = marks[at]; mark; mark = marks[++at]) {
    const other = STORY.exec(mark.text)?.[1];
    const startsStory = other !== undefined && !belongsTo({ id, level: own }, mark, displayId(other));
    const startsEpic = own === BOLD_LEVEL && epicHeading(mark) !== undefined;
    if (startsStory || startsEpic || mark.level <= level) return mark.line - 1;
  }
  return undefined;
}

function epicHeading(mark: Mark): { id: string; title: string } | undefined {
  const [, id, title = ""] = (!STORY.test(mark.text) && EPIC.exec(mark.text)) || [];
  // "**Epic 1 Complete**" closes an epic, and does not open one.
  if (!id || (mark.level === BOLD_LEVEL && !/[:：–—]/.test(mark.text))) return undefined;
  return { id: displayId(id), title: title.trim() };
}

/** Gives each story the epic that its number names: the nearest such heading above it, or one made from the number. */
function epicFinder(
  outline: Outline,
  marks: readonly Mark[],
  file: string,
  inputDocuments: string[],
): (storyId: string, line: number) => Epic {
  const headings = marks.flatMap((mark, index) => {
    const heading = epicHeading(mark);
    return heading ? [{ ...heading, mark, index, canonical: canonicalId(heading.id) }] : [];
  });
  const epics = new Map<string, Epic>();

  return (storyId, line) => {
    const story = canonicalId(storyId);
    const above = headings.filter(({ mark }) => mark.line < line);
    const named = above.filter(({ canonical }) => story.startsWith(`${canonical}.`));
    const longest = named.filter(({ canonical }) => named.every((other) => other.canonical.length <= canonical.length));
    const isTitled = ({ mark }: { mark: Mark }): boolean => /[:：–—]/.test(mark.text);
    const prefixed = above.findLast(({ canonical }) => story.replace(/^[a-z]+/, "").startsWith(`${canonical}.`));
    const heading = longest.findLast(isTitled) ?? longest.at(-1) ?? prefixed;
    const id = longest.length > 0 && heading ? heading.id : parentId(storyId);

    const identity = `${canonicalId(id)}@${heading?.mark.line}`;
    const epic = epics.get(identity) ?? {
      id,
      title: heading?.title ?? "",
      goal: heading ? goalOf(outline, marks, heading.index) : "",
      heading: heading?.mark.text ?? "",
      file,
      inputDocuments,
    };
    epics.set(identity, epic);
    return epic;
  };
}

/** The text under an epic's heading, up to its first story or the next epic. */
function goalOf({ lines }: Outline, marks: readonly Mark[], index: number): string {
  const own = marks[index];
  const next = marks.find((mark, at) => at > index && (STORY.test(mark.text) || mark.level <= (own?.level ?? 0)));
  const goal = trimBlock(lines.slice(own?.line, next ? next.line - 1 : undefined));
  return trimBlock(goal.at(-1)?.startsWith("#") ? goal.slice(0, -1) : goal).join("\n");
}
