import { CONDITIONAL_LEAD, OFFERS, SPEAKS_OF_KEY, STEP_COUNT, TO_CONTINUE, YES_NO_QUESTION } from "../cues/menus.ts";
import { capital } from "../words.ts";
import { bareText, type Line } from "./source.ts";

/** One thing that a menu offers. */
export interface Option {
  key: string;
  label: string;
  /** What follows the label. */
  detail: string;
}

const KEY = /\[([\p{Lu}\p{Ll}]|\d{1,2}|\d-\d|[A-Z][a-z]{1,11})\](?![([:])/gu;
/** `A) Label`, `(A) Label` and `**A** - Label`. */
const LETTERED = /^[\s>]*(?:[-*]\s)?(?:\*\*)?(?:\(?(\p{Lu})\)(?:\*\*)?|(?<=\*\*)(\p{Lu})\*\*(?=\s?[-—–:]))(.*)/u;

/** Letters are the same key in either case. */
export function keyOf(written: string): string {
  return written.length === 1 ? written.toUpperCase() : written;
}

/** The options that a line offers as `[K] Label`. */
export function keyedOptionsIn(line: Line): Option[] {
  if (line.verdict || !line.text.includes("[") || /^\s*[-*] \[x\]/.test(line.text)) return [];
  const text = bareText(line.text);
  const keys = [...text.matchAll(KEY)];
  const offered = keys.findIndex(({ index }) => !SPEAKS_OF_KEY.test(text.slice(Math.max(0, index - 20), index)));
  const found = offered < 0 ? [] : keys.slice(offered);
  const [first] = found;
  if (!first) return [];
  const lead = text.slice(0, first.index);
  const isOffer = found.length > 1 || !/\p{L}/u.test(lead);
  const options = found.map(({ 0: written, 1: key = "", index: at }, index) => {
    const rest = text.slice(at + written.length, found[index + 1]?.index);
    // The key may be the label's first letter, as in `[R]evise`; and who writes `[r]` writes `revise` too.
    if (isOffer && /^\p{L}$/u.test(key) && /^\p{Ll}{2}/u.test(rest)) return optionFrom(keyOf(key), keyOf(key) + rest);
    return optionFrom(keyOf(key), /^\p{Ll}$/u.test(key) && lead === "" ? capital(rest.trimStart()) : rest);
  });
  if (!/\p{L}/u.test(lead)) return options.filter((option) => isLabel(option.label));
  if (line.level > 0 || CONDITIONAL_LEAD.test(lead)) return [];

  // In mid-sentence, brackets are more often a blank to fill: "found [X] issues in [Y] files".
  const short = options.filter(({ key }) => key.length === 1);
  if (OFFERS.test(lead)) return short.filter(({ label }) => isLabel(label) || goesOn(label));

  const labelled = short.filter(({ label }) => isLabel(label));
  return labelled.length > 1 ? labelled : short.filter(({ key, label }) => key === "C" && goesOn(label));
}

function isLabel(label: string): boolean {
  return /^[^\p{L}\d{[→]{0,4}[\p{Lu}\p{Lo}]/u.test(label);
}

function goesOn(label: string): boolean {
  return TO_CONTINUE.test(label);
}

/** The option of a list item that has a bold label, a letter or a number. Either of the last two is its key. */
export function listedOptionIn(line: Line): Option | undefined {
  const [, inParentheses, inBold, label = ""] = (!line.verdict && LETTERED.exec(line.text)) || [];
  if (label) return optionFrom(inParentheses ?? inBold ?? "", bareText(label));
  const [, number, rest = ""] = /^[\s>]*(?:(\d{1,2})[.)]|[-*]) (.*)/.exec(line.text) ?? [];
  if (line.verdict || !rest || (!number && !rest.startsWith("**"))) return undefined;
  return optionFrom(number ?? "", bareText(rest));
}

/** The options of a question that ends in `(y/n)` or `(y/n/adjust)`. */
export function answerOptionsIn(line: Line): Option[] {
  const [, more] = YES_NO_QUESTION.exec(line.text) ?? [];
  if (more === undefined) return [];
  const words = more.split("/").slice(1);
  return [
    optionFrom("Y", "Yes"),
    optionFrom("N", "No"),
    ...words.map((word) => optionFrom(keyOf(word), capital(word))),
  ];
}

function optionFrom(key: string, rest: string): Option {
  const text = rest
    .slice(0, 300)
    .replace(/\{\{else\}\}/g, " or ")
    .replace(/\{\{[#/]?(?:if|unless)\b[^{}]*\}\}/g, "")
    // The engine counts the steps itself, and these counts are often out of date.
    .replace(STEP_COUNT, "")
    .replace(/^[\s:|—–-]+/, "")
    .replace(/[\s|"”:?,/]+$/, "")
    .replace(/ or$/, "");
  const [label = "", ...details] = text.split(/ [-—–]{1,2} |: /);

  return { key, label: goesOn(label) ? capital(label.replace(/^to /, "")) : label, detail: details.join(" - ") };
}
