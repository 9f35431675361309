import { outlineOf, plainText } from "@stepwright/parser";
import { readStoryText, splitCriteria } from "@stepwright/sprint";
import { CRITERIA_HEADING } from "../cues/story.ts";
import type { Criterion, Story } from "../state.ts";

/** A story file's criteria. Where it gives none, its entry's description or its title is the one. */
export function criteriaOf(text: string, { title, entry }: Story): Criterion[] {
  const { lines, headings } = outlineOf(text);
  const heading = headings.find((each) => CRITERIA_HEADING.test(plainText(each.title)));
  const { criteria } = heading ? splitCriteria(lines.slice(heading.line, heading.endLine)) : readStoryText(text);
  const texts = criteria
    .map((each) => each.join("\n").trim())
    .filter((each) => each && !each.startsWith("The epic gives none"));
  return (texts.length > 0 ? texts : [entry?.description.trim() || title]).map((each, index) => ({
    n: index + 1,
    text: each,
  }));
}
