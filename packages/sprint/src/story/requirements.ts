import type { Section } from "@stepwright/discovery";
import { plainText } from "@stepwright/parser";

export interface Requirement {
  text: string;
  file: string;
  heading: string | undefined;
}

const ID = String.raw`(?:N?FR|UX-DR)(?:-[A-Z]{1,4}\d?(?=-))?-?[A-Z]{0,4}\d+[a-z]?\b`;
const NAMED = new RegExp(`\\b${ID}`, "g");
const DEFINED = new RegExp(`^[\\s#|>*+-]{0,12}(${ID})[\\s*]*(?:\\([^()]*\\)[\\s*]*)?[:：|—–.]`);
const LONGEST_LINE = 1_000;

/** The text of each requirement that a story names by its id, such as FR12. The first section to define one wins. */
export function namedRequirements(story: string, sections: readonly Section[]): Requirement[] {
  const keyOf = (id: string): string => id.replaceAll("-", "").replace(/(?<!\d)0+(?=\d)/g, "");
  const wanted = new Map<string, Requirement | undefined>(
    (story.match(NAMED) ?? []).map((id) => [keyOf(id), undefined]),
  );
  if (wanted.size === 0) return [];

  for (const { text, file, headings } of sections) {
    const lines = text.split("\n").map((line) => line.slice(0, LONGEST_LINE));
    lines.forEach((line, index) => {
      const key = keyOf(DEFINED.exec(line)?.[1] ?? "");
      if (!wanted.has(key) || wanted.get(key)) return;
      // A requirement that has a heading of its own is stated in the paragraph below it.
      const below = line.startsWith("#") ? lines.find((next, at) => at > index && next.trim() !== "") : undefined;
      const stated = plainText([line.replace(/^[\s#|>*+-]+|\|\s*$/g, ""), below].filter(Boolean).join(" — "));
      wanted.set(key, { text: stated.replace(/\s*\|\s*/g, " — "), file, heading: headings.at(-1) });
    });
  }
  return [...wanted.values()].filter((requirement) => requirement !== undefined);
}
