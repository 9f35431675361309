import { fenced, paragraphs } from "@stepwright/engine";
import { type Mapping, markCode, oneLine, plainText, scalarsOf, splitLines } from "@stepwright/parser";
import type { Layer, Raised, ReviewerId } from "./findings.ts";
import { objectsIn, unfenced } from "./salvage-json.ts";

const KEYS = ["location", "trigger_condition", "guard_snippet", "potential_consequence", "title", "detail"];
const NOTHING = /^(?:\[\]|\{"\w+": ?\[\]\}|none|no (?:findings|issues|problems)(?: (?:were )?found)?)[.!]?$/i;
const ITEM = /^( {0,3})(?:[-*+•]|\d{1,3}[.)]) +/;
const HEADING = /^#{1,6} +/;
/** An item that describes the finding above it. */
const FIELD =
  /^(?:location|file|line|evidence|criterion|constraint|violates|ac|details?|description|severity|impact|fix|why):/i;
const LONGEST_TITLE = 140;

/** Reads a reviewer's reply in whatever form it came. `paths` are the diff's files. */
export function readFindings(source: ReviewerId, reply: string, paths: readonly string[]): Layer {
  const text = unfenced(reply);
  if (text === "") return { source, findings: [], failure: "its reply was empty" };
  const layer = (findings: Raised[], isAsAsked: boolean): Layer => ({
    source,
    findings,
    ...(!isAsAsked && { salvaged: "parts" }),
  });

  // In a list, JSON is more likely a finding's evidence than a finding.
  if (source === "edge" || /^(?:\[\s*)?\{/.test(text)) {
    const { objects, scraps, isWhole } = objectsIn(text, KEYS);
    const torn = scraps.map((scrap) => ({
      title: "A finding that could not be read whole",
      detail: fenced(scrap),
      location: locationIn(scrap, paths),
    }));
    const findings = [...objects.map((object) => fromObject(object, paths)), ...torn];
    const isUnclosed = !isWhole && /\[\s*\{/.test(text) && !/\}[\s,]*\]/.test(text);
    const isTorn = torn.length > 0 || isUnclosed;
    if (findings.length > 0) return { ...layer(findings, isWhole && source === "edge"), ...(isTorn && { isTorn }) };
  }

  const items = itemsIn(text);
  const raised = items.filter((item) => !saysNothing(item)).map((item) => fromItem(item, paths));
  if (raised.length > 0) return layer(raised, source !== "edge");
  const last = splitLines(text).findLast((line) => !/^`*$/.test(line.trim())) ?? "";
  if (items.length > 0 || saysNothing(last) || saysNothing(text.replace(/\s/g, ""))) return layer([], true);
  return { source, findings: [fromItem(text, paths)], salvaged: "prose" };
}

function saysNothing(text: string): boolean {
  return NOTHING.test(text.replace(/[*_`]/g, "").trim());
}

function fromObject(object: Mapping, paths: readonly string[]): Raised {
  const texts = Object.entries(object).map(([key, value]) => [
    key,
    value && typeof value === "object" ? JSON.stringify(value) : value,
  ]);
  const {
    title,
    trigger_condition,
    location = "",
    guard_snippet,
    potential_consequence,
    detail,
    ...rest
  } = scalarsOf(Object.fromEntries(texts));
  const others = Object.entries(rest).map(([key, value]) => `${key}: ${value}`);
  const name = title || trigger_condition || potential_consequence || detail || others[0] || "An untitled finding";
  const place = locationIn(location, paths);
  return {
    title: asTitle(name),
    detail: paragraphs(
      asTitle(name) !== name && name,
      ...[trigger_condition, potential_consequence, detail, ...others].filter((text) => text !== name),
      !place && location && `Where: ${location}`,
      guard_snippet && `A guard:\n\n${fenced(guard_snippet)}`,
    ),
    location: place,
  };
}

/** A reply's findings: its outermost list items, or its sections where it has a heading for each. */
function itemsIn(text: string): string[] {
  const lines = splitLines(text);
  const isCode = markCode(lines);
  const where = (test: (line: string) => boolean): number[] =>
    lines.flatMap((line, index) => (!isCode[index] && test(line) ? index : []));
  const indentOf = (index: number): number => lines[index]?.search(/\S/) ?? 0;
  const bullets = where((line) => ITEM.test(line) && !FIELD.test(plainText(line.replace(ITEM, "").slice(0, 40))));
  const margin = bullets.reduce((least, index) => Math.min(least, indentOf(index)), 3);
  const headings = where((line) => HEADING.test(line));
  const numbered = where((line) => /^(?:#{1,6} +|\*\*)(?:\p{L}+ )?\d+[.:)]/u.test(line));
  const outermost = bullets.filter((index) => indentOf(index) === margin);
  const starts = [numbered, outermost, headings].find((found) => found.length > 0) ?? [];

  const ends = new Set([...starts, ...(starts === outermost ? headings : [])]);
  const items = starts.map((start) => {
    let end = start + 1;
    while (end < lines.length && !ends.has(end)) end++;
    const body = lines.slice(start + 1, end).map((line) => line.replace(/^ {1,2}/, ""));
    return { head: lines[start]?.replace(starts === outermost ? ITEM : HEADING, "") ?? "", body: body.join("\n") };
  });
  // A heading with nothing of its own below it is the reply's title.
  const isFinding = (body: string): boolean => starts !== headings || (body.trim() !== "" && !saysNothing(body));
  return items.filter(({ body }) => isFinding(body)).map(({ head, body }) => `${head}\n${body}`.trim());
}

function fromItem(item: string, paths: readonly string[]): Raised {
  const [first = ""] = item.split("\n", 1);
  const bold = /^\*\*(.+?)\*\*/.exec(first)?.[0];
  // One bold word, such as a severity, is a label and no title.
  const lead = bold?.includes(" ") ? bold : (/^.{20,}?[.!?](?= )/.exec(first)?.[0] ?? first);
  const name = plainText(lead)
    .replace(/^(?:\p{L}+ )?\d+[.:)] +/u, "")
    .replace(/[.:]$/, "");
  const location = locationIn(item, paths);
  const rest = item
    .slice(lead.length)
    .replace(/^ ?\(`?[^\s()]+:\d+`?\)/, "")
    .replace(/^[ .:–—-]+/, "");
  return { title: asTitle(name), detail: (name.length > LONGEST_TITLE ? item : rest).trim(), location };
}

function asTitle(text: string): string {
  const line = oneLine(text);
  return line.length > LONGEST_TITLE ? `${line.slice(0, LONGEST_TITLE - 1)}…` : line;
}

/** The first file that a text names with a line, or failing that the first of the diff's that it names at all. */
function locationIn(text: string, paths: readonly string[]): Raised["location"] {
  const places = text.split(/[\s`"'*,;]+/).flatMap((word) => {
    const [, name = "", line] = /^\(?([^:#]+)(?:(?::|#L)(\d+))?/.exec(word) ?? [];
    const bare = name.replace(/[.)]{1,3}$/, "").replace(/^\.\//, "");
    const known = paths.filter((path) => path.endsWith(`/${bare}`) || [path, `a/${path}`, `b/${path}`].includes(bare));
    const file = known.length === 1 ? known[0] : (known.length > 1 || (line && /\.[a-z]\w*$/i.test(bare))) && bare;
    return file && (line || /[./]/.test(bare) || text.trim() === bare)
      ? { file, ...(line && { line: Number(line) }) }
      : [];
  });
  return places.find(({ line }) => line) ?? places[0];
}
