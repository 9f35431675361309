import type { Option } from "@stepwright/engine";

const LEAD_IN = /\b(?:answer|option|choice|choose|pick|select|key|go with|text)\b(?: is| would be)?[\s:=]*/.source;

/** The one option that a reply names, however wordy it is. Undefined where it could mean several. */
export function optionIn(reply: string, options: readonly Option[]): Option | undefined {
  const text = reply.replace(/[*"“”]/g, "").trim();
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const bare = (line = ""): string => line.replace(/^[\s`'[(#>-]{1,9}|[\s`'\]).!]{1,9}$/g, "").toLowerCase();
  const only = (test: (option: Option) => boolean): Option[] => options.filter(test);
  const matching = (pattern: (key: string) => string, flags = "iu"): Option[] =>
    only(({ key }) => new RegExp(pattern(key.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")), flags).test(text));
  const ends = "(?=[ \\t]*(?:$|[\\n.,:;!)(—–}]|- |because|since))";

  // From the surest sign to the weakest. A bare "a" or "no" in mid-sentence is only a word.
  const readings = [
    () =>
      only(({ key, label }) => [lines[0], lines.at(-1)].some((line) => [bare(key), bare(label)].includes(bare(line)))),
    () => matching((key) => `^[\\[\`'(]?${key}(?:[\\]\`')]|${ends})`),
    () => matching((key) => `${LEAD_IN}[\\[\`'(]?${key}(?:[\\]\`')]|${ends})`),
    () => matching((key) => `[\\[\`(]${key}[\\]\`)]`),
    () => matching((key) => `[,:—] ${key}[.!]?$`),
    () => only(({ key }) => key.endsWith(".md") && text.includes(key.replace(/^.*\/|\.md$/g, ""))),
  ];
  for (const read of readings) {
    const found = read();
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
  }
  return undefined;
}
