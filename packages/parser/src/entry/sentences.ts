/** A line without some of its sentences. With none left, its list marker goes too. */
export function withoutSentences(line: string, isCut: (sentence: string) => boolean): string {
  const [marker = ""] = /^\s*(?:[-*] |\d+\. )?/.exec(line) ?? [];
  const kept = line
    .slice(marker.length)
    .split(/(?<=[.!?]) (?=[A-Z*])/)
    .filter((sentence) => !isCut(sentence));
  return kept.length > 0 ? marker + kept.join(" ") : "";
}
