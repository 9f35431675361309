import { posix } from "node:path";
import { isSourcePath } from "@stepwright/discovery";
import type { ProjectFiles } from "@stepwright/files";
import { outlineOf, plainText, splitLines } from "@stepwright/parser";
import { DECISION_LABEL } from "../cues/documents.ts";
import { taskedCriteria } from "./authored.ts";
import { anchorKey, type Citation, citationsIn } from "./citations.ts";
import { ownText } from "./draft.ts";
import type { PickedStory } from "./pick.ts";

const SECTIONS = ["Story", "Acceptance Criteria", "Tasks / Subtasks", "Dev Notes", "Dev Agent Record"];
/** `40-52` or `L40`. The group is the first line. */
const LINES = /^L?(\d+)(?:[-–]L?\d+)?$/;

export interface Checked {
  /** What keeps the story from being ready. */
  faults: string[];
  /** Citations that lead nowhere. They are worth a warning, but the story can still be built. */
  deadCitations: string[];
  criteria: number;
  citations: number;
}

/** Checks a story's text against its definition and the documents that it cites, whoever wrote it. */
export async function checkStory(files: ProjectFiles, story: PickedStory, text: string): Promise<Checked> {
  const { lines, headings } = outlineOf(text);
  const under = (title: string): string | undefined => {
    const heading = headings.find((candidate) => candidate.level === 2 && candidate.title === title);
    return heading && lines.slice(heading.line, heading.endLine).join("\n");
  };
  const faults = SECTIONS.filter((title) => under(title) === undefined).map((title) => `it has no "${title}" section`);

  if (!/^Status: ready-for-dev\s*$/m.test(text)) faults.push("its status is not ready-for-dev");

  const { criteria } = ownText(story);
  const written = anchorKey(under("Acceptance Criteria") ?? "");
  const tasked = taskedCriteria(under("Tasks / Subtasks") ?? "");
  // Lines mostly come in the epic's order, so each search starts where the last one ended.
  let at = 0;
  const isWritten = (line: string): boolean => {
    const found = written.indexOf(anchorKey(line), at);
    at = Math.max(at, found);
    return found >= 0 || written.includes(anchorKey(line));
  };
  criteria.forEach((criterion, index) => {
    if (!criterion.every(isWritten)) faults.push(`criterion ${index + 1} is not as the epic has it`);
    if (!tasked.has(index + 1)) faults.push(`criterion ${index + 1} has no task`);
  });

  // What the project's own text says, quoted or carried over, is not the story's to answer for.
  const isTheirs = (piece: string): boolean => story.definition.body.includes(piece) || story.title.includes(piece);
  const ours = splitLines(text).filter((line) => !line.startsWith(">"));
  const slots = ours.filter(
    (line) => /^\s*(?:- (?:\[ \] )?|\d+\. )?\{\{[^{}]*\}\}\s*$/.test(line) && !isTheirs(line.replace(/^[^{]*/, "")),
  );
  faults.push(...slots.map((slot) => `the placeholder ${slot.trim()} is not filled`));

  const citations = citationsIn(ours.join("\n")).filter(({ path }) => !isTheirs(`[Source: ${path}`));
  const resolves = citationResolver(files);
  const found = await Promise.all(citations.map(resolves));
  const deadCitations = citations
    .filter((_, index) => !found[index])
    .map(({ path, anchor }) => (anchor ? `${path}#${anchor}` : path));
  return { faults, deadCitations, criteria: criteria.length, citations: citations.length };
}

/** A document is cited by a heading, a path of headings or its lines, and a source file also by a name in it. */
function citationResolver(files: ProjectFiles): (citation: Citation) => Promise<boolean> {
  const places = new Map<string, Promise<Places | undefined>>();
  return async (citation) => {
    const [, file = "", suffix = ""] = /^(.+):(.*)$/.exec(citation.path) ?? [];
    const hasLines = LINES.test(suffix);
    const path = hasLines ? file : citation.path;
    const anchor = citation.anchor || (hasLines ? suffix : "");
    if (!places.has(path)) places.set(path, placesIn(files, path));
    const known = await places.get(path);
    if (!known || anchor === "") return known !== undefined;
    const isName = (name: string): boolean => known.names.has(anchorKey(name));
    const [, first] = LINES.exec(anchor) ?? [];
    return isName(anchor) || (first ? Number(first) <= known.lines : anchor.split(known.joint).every(isName));
  };
}

interface Places {
  names: Set<string>;
  /** What stands between the names of a path such as `Data > Keys` or `Ledger.post`. */
  joint: string;
  lines: number;
}

async function placesIn(files: ProjectFiles, path: string): Promise<Places | undefined> {
  const text = await files.peek(path);
  if (text === undefined) return undefined;
  const isSource = isSourcePath(posix.basename(path));
  // Bold lines count, since epics use them as headings.
  const names = isSource
    ? text.match(/\w+/g)
    : text
        .match(/^ {0,3}(?:#|\*\*|~~).*/gm)
        ?.map(plainText)
        .flatMap(withLabel);
  return { names: new Set(names?.map(anchorKey)), joint: isSource ? "." : " > ", lines: splitLines(text).length };
}

/** `ADR-002: Queues` is cited as `ADR-002` too. */
function withLabel(title: string): string[] {
  return [title, ...(DECISION_LABEL.exec(title)?.slice(0, 1) ?? [])];
}
