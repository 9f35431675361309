import { eachTerm, termsOf } from "./terms.ts";

// The usual constants: how soon a repeated word stops counting, and how much length matters.
const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.75;
const SIEVE_MASK = 0xffff;

interface Term {
  word: string;
  /** How often the query has it. */
  times: number;
  /** How many texts hold it. */
  holders: number;
  /** How often the text that is being counted has it. */
  tally: number;
}

interface Counted {
  terms: Term[];
  counts: number[];
  length: number;
}

/**
 * Scores texts for one query. There is no index to keep, so only the query's terms are counted and no text is held:
 * several times faster than having a search library index every word.
 */
export class Bm25 {
  private readonly terms = new Map<number, Term>();
  /** Tells at a glance that most terms are not the query's. */
  private readonly sieve = new Uint8Array(SIEVE_MASK + 1);
  private readonly texts: Counted[] = [];
  private current: Counted = { terms: [], counts: [], length: 0 };
  private totalLength = 0;

  constructor(query: string, texts: readonly string[] = []) {
    for (const [hash, { word, times }] of termsOf(query)) {
      this.terms.set(hash, { word, times, holders: 0, tally: 0 });
      this.sieve[hash & SIEVE_MASK] = 1;
    }
    for (const text of texts) this.add(text);
  }

  add(text: string): void {
    this.current = { terms: [], counts: [], length: 0 };
    eachTerm(text, this.meet);
    for (const term of this.current.terms) {
      this.current.counts.push(term.tally);
      term.tally = 0;
      term.holders++;
    }
    this.totalLength += this.current.length;
    this.texts.push(this.current);
  }

  private readonly meet = (hash: number): void => {
    this.current.length++;
    const term = this.sieve[hash & SIEVE_MASK] === 1 ? this.terms.get(hash) : undefined;
    if (term && term.tally++ === 0) this.current.terms.push(term);
  };

  /** Each text's score, in the order of adding, scaled so that the best is 1. */
  scores(): number[] {
    const worth = this.worthOfTerms();
    return scaled(this.texts.map((text) => this.shares(text, worth).reduce((sum, share) => sum + share, 0)));
  }

  /**
   * How much of the query each text holds, from 0 to 1, with rare words counting most. Unlike a score, this is low for
   * all texts when none of them knows the query's subject.
   */
  coverage(): number[] {
    const worth = this.worthOfTerms();
    const sum = (terms: Iterable<Term>): number => [...terms].reduce((all, term) => all + (worth.get(term) ?? 0), 0);
    const whole = sum(worth.keys()) || 1;
    return this.texts.map(({ terms }) => sum(terms) / whole);
  }

  /** The query's words that a text holds, those that count most first. */
  wordsIn(index: number): string[] {
    const text = this.texts[index];
    if (!text) return [];
    return this.shares(text, this.worthOfTerms())
      .map((share, at) => ({ share, word: text.terms[at]?.word ?? "" }))
      .sort((a, b) => b.share - a.share)
      .map(({ word }) => word);
  }

  private worthOfTerms(): Map<Term, number> {
    const rarity = (holders: number): number => Math.log(1 + (this.texts.length - holders + 0.5) / (holders + 0.5));
    return new Map(
      Array.from(this.terms.values(), (term) => [term, rarity(term.holders) * (1 + Math.log(term.times))]),
    );
  }

  private shares({ terms, counts, length }: Counted, worth: ReadonlyMap<Term, number>): number[] {
    const damping = SATURATION * (1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * length * this.texts.length) / this.totalLength);
    return counts.map((times, at) => ((worth.get(terms[at] as Term) ?? 0) * times) / (times + damping));
  }
}

/** BM25 scores of texts for a query, scaled so that the best is 1. */
export function matchTexts(query: string, texts: readonly string[]): number[] {
  return new Bm25(query, texts).scores();
}

export function scaled(scores: readonly number[]): number[] {
  const best = scores.reduce((highest, score) => Math.max(highest, score), 0) || 1;
  return scores.map((score) => score / best);
}
