import { type Mapping, namesOf, peekFrontmatter, textsOf } from "@stepwright/parser";
import { COMPLETE } from "../cues/progress.ts";

/** What a document's frontmatter says of how far it has come. */
export interface ProgressRecord {
  key: string;
  /** The list, or `lastStep` where the list is empty. */
  marks: string[];
  lastStep: string | undefined;
  /** It says in so many words that it is finished. */
  complete: boolean;
}

/** The top-level keys that say how far a document has come and what it is, each with the lines of its value. */
const TELLING_KEYS = /^(?:\w*steps_?completed|lastStep|\w*status|workflow\w*):.*(?:\n[ \t\]#-].*)*/gim;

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
  if (!/^(?:\w*steps_?completed|lastStep|workflow\w*):/im.test(head)) return {};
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

export function recordIn(frontmatter: Mapping): ProgressRecord {
  const keys = Object.keys(frontmatter).filter((name) => /steps_?completed$/i.test(name));
  const key = keys.includes("stepsCompleted") ? "stepsCompleted" : (keys[0] ?? "stepsCompleted");
  const listed = namesOf(frontmatter[key]).flatMap((mark) => mark.split(/, */));
  const [lastStep] = textsOf(frontmatter.lastStep);
  // A template may hold `lastStep: 1` beside its empty list before anything is done.
  const isBlank = lastStep === undefined || lastStep === "0" || (lastStep === "1" && keys.length > 0);
  const statuses = textsOf([frontmatter.status, frontmatter.workflowStatus, frontmatter.validationStatus]);
  const flags = textsOf([frontmatter.workflowComplete, frontmatter.workflow_completed]);
  return {
    key,
    marks: listed.length > 0 || isBlank ? listed : [lastStep],
    lastStep,
    complete: statuses.some((status) => COMPLETE.test(status)) || flags.includes("true"),
  };
}
