import { matchHeadings, matchSections, type Section, scaled, termsOf, trailOf } from "@stepwright/discovery";
import { ABOUT_ITSELF, BACKGROUND, NOT_NOW, SETTING_UP } from "../cues/documents.ts";
import { titleFromKey } from "../ids.ts";
import type { PickedStory } from "./pick.ts";

export interface Bearing {
  /** From 0 to 1, how well a section matches the story, beside the one that matches best. */
  match: number;
  /** Some section always matches best, even when none fits. This says whether it does fit. */
  isOnSubject: boolean;
}

/** A title and a heading each name a subject, so their agreement adds this much to that of the texts. */
const TITLE_IN_HEADING = 0.25;
/** The least shares of the story's text and title that a section must hold, and of its heading that the title must. */
const LEAST = { text: 0.3, textWithTitle: 0.18, title: 0.55, heading: 0.5, headingInPart: 0.3 };
/** A section this short cannot hold much of a story, so one word of the title is enough. */
const SHORT_BYTES = 300;

/** A story's words. Its key counts, since it is in English where the title is not. */
export function queryFor({ key, definition: { title, body } }: PickedStory): string {
  return `${title}\n${key}\n`.repeat(2) + body;
}

/**
 * How each section bears on a story. One is on its subject when it has much of the story's text; or less, and much of
 * its title; or when its heading is made of the title's words.
 */
export function bearingOn(story: PickedStory, sections: readonly Section[]): Bearing[] {
  const { title, body, epic } = story.definition;
  const bm25 = matchSections(`${queryFor(story)}\n${epic.title}`, sections);
  const titles = [title, titleFromKey(story.key)];
  const titleTerms = termsOf(titles.join("\n"));
  const [ofText, ...ofTitles] = [body, ...titles].map((part) => bm25.coverage(part));
  const byTitle = matchHeadings(titles.join("\n"), sections);
  const matches = scaled(bm25.scores().map((score, index) => score + TITLE_IN_HEADING * (byTitle[index] ?? 0)));
  return matches.map((match, index) => {
    const heading = [...termsOf(sections[index]?.headings.at(-1) ?? "").keys()];
    const inTitle = heading.filter((term) => titleTerms.has(term)).length / (heading.length || 1);
    const hasTitle = inTitle >= LEAST.headingInPart || ofTitles.some((shares) => (shares[index] ?? 0) >= LEAST.title);
    const hasText = (ofText?.[index] ?? 0) >= (hasTitle ? LEAST.textWithTitle : LEAST.text);
    const isShortAndApt = (sections[index]?.bytes ?? 0) <= SHORT_BYTES && ofTitles.some((shares) => shares[index]);
    return { match, isOnSubject: hasText || isShortAndApt || inTitle >= LEAST.heading };
  });
}

/** How to scaffold the project is for the story that does it. Plans for later and background are for none. */
export function asideFor({ title, key }: PickedStory): (section: Section) => boolean {
  const subject = `${title}\n${titleFromKey(key)}`;
  const cues = [ABOUT_ITSELF, BACKGROUND, NOT_NOW, SETTING_UP].filter((cue) => !cue.test(subject));
  return (section) => trailOf(section).some((heading) => cues.some((cue) => cue.test(heading)));
}
