import { proseOf, type Section, termsInOrder } from "@stepwright/discovery";
import { groupBy } from "@stepwright/parser";
import { DOCUMENT_KIND, QUOTED_REFERENCE } from "../cues/documents.ts";
import type { Spot } from "./parts.ts";

/** A heading, or a bold label that stands for one. */
interface Title extends Spot {
  words: string;
  terms: number[];
  isHeading: boolean;
}

interface Sentence {
  words: string;
  /** The kinds of document that it speaks of. None means any. */
  kinds: string[];
}

const TITLE = /^(?:#{1,6} +(.{1,120})|\*\*([^*]{1,80})\*\*:?\s*$|\*\*([^*]{1,80}):\*\*)/;
const LONGEST_SENTENCE = 400;

/** The titles that a story spells out where it speaks of their document: "the File Storage section of the architecture". */
export function namedInProse(text: string, sections: readonly Section[]): Spot[] {
  const sentences = text.split(/\n|\. |; (?![^()\n]{0,80}\))/).flatMap(referring);
  if (sentences.length === 0) return [];
  const titles = sections.flatMap(titlesIn);
  return sentences.flatMap(({ words, kinds }) => {
    const said = ` ${termsInOrder(words).join(" ")} `;
    // A single word is in too many sentences by chance, so it counts only with its capital, and not as code.
    const names = new Set(words.replace(/`[^`]*`/g, "").match(/(?<=[\p{L}§:>,;(] ?|["“])(?<!\p{L})\p{Lu}\p{Ll}+\b/gu));
    const isSaid = (title: Title): boolean =>
      title.terms.length > 1
        ? said.includes(` ${title.terms.join(" ")} `)
        : title.isHeading && names.has(title.words) && !DOCUMENT_KIND.test(title.words);
    const found = titles.filter(
      (title) => (kinds.length === 0 || kinds.includes(title.section.input)) && isSaid(title),
    );
    // A title that several sections have does not say which is meant.
    return [...groupBy(found, ({ terms }) => terms.join()).values()].flatMap((all) => (all.length === 1 ? all : []));
  });
}

function referring(whole: string): Sentence | never[] {
  const words = whole.slice(0, LONGEST_SENTENCE);
  const quoted = QUOTED_REFERENCE.exec(words)?.[1];
  if (quoted) return { words: `"${quoted}"`, kinds: [] };
  const kinds = Array.from(words.matchAll(new RegExp(DOCUMENT_KIND, "gi")), ([, kind = ""]) => kind.toLowerCase());
  return kinds.length > 0 ? { words, kinds } : [];
}

function titlesIn(section: Section): Title[] {
  return proseOf(section)
    .split("\n")
    .flatMap((text, at) => {
      const [, heading, ...labels] = TITLE.exec(text) ?? [];
      const words = (heading ?? labels.find(Boolean))?.replace(/^[\d.]+ |\(.*| results$/gi, "").trim();
      return words
        ? { section, line: at + 1, words, terms: termsInOrder(words), isHeading: heading !== undefined }
        : [];
    });
}
