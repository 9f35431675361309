import { type Mapping, namesOf, peekFrontmatter, textsOf } from "@stepwright/parser";
import { COMPLETE, UNDER_WAY } from "../cues/progress.ts";
import { stepName } from "./series.ts";

/** What a document's frontmatter says of how far it has come. */
export interface ProgressRecord {
  key: string;
  /** The list, or `lastStep` where the list is empty. */
  marks: string[];
  lastStep: string | undefined;
  /** It says in so many words that it is finished. */
  complete: boolean;
  /** It says in so many words that it is not. */
  isUnderWay: boolean;
  /** It has a key for its progress, though that may list nothing yet. */
  hasProgress: boolean;
  /** That key is a stage, which stands for no step. */
  hasStage: boolean;
  hasStatus: boolean;
}

const LIST_KEY = /steps[_-]?(?:completed?|done)$|^completed[_-]?steps$/i;
const LAST_KEY = /^last[_-]?(?:completed[_-]?)?step(?:[_-]?completed)?$/i;
const CURRENT_KEY = /^(?:current|next)[_-]?step$/i;
const DONE_FLAG = /^(?:(?:workflow|is)[_-]?)?completed?$/i;
const DONE_DATE = /^(?:completed(?:[_-]?(?:at|on|date))?|completion[_-]?date|date[_-]?completed)$/i;

/** The top-level keys that say how far a document has come and what it is, each with the lines of its value. */
const TELLING_KEYS =
  /^(?:[\w-]*(?:step|status|complet)[\w-]*|stage|session_active|workflow\w*|document_?type):.*(?:\n[ \t\]#-].*)*/gim;

const MOST_KEYS = 50;

/** Where the line that closes a text's frontmatter begins, or 0 when it has none. */
export function endOfFrontmatter(text: string): number {
  const opening = /^\s*---/.exec(text)?.[0].length;
  const closing = opening ? text.slice(opening).search(/[\r\n]---/) : -1;
  return opening && closing >= 0 ? opening + closing : 0;
}

/** Those keys alone, since the rest of a frontmatter can be long, and may not be valid. */
export function tellingKeysOf(text: string): Mapping {
  const head = text.slice(0, endOfFrontmatter(text)).replace(/\r\n?/g, "\n");
  const entries = (head.match(TELLING_KEYS) ?? [])
    .slice(0, MOST_KEYS)
    .map((entry) => plainList(entry) ?? peekFrontmatter(`---\n${entry}\n---`));
  return Object.fromEntries(entries.flatMap(Object.entries));
}

/** Warming up the YAML library for a list of step names would take a third of the time of `status`. */
function plainList(entry: string): Mapping | undefined {
  const colon = entry.indexOf(":");
  const value = entry.slice(colon + 1).trim();
  const isFlow = value.startsWith("[") && value.endsWith("]");
  if (!isFlow && !value.startsWith("- ")) return undefined;
  const written = isFlow
    ? value.slice(1, -1).split(",")
    : value.split("\n").map((line) => line.trimStart().replace(/^- /, ""));
  const items = written
    .filter((item) => item.trim() !== "")
    .map((item) => /^(["']?)([\w.-]+)\1$/.exec(item.trim())?.[2]);
  return items.includes(undefined) ? undefined : { [entry.slice(0, colon)]: items };
}

/** `1-3` is steps 1, 2 and 3. */
function spelledOut(mark: string): string[] {
  const [, from = "", to = ""] = /^(\d{1,2}) ?(?:[-–]|\.\.) ?(\d{1,2})$/.exec(mark) ?? [];
  const length = Number(to) - Number(from) + 1;
  return length > 1 ? Array.from({ length }, (_, index) => String(Number(from) + index)) : [mark];
}

export function recordIn(frontmatter: Mapping): ProgressRecord {
  const keysLike = (pattern: RegExp): string[] => Object.keys(frontmatter).filter((name) => pattern.test(name));
  const valuesOf = (pattern: RegExp): string[] => textsOf(keysLike(pattern).map((name) => frontmatter[name]));
  const keys = keysLike(LIST_KEY);
  const key = keys.includes("stepsCompleted") ? "stepsCompleted" : (keys[0] ?? "stepsCompleted");
  const listed = namesOf(frontmatter[key])
    .flatMap((mark) => mark.split(/, */))
    .flatMap(spelledOut);
  const [lastStep] = [...textsOf(frontmatter.lastStep), ...valuesOf(LAST_KEY)];
  // A template may hold `lastStep: 1` beside its empty list before anything is done.
  const isBlank = lastStep === undefined || lastStep === "0" || (lastStep === "1" && keys.length > 0);
  const current = stepName(valuesOf(CURRENT_KEY)[0] ?? "").number;
  // A list of sections is made by the first step, and added to by the one after it.
  const hasSections = keysLike(/^sections[_-]?completed$/i).length > 0;
  const before = current && current > 1 ? [String(current - 1)] : hasSections ? ["1"] : [];
  const marks = listed.length > 0 ? listed : isBlank ? before : [lastStep];

  const statuses = valuesOf(/^(?:(?:workflow|validation|session|document)[_-]?)?status$/i);
  const isUnderWay = statuses.some((status) => UNDER_WAY.test(status));
  const isFlagged = valuesOf(DONE_FLAG).includes("true") || frontmatter.session_active === "false";
  const isDated = !isUnderWay && valuesOf(DONE_DATE).some((date) => /^\d{4}-\d\d/.test(date));
  const hasStage = marks.length === 0 && /^\d/.test(valuesOf(/^stage$/)[0] ?? "");
  return {
    key,
    marks,
    lastStep,
    complete: statuses.some((status) => COMPLETE.test(status)) || isFlagged || isDated,
    isUnderWay,
    hasProgress: keys.length > 0 || marks.length > 0 || lastStep !== undefined || current !== undefined || hasStage,
    hasStage,
    hasStatus: statuses.length > 0,
  };
}
