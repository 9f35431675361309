import { wordsOf } from "@stepwright/parser";
import type { Section } from "./sections.ts";

// The usual BM25 constants: how soon a repeated word stops counting, and how much length matters.
const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.75;
const HEADING_WEIGHT = 3;

/**
 * BM25 scores of each section for a text, scaled so that the best is 1. There is one query and no index to keep,
 * so only the query's words are counted: several times faster than having a search library index every word.
 */
export function relevanceTo(query: string, sections: readonly Section[]): number[] {
  const wanted = new Map<string, number>();
  for (const word of wordsOf(query).map(stem)) wanted.set(word, (wanted.get(word) ?? 0) + 1);

  // Each form of a wanted word, so that the sections' far more numerous words need no stemming.
  const terms = new Map<string, string>();
  for (const term of wanted.keys()) {
    for (const form of [term, `${term}s`, `${term.slice(0, -1)}ies`]) if (stem(form) === term) terms.set(form, term);
  }

  const spread = new Map<string, number>();
  const counted = sections.map((section) => {
    const counts = new Map<string, number>();
    const tally = (words: string[], weight: number): void => {
      for (const word of words) {
        const term = terms.get(word);
        if (term) counts.set(term, (counts.get(term) ?? 0) + weight);
      }
    };
    const words = wordsOf(section.text);
    tally(words, 1);
    tally(wordsOf(section.headings.at(-1) ?? ""), HEADING_WEIGHT - 1);
    for (const term of counts.keys()) spread.set(term, (spread.get(term) ?? 0) + 1);
    return { counts, length: words.length };
  });

  const averageLength = counted.reduce((sum, { length }) => sum + length, 0) / counted.length || 1;
  const scores = counted.map(({ counts, length }) => {
    const damping = SATURATION * (1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * length) / averageLength);
    let score = 0;
    for (const [term, times] of counts) {
      const holders = spread.get(term) ?? 0;
      const rarity = Math.log(1 + (sections.length - holders + 0.5) / (holders + 0.5));
      score += (rarity * (1 + Math.log(wanted.get(term) ?? 1)) * times) / (times + damping);
    }
    return score;
  });
  const best = scores.reduce((highest, score) => Math.max(highest, score), 0) || 1;
  return scores.map((score) => score / best);
}

/** Enough stemming for "stories" to meet "story" in technical prose. */
function stem(word: string): string {
  if (word.length < 4 || !word.endsWith("s") || word.endsWith("ss")) return word;
  return word.endsWith("ies") ? `${word.slice(0, -3)}y` : word.slice(0, -1);
}
