import { type Section, sliceSection, termsInOrder } from "@stepwright/discovery";
import { groupBy, outlineOf, plainText } from "@stepwright/parser";
import { DOCUMENT_KIND, QUOTED_REFERENCE } from "../cues/documents.ts";

/** A heading, or a bold label that stands for one. */
interface Title {
  section: Section;
  terms: number[];
  /** In the section. */
  line: number;
}

const TITLE = /^(?:#{1,6} +(.{1,120})|\*\*([^*]{1,80})\*\*:?\s*$|\*\*([^*]{1,80}):\*\*)/;
const LONGEST_SENTENCE = 400;

/**
 * The sections whose titles a story spells out where it speaks of their document, as in "the File Storage section of
 * the architecture", each with that part of it.
 */
export function namedInProse(text: string, sections: readonly Section[]): Map<Section, Section> {
  const sentences = text.split(/\n|[.;] /).flatMap((whole) => {
    const sentence = whole.slice(0, LONGEST_SENTENCE);
    const kinds = Array.from(sentence.matchAll(new RegExp(DOCUMENT_KIND, "gi")), ([, kind = ""]) => kind.toLowerCase());
    const quoted = QUOTED_REFERENCE.exec(sentence)?.[1];
    if (quoted) return { words: quoted, kinds: [] };
    return kinds.length > 0 ? { words: sentence, kinds } : [];
  });
  if (sentences.length === 0) return new Map();

  const titles = sections.flatMap(titlesIn);
  const named = sentences.flatMap(({ words, kinds }) => {
    const said = ` ${termsInOrder(words).join(" ")} `;
    const found = titles.filter(
      ({ section, terms }) =>
        (kinds.length === 0 || kinds.includes(section.input)) && said.includes(` ${terms.join(" ")} `),
    );
    // A title that several sections have does not say which is meant.
    return [...groupBy(found, ({ terms }) => terms.join()).values()].flatMap((all) => (all.length === 1 ? all : []));
  });
  return new Map(
    Array.from(
      groupBy(named, ({ section }) => section),
      ([section, all]) => {
        const parts = all.map(partOf);
        const innermost = parts.filter(
          (part) => !parts.some((other) => other.startLine > part.startLine && other.endLine <= part.endLine),
        );
        const [first] = innermost;
        return [section, first && innermost.every(({ startLine }) => startLine === first.startLine) ? first : section];
      },
    ),
  );
}

/** A single word, such as "Security", is in too many sentences by chance. */
function titlesIn(section: Section): Title[] {
  return section.text.split("\n").flatMap((text, at) => {
    const [, ...forms] = TITLE.exec(text) ?? [];
    const title = forms.find(Boolean)?.replace(/^[\d.]+ |\(.*| results$/gi, "");
    const terms = title ? termsInOrder(title) : [];
    return terms.length > 1 ? { section, terms, line: at + 1 } : [];
  });
}

/** What stands under a heading. A bold label has no clear end, and stands for the innermost heading above it. */
function partOf({ section, line }: Title): Section {
  const heading = outlineOf(section.text).headings.findLast((each) => each.line <= line);
  if (!heading || heading.line === 1) return section;
  const part = sliceSection(section, section.startLine + heading.line - 1, section.startLine + heading.endLine - 1);
  return { ...part, headings: [...part.headings, plainText(heading.title)] };
}
