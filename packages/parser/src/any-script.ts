// These patterns take over a millisecond to build, so they load only for a text that needs them.
const UNSPACED = "\\p{Script=Han}\\p{Script=Hiragana}\\p{Script=Katakana}\\p{Script=Thai}ー";
const UNSPACED_START = new RegExp(`^[${UNSPACED}]`, "u");
const WORD = new RegExp(`[${UNSPACED}]+|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}]){1,1000}`, "gu");

export function wordsInAnyScript(text: string): string[] {
  return (text.normalize("NFC").match(WORD) ?? []).flatMap((word) =>
    word.length > 2 && UNSPACED_START.test(word)
      ? Array.from({ length: word.length - 1 }, (_, index) => word.slice(index, index + 2))
      : word,
  );
}
