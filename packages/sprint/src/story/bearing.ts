import { matchHeadings, phrasesOf, relevanceTo, type Section, scaled, termsOf, trailOf } from "@stepwright/discovery";
import { ABOUT_ITSELF, BACKGROUND, NOT_NOW, SETTING_UP } from "../cues/documents.ts";
import { titleFromKey } from "../ids.ts";
import type { PickedStory } from "./pick.ts";

/** A title and a heading each name a subject, so their agreement adds this much to that of the texts. */
const TITLE_IN_HEADING = 0.25;
/** So many phrases in common show that two texts have one subject. Of shorter texts, one for so many bytes is asked. */
const PHRASES = { enough: 8, bytesEach: 75 };
/** Two texts this short together can hardly share a phrase. */
const TERSE_BYTES = 800;

/** A story's words. Its key counts, since it is in English where the title is not. */
export function queryFor({ key, definition: { title, body } }: PickedStory): string {
  return `${title}\n${key}\n`.repeat(2) + body;
}

export function titlesOf({ key, definition }: PickedStory): string {
  return `${definition.title}\n${titleFromKey(key)}`;
}

/** From 0 to 1, how well each section matches a story, beside the one that matches best. */
export function matchesOf(story: PickedStory, sections: readonly Section[]): number[] {
  const byText = relevanceTo(`${queryFor(story)}\n${story.definition.epic.title}`, sections);
  const byTitle = matchHeadings(titlesOf(story), sections);
  return scaled(byText.map((score, index) => score + TITLE_IN_HEADING * (byTitle[index] ?? 0)));
}

/**
 * Some section always matches best, even when the documents were written before anyone thought of the story. One that
 * does fit shares phrases with it; where both are too short for that, a word of the title will do.
 */
export function onSubjectOf(story: PickedStory, enough = PHRASES.enough): (section: Section) => boolean {
  const text = `${titlesOf(story)}\n${story.definition.body}`;
  const phrases = phrasesOf(text);
  const titleTerms = termsOf(titlesOf(story));
  const bytes = Buffer.byteLength(text);
  return (section) => {
    const needed = Math.min(enough, Math.ceil(Math.min(section.bytes, bytes) / PHRASES.bytesEach));
    if ([...phrasesOf(section.text)].filter((phrase) => phrases.has(phrase)).length >= needed) return true;
    return (
      section.bytes + bytes <= TERSE_BYTES && [...termsOf(section.text).keys()].some((term) => titleTerms.has(term))
    );
  };
}

/** How to scaffold the project is for the story that does it. Plans for later and background are for none. */
export function asideFor(story: PickedStory): (section: Section) => boolean {
  const cues = [ABOUT_ITSELF, BACKGROUND, NOT_NOW, SETTING_UP].filter((cue) => !cue.test(titlesOf(story)));
  return (section) => trailOf(section).some((heading) => cues.some((cue) => cue.test(heading)));
}
