import { type Mapping, type ProgressForm, peekFrontmatter, textsOf } from "@stepwright/parser";

/** What a document's frontmatter says of how far it has come. */
export interface ProgressRecord {
  key: string;
  /** The list, or `lastStep` where the list is empty. */
  marks: string[];
  lastStep: string | undefined;
  /** It says in so many words that it is finished. */
  complete: boolean;
}

const COMPLETE = /^(?:complete|completed|done|final|finali[sz]ed|finished|approved|ready-for-dev)$/i;

/** The top-level keys that say how far a document has come and what it is, each with the lines of its value. */
const TELLING_KEYS = /^(?:\w*steps_?completed|lastStep|\w*status|workflow\w*):.*(?:\r?\n[ \t\]#-].*)*/gim;

/** Those keys alone, since the rest of a frontmatter can be long, and may not be valid. */
export function tellingKeysOf(text: string): Mapping {
  const end = text.startsWith("---") ? text.indexOf("\n---") : -1;
  const head = text.slice(0, Math.max(0, end));
  if (!/^(?:\w*steps_?completed|lastStep|workflow\w*):/im.test(head)) return {};
  return peekFrontmatter(["---", ...(head.match(TELLING_KEYS) ?? []), "---"].join("\n"));
}

export function recordIn(frontmatter: Mapping): ProgressRecord {
  const keys = Object.keys(frontmatter).filter((name) => /steps_?completed$/i.test(name));
  const key = keys.includes("stepsCompleted") ? "stepsCompleted" : (keys[0] ?? "stepsCompleted");
  const listed = textsOf(frontmatter[key]).flatMap((mark) => mark.split(/, */));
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

export function formOf(mark: string): ProgressForm["form"] {
  if (/^\d+[a-z]?$/i.test(mark)) return "number";
  return mark.endsWith(".md") ? "file" : "stem";
}
