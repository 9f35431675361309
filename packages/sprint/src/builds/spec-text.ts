import { type Answer, withFrontmatter } from "@stepwright/engine";
import {
  fillVariables,
  frontmatterLength,
  type Json,
  peekFrontmatter,
  scalarsOf,
  splitLines,
} from "@stepwright/parser";
import { readSpec } from "../specs/spec.ts";
import type { SpecForm } from "./form.ts";
import { lockedIn, sectionOf, sectionsIn, withoutComments, withRows, withSection } from "./sections.ts";

export type Keys = Record<string, Json>;

function split(text: string): { head: string; body: string } {
  const lines = text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
  const length = frontmatterLength(lines);
  return { head: lines.slice(0, length).join(""), body: lines.slice(length).join("") };
}

/** A spec's body, with LF line ends. */
export function bodyOf(text: string): string {
  return split(text).body.replace(/\r\n?/g, "\n");
}

/** Edits the body. The frontmatter and the kind of line ends stay. */
export function withBody(text: string, edit: (body: string) => string): string {
  const body = edit(bodyOf(text));
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  return body === bodyOf(text) ? text : split(text).head.replace(/(?<=-)$/, lineEnd) + body.replaceAll("\n", lineEnd);
}

/** Sets frontmatter keys. One that has its value already keeps its line as it is. */
export function withKeys(text: string, keys: Keys): string {
  const changed = Object.entries(keys).filter(
    ([key, value]) => typeof value === "object" || keyOf(text, key) !== String(value),
  );
  return changed.length > 0 ? withFrontmatter(text, Object.fromEntries(changed)) : text;
}

export function keyOf(text: string, key: string): string | undefined {
  return scalarsOf(readSpec("", split(text).head).frontmatter)[key];
}

/** A spec with the template's frontmatter and nothing else. */
export function blankSpec(form: SpecForm, title: string, date: string): string {
  return withKeys(fillVariables(form.head, { date }), { title });
}

/**
 * A spec with what was handed in for it. A log gains rows, any other section is replaced, and text under no heading
 * goes to `home`. Doing it twice changes nothing more.
 */
export function withHandedIn(text: string, answer: Answer, form: SpecForm, home: string | undefined): string {
  const given = answer.content ?? "";
  const own = peekFrontmatter(given) as Keys;
  const hasHead = Object.keys(own).length > 0;
  const content = splitLines(hasHead ? bodyOf(given) : given)
    .join("\n")
    .trim();
  const keys = Object.entries({ ...own, ...answer.frontmatter })
    // Text is all that the content's own frontmatter gives, so `0` and `false` must not come back quoted.
    .map(([key, value]): [string, Json] => [key, form.growing.includes(key) ? grown(text, key, value) : typed(value)]);
  const isWhole = answer.replace || (hasHead && content !== "") || bodyOf(text).trim() === "";
  const edit = (body: string): string => (isWhole ? `\n${content}\n` : merged(body, content, form, home));
  return withKeys(content ? withBody(text, edit) : text, Object.fromEntries(keys));
}

function typed(value: Json): Json {
  return typeof value === "string" && /^(?:true|false|0|[1-9]\d{0,5})$/.test(value) ? JSON.parse(value) : value;
}

function grown(text: string, key: string, value: Json): Json {
  const items = [(peekFrontmatter(text)[key] as Json | undefined) || [], value].flat();
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

function merged(body: string, content: string, form: SpecForm, home: string | undefined): string {
  const [given, held] = [lockedIn(content, form), lockedIn(body, form)];
  const start = given && held ? body.replace(held, () => given) : body;
  return sectionsIn(given && held ? content.replace(given, "") : content).reduce((result, section) => {
    const { title = home, text } = section;
    if (title === undefined) return result.includes(text) ? result : `${result.trimEnd()}\n\n${text}\n`;
    const isLog = title === home || logsOf(form).some((log) => log.toLowerCase() === title.toLowerCase());
    return (isLog ? withRows : withSection)(result, title, text, form);
  }, start);
}

export function logsOf({ sections }: SpecForm): string[] {
  return sections.filter(({ isLog }) => isLog).map(({ title }) => title);
}

/** Puts back the rows that the logs have lost since `before`, ahead of the new ones, and names those logs. */
export function withLogsKept(before: string, after: string, form: SpecForm): { text: string; mended: string[] } {
  const linesOf = (text: string, log: string): string[] =>
    splitLines(withoutComments(sectionOf(bodyOf(text), log, form) ?? ""));
  const mended = logsOf(form).filter((log) => {
    const now = new Set(linesOf(after, log).map((line) => line.trim()));
    return linesOf(before, log).some((line) => line.trim() !== "" && !now.has(line.trim()));
  });
  const text = mended.reduce((result, log) => {
    const old = linesOf(before, log);
    const added = linesOf(after, log).filter((line) => line.trim() === "" || !old.includes(line));
    return withBody(result, (body) => withSection(body, log, [...old, ...added].join("\n").trim(), form));
  }, after);
  return { text, mended };
}

const OUTCOME_LINE = /^(?:Status|Blocking condition): /;

/** Records how an unattended run ended, in place of how an earlier one did. */
export function withOutcome(text: string, form: SpecForm, section: string, status: string, reason?: string): string {
  const outcome = [`Status: ${status}`, ...(reason ? [`Blocking condition: ${reason.replace(/\s+/g, " ")}`] : [])];
  return withBody(withKeys(text, { status }), (body) => {
    const rest = splitLines(sectionOf(body, section, form) ?? "").filter((line) => !OUTCOME_LINE.test(line));
    return withSection(body, section, `${outcome.join("\n")}\n\n${rest.join("\n").trim()}`.trim(), form);
  });
}

export function blockingConditionIn(text: string): string | undefined {
  return /^\W*Blocking condition\W*: *\**\s*(\S.*)/im.exec(text)?.[1];
}
