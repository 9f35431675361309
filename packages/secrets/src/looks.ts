/** What documents write where a password would go. */
const STAND_IN =
  /^(?:[$<{[%*].*|x+|[.…]+|(?:my|your)?[_-]?(?:pass(?:word|wd)?|pwd?|secret|token)|postgres|root|admin|guest|change[_-]?(?:me|it)|example|test|dev)$/i;
const PIECE = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;

export function isStandIn(value: string): boolean {
  return STAND_IN.test(value);
}

/** Tells a key from a name such as `story_key: 2-4-user-authentication-flow`. */
export function looksRandom(value: string): boolean {
  if (/^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(value)) return true;
  // A story's key, whatever words its title has.
  if (/^\d{1,3}[a-z]?[-.]\d{1,3}[a-z]?-/.test(value) || isWords(value)) return false;
  const isMixed = (part: string): boolean => /\d/.test(part) && /[a-z]/i.test(part);
  const caseChanges = value.match(/[a-z][A-Z]/g)?.length ?? 0;
  return value.split(/[-_/]/).some((part) => part.length >= 12 && isMixed(part)) || caseChanges > value.length / 5;
}

/** Whether it reads as a name that someone made of words: `hexStringToUint8Array`, `com.acme:ledger-web`. */
export function isWords(value: string): boolean {
  const pieces = value.match(PIECE) ?? [];
  const numbers = pieces.filter((piece) => /\d/.test(piece));
  const letters = pieces.filter((piece) => !/\d/.test(piece));
  const isWord = (piece: string): boolean =>
    /^(?:[A-Z]?[a-z]{2,13}|[A-Z]{4,13}|A[nst]|By|I[dfns]|O[fnr]|To|Up)$/.test(piece) &&
    /[aeiouy]/i.test(piece) &&
    !/[^aeiouy]{4}|q[^ul]|[jvwxz][^aeiouyhnprstc]/i.test(piece);
  const worded = letters.filter(isWord).join("").length;
  return numbers.length <= 2 && !/^[0-9a-f]+$/i.test(value) && worded > 0 && worded >= 0.8 * letters.join("").length;
}
