import { lighterFor } from "@stepwright/parser";
import { ABOUT_THE_PLAN, CONTINUED, MAY_BE_THE_PLAN, OWN_STATEMENT, SPECIFIED, STORY_PART } from "../cues/epics.ts";
import { sameId } from "../ids.ts";
import { bare, GIVEN, THEN } from "../story/clauses.ts";
import { namesCriteria } from "../story/labels.ts";
import { BOLD_LEVEL, isTitled, isUnnumberedStory, type Mark } from "./marks.ts";

const BEFORE_LETTERS = /^\P{L}+/u;

/** Some lines of an epics file, with the title that they stand under. */
export interface Passage {
  title: string;
  line: number;
  endLine: number;
}

/** Whether a text has a story's statement or criteria. */
export function isSpecified(text: string): boolean {
  return SPECIFIED.test(text);
}

/**
 * The last line of the story that `marks[index]` opens, and the sections after it that are in doubt. `level` is that
 * of its heading; a bold story ends where the heading that it stands under would.
 */
export function extentOf(
  lines: readonly string[],
  marks: readonly Mark[],
  index: number,
  level: number,
): { end: number; unread: Passage[] } {
  const own = marks[index];
  const sections: Mark[] = [];
  let limit = lines.length;
  for (let at = index + 1, mark = marks[at]; own && mark; mark = marks[++at]) {
    // Within a story, "#### Story 2.4 test notes" is a part of it.
    const isOwn = sameId(mark.story?.id ?? "", own.story?.id ?? "") && (mark.level > own.level || continuesStory(mark));
    const startsStory = mark.story && !isOwn;
    // Beside a story, "Depends on Epic 2" opens no epic.
    const opens = mark.level < level || (mark.level === level && (isTitled(mark) || isAboutThePlan(mark)));
    const startsEpic = mark.epic && (own.level === BOLD_LEVEL || opens);
    if (startsStory || startsEpic) {
      limit = mark.line - 1;
      break;
    }
    if (mark.level <= level) sections.push(mark);
  }

  let end = (sections[0]?.line ?? limit + 1) - 1;
  const unread: Passage[] = [];
  // What follows a heading about the whole plan is no story's, unless it reads as criteria.
  let isPastStory = false;
  for (const [at, mark] of sections.entries()) {
    const endLine = (sections[at + 1]?.line ?? limit + 1) - 1;
    const text = lines.slice(mark.line, endLine);
    const isPart = continuesStory(mark) || (STORY_PART.test(mark.text) && mark.level === level);
    const isAnother = !isPart && (isUnnumberedStory(mark) || OWN_STATEMENT.test(text.join("\n")));
    const hasScenario = [GIVEN, THEN].every((word) => text.some((line) => word.test(bare(line))));
    const isLabel = namesCriteria(mark.text.replace(lighterFor(mark.text, BEFORE_LETTERS), ""));
    const mayBeGeneral = mark.level < level && MAY_BE_THE_PLAN.test(mark.text);
    const isGeneral = isAboutThePlan(mark) || (mayBeGeneral && !isLabel);
    const isCriteria = !isGeneral && !mayBeGeneral && (hasScenario || isLabel);
    if (end === mark.line - 1 && !isAnother && (isPart || isCriteria)) end = endLine;
    else if (isGeneral && !hasScenario && mark.level < level) isPastStory = true;
    else if (
      (isPastStory ? hasScenario || isLabel : !isGeneral || hasScenario) &&
      text.some((line) => /[\p{L}\p{N}]/u.test(line))
    ) {
      unread.push({ title: mark.text, line: mark.line, endLine });
    }
  }
  return { end, unread };
}

function isAboutThePlan({ text }: Mark): boolean {
  return lighterFor(text, ABOUT_THE_PLAN).test(text);
}

/** A heading such as "Story 2.4 Acceptance Criteria". */
function continuesStory({ story }: Mark): boolean {
  return (
    story !== undefined && (namesCriteria(story.title) || STORY_PART.test(story.title) || CONTINUED.test(story.title))
  );
}
