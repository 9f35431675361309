import { lighterFor, wordsOf } from "@stepwright/parser";

/** A story's or an epic's number: `2.4`, `2.4a`, `3.5.1`, `se1-1`, `E-01.1`. Ids are written here with dots. */
export const ID_PATTERN = String.raw`(?:[A-Za-z]{1,4}-?)?\d+[A-Za-z]?(?:[.-]\d+[A-Za-z]?(?![A-Za-z\d]))`;

const KEY = /^(?:story[-_ ]?)?((?:[a-z]{1,12}-?)?\d+[a-z]?)((?:[-._]\d+[a-z]?(?![a-z\d])){1,6})(.*)$/i;
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;
const EPIC_KEY = /^(?:[a-z]+[-_])?epic[-_ ]?(.+?)([-_]retro(?:spective)?)?$/i;

/** An id as it is shown: as written, with dots between its numbers. */
export function displayId(written: string): string {
  return written.replace(/(?<=\d[a-z]?)[-_](?=\d)/gi, ".");
}

/** What all spellings of one id have in common: `E-01.1` and `e1-1` both give `e1.1`. */
export function canonicalId(id: string): string {
  return displayId(id)
    .toLowerCase()
    .replace("-", "")
    .replace(/(?<!\d)0+(?=\d)/g, "");
}

export function sameId(a: string, b: string): boolean {
  return canonicalId(a) === canonicalId(b);
}

/** `3.5.1` is in epic `3.5`. */
export function parentId(id: string): string {
  return id.slice(0, id.lastIndexOf("."));
}

export function withoutPrefix(id: string): string {
  return canonicalId(id).replace(/^[a-z]+/, "");
}

export interface KeyReading {
  id: string;
  name: string;
}

/**
 * The ways to read a story's key or file name, the longest id first; none if it is not a story's.
 * `1-2-404-page` is story 1.2.404 or story 1.2, and only the epics can tell which.
 */
export function readKey(key: string): KeyReading[] {
  const [, first, more, name] = KEY.exec(key) ?? [];
  if (!first || !more || readEpicKey(key)) return [];
  const numbers = more.slice(1).split(/[-._]/);
  return numbers
    .map((_, index) => ({
      id: [first, ...numbers.slice(0, index + 1)].join("."),
      name: [...numbers.slice(index + 1), name].join(" "),
    }))
    .reverse();
}

/** Whether a file of this name, less its extension, could be a story's or its spec's. */
export function isNamedAsStory(name: string): boolean {
  return readKey(name.replace(/^(?:tech-)?spec-/i, "")).length > 0;
}

/** Reads `epic-3`, `epic-3-5-retrospective` and `supp-epic-1`. */
export function readEpicKey(key: string): { id: string; retrospective: boolean } | undefined {
  const [, rest, retrospective] = EPIC_KEY.exec(key) ?? [];
  if (!rest) return undefined;
  const [number] = /^(?:[a-z]{1,4}-?)?\d+[a-z]?(?:[-._]\d+[a-z]?)*(?![a-z\d])/i.exec(rest) ?? [];
  return { id: displayId(number ?? rest), retrospective: Boolean(retrospective) };
}

export function epicKey(id: string): string {
  return `epic-${dashed(id)}`;
}

/** A key that is valid in YAML and as a file name anywhere. Letters of other scripts stay as they are. */
export function storyKey(id: string, title: string): string {
  return `${dashed(id)}-${slugOf(title)}`;
}

export function slugOf(title: string): string {
  const plain = withoutAccents(title.toLowerCase().replace(/['’]/g, ""));
  const slug = (plain.match(lighterFor(plain, WORD)) ?? []).join("-");
  const letters = [...slug];
  // With the id and a backup's ending, this fits the 255 bytes of a file name. The rarest letters take four each.
  const most = letters.length < slug.length ? 48 : 64;
  const name =
    letters.length > most
      ? letters
          .slice(0, most + 1)
          .join("")
          .replace(/-[^-]*$|.$/u, "")
      : slug;
  return name || "story";
}

/** Whether a name could have been made by `storyKey` for this id. */
export function isPlainKey(name: string, id: string): boolean {
  return name.startsWith(`${dashed(id)}-`) && /^[\p{L}\p{N}\p{M}._-]+$/u.test(name);
}

function dashed(id: string): string {
  return id.toLowerCase().replaceAll(".", "-");
}

function withoutAccents(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .normalize("NFKD")
    .replace(/(?<=[a-z])\p{M}+/gu, "")
    .normalize("NFC");
}

const FILLER = new Set(["a", "an", "and", "for", "in", "of", "on", "the", "to", "with"]);

/** The words that tell one title from another. */
export function titleWords(title: string): Set<string> {
  const words = wordsOf(withoutAccents(title.toLowerCase().replace(/['’]/g, "")));
  const telling = words.filter((word) => !FILLER.has(word));
  return new Set(telling.length > 0 ? telling : words);
}

/** How alike two titles are, from 0 to 1 (the Dice coefficient of their words). */
export function titleFit(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return (2 * shared) / (a.size + b.size || 1);
}

/** The fit from which two titles are taken to name the same story, given that their numbers agree. */
export const SAME_STORY = 0.5;

/** How many stories with one number, or one word in their titles, are compared. It keeps the time in line with size. */
export const MOST_RIVALS = 50;

/** A key's name as words, for a story that has no title. */
export function titleFromKey(key: string): string {
  return readKey(key)[0]?.name.replace(/[-_]+/g, " ").trim() ?? "";
}
