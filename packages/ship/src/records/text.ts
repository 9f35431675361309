/** Anyone's text as one line, with nothing in it that a terminal or git would act on. */
export function safeLine(text: string, longest = 400): string {
  const letters = [...text.replace(/[\p{Cc}\p{Zl}\p{Zp}\s]+/gu, " ").trim()];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : letters.join("");
}

/** A line in code type that nothing inside it can close. */
export function inCode(text: string): string {
  const ticks = "`".repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return ticks.length > 1 ? `${ticks} ${safeLine(text)} ${ticks}` : `\`${safeLine(text)}\``;
}

export function lineEndOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
}
