import { lighterFor, outlineOf, plainText, wordsOf } from "@stepwright/parser";
import { CLOSING_SECTION, CLOSING_STEP, COMPLETE, LAST_STEP, LAST_WORDS } from "../cues/progress.ts";
import { stepName } from "./series.ts";

const OPEN_SLOT = /^(?:#+ [^{\n]*)?\{\{\w+\}\}\r?$/m;
/** No finished plan is as short as this. */
const STUB_LENGTH = 3000;
/** So near its top or its end, a status line speaks for the whole document. */
const EDGE = 600;

export function isStub(body: string): boolean {
  return body.length < STUB_LENGTH;
}

/** Whether a document is too short to be finished, or still has its template's slots. */
export function hasGaps(body: string): boolean {
  return isStub(body) || OPEN_SLOT.test(body);
}

/** Whether a document's own text says that it is over: in its last section's heading, or in a line of its own. */
export function saysItIsOver(body: string): boolean {
  if (OPEN_SLOT.test(body)) return false;
  const top = body.slice(0, EDGE).split(/^## /m)[0];
  const statusLines = [
    /^\W{0,4}status\W{1,5}(.+)/im.exec(top ?? ""),
    /^\W{0,4}(?:document|workflow|session) status\W{1,5}(.+)/im.exec(body.slice(-EDGE)),
  ];
  if (statusLines.some((line) => COMPLETE.test(line?.[1] ?? ""))) return true;
  const last = body.lastIndexOf("\n## ");
  const title = last < 0 ? "" : plainText(body.slice(last + 4, last + 200).split(/[\r\n]/)[0] ?? "");
  const isTitled = (cue: RegExp): boolean => lighterFor(title, cue).test(title);
  return isTitled(CLOSING_SECTION) || (!isStub(body) && isTitled(LAST_WORDS));
}

/** What can be told without knowing the workflow, which takes longer to find. */
export function looksFinished(body: string, marks: readonly string[]): boolean {
  const names = marks.map(stepName);
  if (hasGaps(body)) return false;
  if (names.some(({ slug }) => LAST_STEP.test(slug))) return true;
  if (names.length > 0 && names.every(({ number }) => number === undefined)) return true;
  const furthest = Math.max(names.length, ...names.map(({ number = 0 }) => number));
  // Far more sections than its steps could have written: the list was not kept.
  return (body.match(/^## /gm)?.length ?? 0) > 2 * furthest + 3;
}

/** Whether a document lacks what the steps that remain would write. */
export function lacksContent(body: string, remaining: readonly string[]): boolean {
  if (isStub(body)) return remaining.length > 0;
  const last = remaining.map((step) => stepName(step).slug).findLast((slug) => !CLOSING_STEP.test(slug));
  if (last === undefined) return false;

  if (OPEN_SLOT.test(body)) return true;
  const { headings } = outlineOf(body);
  const sections = headings.filter(({ level }) => level === 2);
  const numbered = headings.filter(({ level, title }) => level === 3 && /\d/.test(title));
  const stem = (word: string): string => word.slice(0, 8).replace(/(?:ies|y|s)$/, "");
  const written = new Set(
    [...sections, ...numbered].flatMap(({ title }) => wordsOf(title.replaceAll("-", "")).map(stem)),
  );
  return !written.has(stem(wordsOf(last).at(-1) ?? ""));
}
