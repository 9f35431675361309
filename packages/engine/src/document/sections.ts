import { wordingOf } from "@stepwright/files";
import { outlineOf } from "@stepwright/parser";
import { inLineEnds } from "./body-edit.ts";
import { joinDocument, splitDocument } from "./frontmatter-edit.ts";

/** A heading with the lines up to the next one, of any level. What stands before the first has no title. */
interface Section {
  title: string;
  text: string;
  /** Its own words, without its heading, comments and open slots. */
  words: string[];
}

/** What has become of a document's sections since it was last seen. */
export interface Comparison {
  /** The titles of those of which next to nothing is left. */
  rewritten: string[];
  /** Of those, the ones that have no text of any kind in their place. */
  missing: string[];
  /** The share of the words that stood in those, from 0 to 1. */
  shareMissing: number;
  /** A slot that had been filled is open again. */
  hasReopened: boolean;
}

/** A section is still there, however much it was edited, while this share of its phrases is. */
const LEAST_LEFT = 0.1;
const PHRASE_WORDS = 3;
const SLOT = /\{\{[^{}]*\}\}/g;

export function compareSections(seen: string, current: string): Comparison {
  const { earlier, rewritten, missing } = match(seen, current);
  const titles = (sections: Section[]): string[] => sections.map(({ title }) => (title ? `"${title}"` : "its opening"));
  const size = (sections: Section[]): number => sections.reduce((sum, { words }) => sum + words.length, 0);
  return {
    rewritten: titles(rewritten),
    missing: titles(missing),
    shareMissing: size(missing) / Math.max(1, size(earlier)),
    hasReopened: current.match(SLOT)?.some((slot) => !seen.includes(slot)) ?? false,
  };
}

/** The document with its missing sections in their places again. Nothing that it has now is taken away. */
export function putBack(seen: string, current: string): string {
  if (current.trim() === "") return seen;
  const { earlier, present, missing } = match(seen, current);
  const document = splitDocument(current);
  let at = present[0]?.title === "" ? 1 : 0;
  for (const section of earlier) {
    const own = present.findIndex(({ title }, index) => title === section.title && (index >= at || title === ""));
    const isElsewhere = own < 0 && present.some(({ title }) => title === section.title);
    const isBack = missing.includes(section) || (own < 0 && !isElsewhere && section.words.length === 0);
    const text = inLineEnds(document, section.text);
    const isBare = own >= 0 && !present[own]?.text.includes("<!--");
    if (isBack) present.splice(own < 0 ? at : own, isBare ? 1 : 0, { ...section, text });
    at = own < 0 ? at + Number(isBack) : own + 1;
  }
  const spaced = ({ text }: Section, index: number): string =>
    index === present.length - 1 || !text.trim() || /\n\s*\n$/.test(text)
      ? text
      : text.trimEnd() + document.lineEnd.repeat(2);
  const { head, fences } = document.fences ? document : splitDocument(inLineEnds(document, seen));
  return joinDocument({ ...document, head, fences, body: present.map(spaced).join("") });
}

/** The document's text less its frontmatter, cut at each heading. */
function sectionsOf(text: string): Section[] {
  const { body } = splitDocument(text);
  const lines = body.split(/(?<=\n)/);
  // A body that opens with a rule is no frontmatter.
  const { headings } = outlineOf(`.\n${body}`);
  const starts = [{ title: "", line: 2 }, ...headings];
  return starts.flatMap(({ title, line }, index) => {
    const own = lines.slice(line - 2, (starts[index + 1]?.line ?? lines.length + 2) - 2);
    const words = wordingOf(
      own
        .slice(index === 0 ? 0 : 1)
        .join("")
        .replace(SLOT, " ")
        .replace(/<!--[\s\S]{0,2000}?-->/g, " "),
    );
    return own.join("") === "" ? [] : { title, text: own.join(""), words: words ? words.split(" ") : [] };
  });
}

function match(seen: string, current: string): Record<"earlier" | "present" | "rewritten" | "missing", Section[]> {
  const [earlier, present] = [sectionsOf(seen), sectionsOf(current)];
  const same = new Set(present.map(({ text }) => text.trim()));
  const changed = earlier.filter(({ text, words }) => words.length > 0 && !same.has(text.trim()));
  const wording = changed.length > 0 ? wordingOf(splitDocument(current).body) : "";
  const phrases = new Set(phrasesOf(wording.split(" ")));
  const rewritten = changed.filter(({ words }) => {
    if (words.length < PHRASE_WORDS) return !` ${wording} `.includes(` ${words.join(" ")} `);
    const own = phrasesOf(words);
    return own.filter((phrase) => phrases.has(phrase)).length < LEAST_LEFT * own.length;
  });
  const written = new Set(present.flatMap(({ title, words }) => (words.length > 0 ? title : [])));
  return { earlier, present, rewritten, missing: rewritten.filter(({ title }) => !written.has(title)) };
}

function phrasesOf(words: readonly string[]): string[] {
  return words.slice(PHRASE_WORDS - 1).map((_, index) => words.slice(index, index + PHRASE_WORDS).join(" "));
}
