import { scan, termsOf } from "./terms.ts";

// The usual constants: how soon a repeated word stops counting, and how much length matters.
const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.75;
const SIEVE_MASK = 0xffff;

/**
 * Scores texts for one query. There is no index to keep, so only the query's terms are counted and no text is held:
 * several times faster than having a search library index every word.
 */
export class Bm25 {
  /** The query's terms by their hashes. Their place in it is their slot in the arrays below. */
  private readonly slots = new Map<number, number>();
  private readonly terms: { word: string; times: number }[];
  /** Tells at a glance that most terms are not the query's. */
  private readonly sieve = new Uint8Array(SIEVE_MASK + 1);
  private readonly holders: Uint32Array;
  private readonly tally: Uint32Array;
  private readonly texts: { slots: number[]; counts: number[]; length: number }[] = [];
  private readonly saturation: number;
  private totalLength = 0;

  constructor(query: string, texts: readonly string[] = [], saturation = SATURATION) {
    this.saturation = saturation;
    const terms = termsOf(query);
    for (const hash of terms.keys()) {
      this.slots.set(hash, this.slots.size);
      this.sieve[hash & SIEVE_MASK] = 1;
    }
    this.terms = [...terms.values()];
    this.holders = new Uint32Array(terms.size);
    this.tally = new Uint32Array(terms.size);
    for (const text of texts) this.add(text);
  }

  add(text: string): void {
    const { sieve, tally, holders } = this;
    const scanned = scan(text);
    const slots: number[] = [];
    for (let at = 0; at < scanned.length; at += 3) {
      const hash = scanned[at] as number;
      const slot = sieve[hash & SIEVE_MASK] === 1 ? this.slots.get(hash) : undefined;
      if (slot !== undefined && (tally[slot] as number)++ === 0) slots.push(slot);
    }
    const counts: number[] = [];
    for (const slot of slots) {
      counts.push(tally[slot] as number);
      tally[slot] = 0;
      (holders[slot] as number)++;
    }
    this.totalLength += scanned.length;
    this.texts.push({ slots, counts, length: scanned.length });
  }

  /** Each text's score, in the order of adding, scaled so that the best is 1. */
  scores(): number[] {
    const worth = this.worthOfTerms();
    return scaled(this.texts.map(({ slots }, index) => (slots.length > 0 ? sum(this.shares(index, worth)) : 0)));
  }

  /** The query's words that a text holds and most others do not, those that count most first. */
  wordsIn(index: number): string[] {
    const shares = this.shares(index, this.worthOfTerms());
    return (this.texts[index]?.slots ?? [])
      .map((slot, at) => ({ word: this.terms[slot]?.word ?? "", share: shares[at] ?? 0, slot }))
      .filter(({ slot }) => (this.holders[slot] ?? 0) <= Math.max(2, this.texts.length / 2))
      .sort((a, b) => b.share - a.share)
      .map(({ word }) => word);
  }

  private worthOfTerms(): number[] {
    return this.terms.map(({ times }, slot) => {
      const holders = this.holders[slot] ?? 0;
      return Math.log(1 + (this.texts.length - holders + 0.5) / (holders + 0.5)) * (1 + Math.log(times));
    });
  }

  private shares(index: number, worth: readonly number[]): number[] {
    const { slots = [], counts = [], length = 0 } = this.texts[index] ?? {};
    const relativeLength = (length * this.texts.length) / this.totalLength;
    const damping = this.saturation * (1 - LENGTH_WEIGHT + LENGTH_WEIGHT * relativeLength);
    return counts.map((times, at) => ((worth[slots[at] as number] ?? 0) * times) / (times + damping));
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((all, value) => all + value, 0);
}

/** BM25 scores of texts for a query, scaled so that the best is 1. */
export function matchTexts(query: string, texts: readonly string[]): number[] {
  return new Bm25(query, texts).scores();
}

export function scaled(scores: readonly number[]): number[] {
  const best = scores.reduce((highest, score) => Math.max(highest, score), 0) || 1;
  return scores.map((score) => score / best);
}
