/** Words are compared by their first letters, which is stemming enough in any language that puts endings last. */
const STEM_LENGTH = 6;
const OTHER = 0;
const LOWER = 1;
const UPPER = 2;
const DIGIT = 3;
const JOINER = 4;
const UNSPACED = 5;
const SEED = 0x811c9dc5 | 0;
const [D, E, G, I, N, S, Y] = [100, 101, 103, 105, 110, 115, 121];

/** Each UTF-16 unit's kind and lower-case form, worked out when it is first met. */
const kinds = new Int8Array(0x10000).fill(-1);
const folded = new Uint16Array(0x10000);

function classify(unit: number): number {
  const letter = String.fromCharCode(unit);
  let kind = OTHER;
  if (unit < 0x80)
    kind = /[a-z]/.test(letter) ? LOWER : /[A-Z]/.test(letter) ? UPPER : /\d/.test(letter) ? DIGIT : OTHER;
  else if (/[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}ー]/u.test(letter)) kind = UNSPACED;
  else if (/[\p{L}\p{M}]/u.test(letter)) kind = /\p{Lu}/u.test(letter) ? UPPER : LOWER;
  if (letter === "_") kind = JOINER;
  kinds[unit] = kind;
  folded[unit] = letter.toLowerCase().charCodeAt(0);
  return kind;
}

/** Three numbers for each term of the text that was scanned last: its hash, its start and its end. */
let found = new Int32Array(3 * 4_096);

/**
 * Finds a text's terms. `closeAccount` and `close_account` both give their two words and then the whole; scripts
 * without spaces give overlapping pairs of characters. No string is made, since much source passes through here, and
 * the result holds only until the next call.
 */
export function scan(text: string): Int32Array {
  const { length } = text;
  if (found.length < 3 * length) found = new Int32Array(3 * length);
  const terms = found;
  let size = 0;
  let nameStart = 0;
  let words = 0;
  for (let at = 0; at < length; ) {
    const start = at;
    const kind = kindAt(text, at++);
    if (kind === OTHER || kind === JOINER) continue;
    if (kind === UNSPACED) {
      if (kindAt(text, at) === UNSPACED) size = put(terms, size, hashOf(text, start, at + 1), start, at + 1);
      continue;
    }
    let next = kindAt(text, at);
    while (kind === UPPER && next === UPPER && !startsWord(text, at)) next = kindAt(text, ++at);
    while (next === LOWER || next === DIGIT) next = kindAt(text, ++at);
    if (at - start > 1) size = put(terms, size, hashOf(text, start, stemEnd(text, start, at)), start, at);
    if (words++ === 0) nameStart = start;
    const end = at;
    while (next === JOINER) next = kindAt(text, ++at);
    if (next !== OTHER && next !== UNSPACED) continue;
    if (words > 1) size = put(terms, size, ~hashOf(text, nameStart, end), nameStart, end);
    words = 0;
  }
  return terms.subarray(0, size);
}

function put(terms: Int32Array, size: number, hash: number, start: number, end: number): number {
  terms[size] = hash;
  terms[size + 1] = start;
  terms[size + 2] = end;
  return size + 3;
}

function kindAt(text: string, at: number): number {
  if (at >= text.length) return OTHER;
  const unit = text.charCodeAt(at);
  const kind = kinds[unit] as number;
  return kind < 0 ? classify(unit) : kind;
}

/** The S of `HTTPServer` starts a word, and the L of `URLs` does not. */
function startsWord(text: string, at: number): boolean {
  return at + 2 < text.length && isSmall(text.charCodeAt(at + 1)) && isSmall(text.charCodeAt(at + 2));
}

function isSmall(unit: number): boolean {
  return unit >= 97 && unit <= 122;
}

/** Without its English ending, so that "closes", "closed" and "closing" meet "close", and "stories" meets "story". */
function stemEnd(text: string, start: number, wordEnd: number): number {
  if (wordEnd - start > STEM_LENGTH + 3) return start + STEM_LENGTH;
  let end = wordEnd;
  if (end - start > 3 && letterAt(text, end - 1) === S && letterAt(text, end - 2) !== S) end--;
  if (end - start > 4) {
    const [last, before] = [letterAt(text, end - 1), letterAt(text, end - 2)];
    if (last === E) end--;
    else if (last === D && before === E) end -= 2;
    else if (last === G && before === N && letterAt(text, end - 3) === I && end - start > 5) end -= 3;
  }
  return Math.min(end, start + STEM_LENGTH);
}

function letterAt(text: string, at: number): number {
  return folded[text.charCodeAt(at)] as number;
}

/** FNV-1a, blind to case, to underscores, and to the difference between y and i. */
function hashOf(text: string, start: number, end: number): number {
  let hash = SEED;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    const letter = folded[unit] as number;
    if (kinds[unit] !== JOINER) hash = Math.imul(hash ^ (letter === Y ? I : letter), 0x01000193);
  }
  // 30 bits are a small integer to V8 on every platform, which it keeps without a box.
  return hash >> 2;
}

let filler: Set<number> | undefined;
const FILLER =
  "an and any are as at be but by can do for from given has have if in into is it its my no not of on or so that the their them then they this to want was we when which will with";

function fillerTerms(): Set<number> {
  filler ??= new Set(hashesOf(FILLER));
  return filler;
}

function hashesOf(text: string): Int32Array {
  return scan(text).filter((_, at) => at % 3 === 0);
}

/** A text's terms, each with its first spelling, without the words that any English sentence has. */
export function termsOf(text: string): Map<number, { word: string; times: number }> {
  const ignored = fillerTerms();
  const terms = new Map<number, { word: string; times: number }>();
  const scanned = scan(text);
  for (let at = 0; at < scanned.length; at += 3) {
    const hash = scanned[at] as number;
    const known = terms.get(hash);
    if (known) known.times++;
    else if (!ignored.has(hash)) terms.set(hash, { word: text.slice(scanned[at + 1], scanned[at + 2]), times: 1 });
  }
  return terms;
}

/** A text's terms in their order, without the words that any English sentence has. */
export function termsInOrder(text: string): number[] {
  const ignored = fillerTerms();
  return Array.from(hashesOf(text)).filter((hash) => !ignored.has(hash));
}

/** Each two terms that follow one another in a text. Unrelated texts share many words, but few of these. */
export function phrasesOf(text: string): Set<string> {
  const ignored = fillerTerms();
  const hashes = hashesOf(text);
  const phrases = new Set<string>();
  hashes.forEach((hash, at) => {
    const next = hashes[at + 1];
    if (next !== undefined && !ignored.has(hash) && !ignored.has(next)) phrases.add(`${hash} ${next}`);
  });
  return phrases;
}
