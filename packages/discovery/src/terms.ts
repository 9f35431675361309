/** Words are compared by their first letters, which is stemming enough in any language that puts endings last. */
const STEM_LENGTH = 6;
const [OTHER, LOWER, UPPER, DIGIT, JOINER, UNSPACED] = [0, 1, 2, 3, 4, 5];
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

/**
 * Calls `meet` with a hash of each term, and the place of its letters. `closeAccount` and `close_account` both give
 * their two words and then the whole; scripts without spaces give overlapping pairs of characters. No string is made,
 * since all of a project's source passes through here.
 */
export function eachTerm(text: string, meet: (term: number, start: number, end: number) => void): void {
  let nameStart = -1;
  let wordStart = -1;
  let words = 0;
  let last = OTHER;
  for (let at = 0; at <= text.length; at++) {
    const unit = at < text.length ? text.charCodeAt(at) : 0;
    let kind = kinds[unit] as number;
    if (kind < 0) kind = classify(unit);
    if (kind === last && kind <= LOWER) continue;
    const isInWord = kind >= LOWER && kind <= DIGIT;
    const isHump = kind === UPPER && (last !== UPPER || startsWord(text, at));
    if (wordStart >= 0 && (!isInWord || isHump)) {
      if (at - wordStart > 1) meet(hashOf(text, wordStart, stemEnd(text, wordStart, at)), wordStart, at);
      wordStart = -1;
      words++;
    }
    if (isInWord) {
      if (wordStart < 0) wordStart = at;
      if (nameStart < 0) nameStart = at;
    } else if (kind !== JOINER) {
      if (words > 1) meet(~hashOf(text, nameStart, at), nameStart, at);
      if (kind === UNSPACED && last === UNSPACED) meet(hashOf(text, at - 1, at + 1), at - 1, at + 1);
      nameStart = -1;
      words = 0;
    }
    last = kind;
  }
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
  return hash;
}

let filler: Set<number> | undefined;
const FILLER =
  "an and any are as at be but by can do for from given has have if in into is it its my no not of on or so that the their them then they this to want was we when which will with";

/** A text's terms, each with its first spelling, without the words that any English sentence has. */
export function termsOf(text: string): Map<number, { word: string; times: number }> {
  if (!filler) {
    const terms = new Set<number>();
    eachTerm(FILLER, (term) => terms.add(term));
    filler = terms;
  }
  const terms = new Map<number, { word: string; times: number }>();
  eachTerm(text, (term, start, end) => {
    const known = terms.get(term);
    if (known) known.times++;
    else if (!filler?.has(term)) terms.set(term, { word: text.slice(start, end), times: 1 });
  });
  return terms;
}
