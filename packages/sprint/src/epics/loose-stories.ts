import { type Outline, plainText } from "@stepwright/parser";
import { OWN_STATEMENT } from "../cues/epics.ts";
import { canonicalId, parentId } from "../ids.ts";
import { isSpecified } from "./extent.ts";
import { BOLD_LEVEL, type Mark, markOfLine, type Named, numberedBy, storyNamedBy } from "./marks.ts";

/** A list's marker before a number such as 2.4, or none before a bold line that starts with one. */
const ITEM = /^ {0,3}(?:[-*+]|\d+[.)])\s+(?:\[[ xX]\]\s+)?(?=.{0,40}\d[.-]\d)|^(?=\*\*\d+\.\d)/;

/** A title with no markup, or with some that Markdown does not take for a heading. */
const UNMARKED = /^(?:#{1,6}|<(?:h\d|summary)>(?:<\w+>)?)?(?=(?:\*|__?)?Story \d)/;

/** What a list item, or a line that is no heading, names, if it opens like a story's title. */
export function markOfItem(line: string, index: number): Mark | undefined {
  const marker = (ITEM.exec(line) ?? UNMARKED.exec(line))?.[0];
  if (marker === undefined) return undefined;
  const written = line.slice(marker.length).replace(/(?:<\/\w+>)+\s*$/, "");
  // Most items are criteria that happen to hold a number.
  if (!/^\*\*\W{0,3}\w{0,4}-?\d/.test(written) && !storyNamedBy(plainText(written.slice(0, 80)))) return undefined;
  const mark = markOfLine(index + 1, written);
  const story = mark.story ?? (written.startsWith("**") ? numberedBy(mark.text) : undefined);
  // "- Story 1.3 needs this" is prose.
  const isTitle = /^[^:：]{0,30}\d[a-z]?(?:\s*[:：–—]| - )/i.test(mark.text) || /^\*\*[^*]*\d [^*]+\*\*/.test(written);
  return story && isTitle ? { ...mark, story } : undefined;
}

/**
 * The marks, with the stories that are list items or are headed by a bare number. Summaries and numbered sections look
 * the same, so such a story needs a statement or criteria, and a number that no proper heading has.
 */
export function withLooseStories({ lines, literal }: Outline, marks: readonly Mark[]): Mark[] {
  const headed = new Set(marks.flatMap(({ story }) => (story ? canonicalId(story.id) : [])));
  const items = lines.flatMap((line, index) => (literal[index] ? [] : (markOfItem(line, index) ?? [])));
  const isItem = new Set(items);
  const all = [...marks, ...items].sort((a, b) => a.line - b.line);

  let epic: Mark | undefined;
  let inside: Mark | undefined;
  return all.flatMap((mark, index) => {
    const tagged = mark.story ? undefined : storyAfterTag(mark.text);
    if (mark.epic && !tagged) epic = mark;
    if (inside && (mark.epic || mark.level <= Math.min(inside.level, BOLD_LEVEL - 1))) inside = undefined;
    const other = isItem.has(mark) ? [] : [mark];
    if (mark.story && !isItem.has(mark)) inside = mark;
    const story = tagged ?? (mark.epic ? undefined : (mark.story ?? numberedBy(mark.text)));
    if (!story || headed.has(canonicalId(story.id))) return other;

    const isInEpic = canonicalId(parentId(story.id)) === canonicalId(epic?.epic?.id ?? "");
    let next = index + 1;
    while ((all[next]?.level ?? 0) > mark.level && !all[next]?.story && !numberedBy(all[next]?.text ?? "")) next++;
    const text = [mark.lead, ...lines.slice(mark.line, (all[next]?.line ?? lines.length + 1) - 1)].join("\n");
    // Within another story, or under no epic of its number, criteria alone would be that story's or a report's.
    const isStory =
      isInEpic && !inside ? isSpecified(text) : (isInEpic || headed.size === 0) && OWN_STATEMENT.test(text);
    if (!isStory) return other;
    inside = isItem.has(mark) ? undefined : mark;
    return { ...mark, story, epic: undefined };
  });
}

/** The story in a title such as "[DONE] Story 2.4: Pay" or "Epic 2 - Story 2.4: Pay". */
function storyAfterTag(title: string): Named | undefined {
  const tag = /^.{1,20}?[\]):,|–—-] *(?=story \d)/i.exec(title)?.[0];
  return tag === undefined ? undefined : storyNamedBy(title.slice(tag.length));
}
