import { bodyOf, type FoundCode, type PlannedFile, type Section } from "@stepwright/discovery";
import { markCode } from "@stepwright/parser";
import { withoutComments } from "./quoting.ts";
import type { Requirement } from "./requirements.ts";

export interface Pointer {
  input: string;
  file: string;
  heading: string | undefined;
  startLine: number;
  endLine: number;
}

export interface Passage extends Pointer {
  lines: string[];
}

/** A document that the developer is sent to, and the part of it that bears on this story most. */
export interface Excerpts {
  file: string;
  passages: Passage[];
}

/** What the developer and the reviewer of a story left behind for the next one. */
export interface Lessons {
  notes: { heading: string; lines: string[] }[];
  files: string[];
}

export interface EarlierStory extends Lessons {
  id: string;
  title: string;
  file: string;
  tie: "previous" | "prerequisite" | "last epic";
}

/** Items of a retrospective or of a list of deferred work. */
export interface Reminders {
  kind: "retrospective" | "deferred" | "lessons";
  file: string;
  items: string[];
  /** How many open items it has in all. */
  total: number;
}

/** All that a story is written from, besides its own text. Runs store it. */
export interface StoryContext {
  version: 2;
  code: FoundCode;
  /** Absent in what earlier releases stored. */
  toCreate?: PlannedFile[];
  /** The passages to quote, in the documents' order. */
  passages: Passage[];
  /** The part of the architecture that says where code goes. */
  structure: Passage | null;
  /** The next best sections, to be cited and not quoted. */
  further: Pointer[];
  requirements: Requirement[];
  /** The epic's technical specification or context file. */
  epicSpecs: Excerpts[];
  /** What the epics ask of every story. */
  epicRules: Passage[];
  /** The team's rules. */
  rules: Excerpts[];
  earlier: EarlierStory[];
  reminders: Reminders[];
  commits: { hash: string; subject: string; files: string[] }[];
}

/** As runs stored it before it had a version. */
export type FirstContext = Pick<StoryContext, "passages" | "structure" | "further" | "requirements" | "commits"> & {
  version?: undefined;
  rules: Excerpts | null;
  lessons: Lessons | null;
};

export function upgradeContext(
  stored: StoryContext | FirstContext,
  previous: { id: string; title: string; file: string } | null,
): StoryContext {
  if (stored.version) return stored;
  const { rules, lessons, ...same } = stored;
  return {
    ...same,
    version: 2,
    code: { files: [], total: 0, read: 0 },
    epicSpecs: [],
    epicRules: [],
    rules: rules ? [rules] : [],
    earlier: previous && lessons ? [{ ...previous, ...lessons, tie: "previous" }] : [],
    reminders: [],
  };
}

export function pointerTo({ input, file, headings, startLine, endLine }: Section): Pointer {
  return { input, file, heading: headings.at(-1), startLine, endLine };
}

/** A piece that was cut from a table or a fence gets its head back, and its fence closed. */
export function passageOf(section: Section): Passage {
  const lines = [...(section.opening ?? []), ...bodyOf(section)];
  const code = markCode(lines);
  const [open] = lines.flatMap((line, index) => (code[index] ? [] : (/^\s*(?:`{3,}(?!.*`)|~{3,})/.exec(line) ?? [])));
  return { ...pointerTo(section), lines: withoutComments(open ? [...lines, "…", open] : lines) };
}
