import { termsOf } from "@stepwright/discovery";
import { markCode, peekFrontmatter, textsOf } from "@stepwright/parser";

/** The phrases that switch a lesson or a deferred item on and off. */
export interface Switches {
  activate: string[];
  suppress: string[];
}

/** A bullet with all that is under it, a paragraph, a heading or a table's row. */
export interface Item extends Switches {
  /** Without its switches. */
  lines: string[];
}

/** `on` and `off` are an item's own word. Without switches it is `eligible`. */
export type Verdict = "on" | "off" | "eligible";

const SWITCH =
  /(?:^[\s>*+-]*|[([;] ?|<!-- ?|(?<=[.\])]) )[*_`]*(activate|suppress)[*_`]*:[*_`]* *(\[[^\]]*\]|(?:(?!-->)[^;)\]])*)(?:[)\]]|-->)?/gi;

/** Cuts lines into items. Together they hold every line but those of switches. */
export function itemsOf(lines: readonly string[]): Item[] {
  const code = markCode(lines);
  const items: Item[] = [];
  let listed: { phrases: string[]; margin: number } | undefined;
  lines.forEach((line, index) => {
    const margin = line.search(/\S/);
    if (listed && margin >= listed.margin && /^\s+- /.test(line) && !/activate:|suppress:/.test(line)) {
      listed.phrases.push(line.replace(/^\s+- /, ""));
      return;
    }
    listed = undefined;
    const found = code[index] || line.length > 4_000 ? [] : [...line.matchAll(SWITCH)];
    const rest = found.length > 0 ? line.replace(SWITCH, "").trimEnd() : line;
    const isOnlySwitches = found.length > 0 && !/[\p{L}\p{N}]/u.test(rest);
    const startsBlock =
      /^(?:[-*+] |\d+[.)] |#|\|)/.test(line) || (margin === 0 && /^(?:#.*|\s*)$/.test(lines[index - 1] ?? ""));
    let item = items.at(-1);
    if (!item || (startsBlock && !code[index] && !isOnlySwitches)) {
      item = { lines: [], activate: [], suppress: [] };
      items.push(item);
    }
    if (!isOnlySwitches) item.lines.push(rest);
    for (const [, name = "", value = ""] of found) {
      const phrases = name.toLowerCase() === "activate" ? item.activate : item.suppress;
      phrases.push(...value.split(",").filter((phrase) => phrase.trim() !== ""));
      if (value.trim() === "") listed = { phrases, margin: margin + Number(/^\s*[-*+] /.test(line)) };
    }
  });
  return items;
}

/** The switches in a document's frontmatter, which hold for all its items. */
export function switchesOf(text: string): Switches {
  const { activate, suppress } = /^(?:activate|suppress):/m.test(text)
    ? peekFrontmatter(text)
    : { activate: [], suppress: [] };
  const phrases = (value: unknown): string[] => textsOf(value).flatMap((phrase) => phrase.split(","));
  return { activate: phrases(activate), suppress: phrases(suppress) };
}

/** A phrase matches a story that has all its words, in any order and with any ending. `suppress` wins. */
export function judgeFor(story: string): (...switches: Switches[]) => Verdict {
  const terms = termsOf(story);
  const matches = (phrase: string): boolean => {
    const own = [...termsOf(phrase).keys()];
    return own.length > 0 && own.every((term) => terms.has(term));
  };
  return (...switches) => {
    if (switches.some(({ suppress }) => suppress.some(matches))) return "off";
    const asking = switches.filter(({ activate }) => activate.length > 0);
    if (asking.length === 0) return "eligible";
    return asking.every(({ activate }) => activate.some(matches)) ? "on" : "off";
  };
}
