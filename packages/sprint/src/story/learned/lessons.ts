import { type Heading, lighterFor, outlineOf, plainText, trimBlock } from "@stepwright/parser";
import {
  COMPLETION_NOTES,
  FILE_LIST,
  FORMALITY,
  INHERITED,
  LESSONS,
  NOTHING_TO_NOTE,
  REVIEW_NOTES,
  WORK_LOG,
} from "../../cues/stories.ts";
import type { Lessons } from "../context.ts";
import { shorten } from "../quoting.ts";
import { itemsOf, type Switches, switchesOf, type Verdict } from "./items.ts";

/** In order of worth. They say what happened, where the rest of a story is only a plan. */
const LESSON_HEADINGS = [COMPLETION_NOTES, REVIEW_NOTES, LESSONS, WORK_LOG];
const PATH = /[\p{L}\p{N}_@$+.[\]()-]*(?:\/[\p{L}\p{N}_@$+.[\]()-]+)+\/?/u;
/** A file at the root is told from `model.height` by standing first on its line. */
const ROOT_FILE =
  /^(?:[-*+|]|\d+\.)?\s*(?:\W*(?:new|added|created|modified|updated)\W+)?[*`]*([\w-]*\.[a-z][\w.-]*)(?![\w(/])/i;
const BARE_FILE = /^(?:[-*+|]|\d+\.)?\s*[*`]*((?:Docker|Make|Gem|Rake|Proc|Just|Pod)file)(?![\w./])/;
const LONGEST_LINE = 600;

/** The notes of a written story that `judge` lets through, those that it switches on first. */
export function readNotes(text: string, judge: (...switches: Switches[]) => Verdict): Lessons["notes"] {
  const { lines, headings } = outlineOf(text);
  const titleOf = ({ title }: Heading): string => plainText(title.slice(0, 200));
  const isNoise = lines.map(
    (line) =>
      /^\s*(?:<!--(?!.*(?:activate|suppress):).*-->|\{\{.*\}\})$/.test(line.trimEnd()) ||
      FORMALITY.test(line.slice(0, 40)),
  );
  const record =
    headings.find(({ title }) => /^dev agent record/i.test(title))?.line ??
    headings.findLast(({ title }) => COMPLETION_NOTES.test(title))?.line ??
    0;
  for (const heading of headings) {
    // A plan's lessons were drawn from earlier work, and its orders were meant for that story's developer.
    const isPlan = heading.level > 1 && (/^dev notes/i.test(titleOf(heading)) || INHERITED.test(titleOf(heading)));
    // Some stories put their record at a lower level, where it seems a part of the plan.
    const end = isPlan && record > heading.line ? Math.min(heading.endLine, record - 1) : heading.endLine;
    if (isPlan || FORMALITY.test(titleOf(heading).slice(0, 40))) isNoise.fill(true, heading.line - 1, end);
  }
  const shared = switchesOf(text);
  const under = ({ line, endLine }: Heading): string[] => {
    const kept = lines.slice(line, endLine).flatMap((body, offset) => (isNoise[line + offset] ? [] : body));
    const items = itemsOf(kept).filter((item) => !NOTHING_TO_NOTE.test(item.lines[0] ?? ""));
    const judged = (verdict: Verdict): string[] =>
      items.flatMap((item) => (judge(item, shared) === verdict ? item.lines : []));
    return trimBlock([...judged("on"), ...judged("eligible")]).map((body) =>
      body.length > LONGEST_LINE ? shorten(body, LONGEST_LINE) : body,
    );
  };

  const chosen: Heading[] = [];
  const isNew = (heading: Heading): boolean =>
    chosen.every(({ line, endLine }) => heading.endLine < line || heading.line > endLine);
  const saysSomething = (heading: Heading): boolean =>
    under(heading).some((line) => /\p{L}/u.test(line) && !line.startsWith("#"));
  for (const cue of LESSON_HEADINGS) {
    const found = headings.find(
      (heading) => heading.level > 1 && cue.test(titleOf(heading)) && isNew(heading) && saysSomething(heading),
    );
    if (found) chosen.push(found);
  }
  return chosen.map((heading) => ({ heading: titleOf(heading), lines: under(heading) }));
}

/** The paths in a written story's File List. */
export function readFileList(text: string): string[] {
  // The last, since a plan may quote an earlier story's.
  const start = Array.from(text.matchAll(/^#{2,4} +(.*)/gm)).findLast(([, title = ""]) =>
    FILE_LIST.test(plainText(title)),
  );
  if (!start) return [];
  const { lines, headings } = outlineOf(text.slice(start.index));
  const files = lines
    .slice(1, headings[0]?.endLine)
    .flatMap(eachInBraces)
    .flatMap((raw) => {
      const line = raw
        .replace(/\[((?:[^[\]]|\[[^[\]]*\])*)\]\(([^\s]*)\)(?![\w/.])/g, pathOfLink)
        .replaceAll("\\_", "_")
        .replace(/(?<=\w)\\(?=\w)/g, "/");
      const bare = BARE_FILE.exec(line)?.[1];
      if (bare) return bare;
      const spans = Array.from(line.matchAll(/`([^`\s]+)`/g), ([, span = ""]) => span);
      const listed = /^\s*(?:[-*+|]|\d+\.)\s|^\S+$/.test(line) ? [line] : [];
      const pieces = [...spans, ...listed].filter((piece) => piece.includes("/"));
      const path =
        ROOT_FILE.exec(line)?.[1] ?? pieces.map((piece) => lighterFor(piece, PATH).exec(piece)?.[0]).find(Boolean);
      // "read/write" is no path, and every story touches the tracker.
      const isFile = path && (/\.\w|\/$/.test(path) || spans.includes(path)) && !/sprint-status\.ya?ml/.test(path);
      return isFile ? path : [];
    });
  return [...new Set(files)];
}

/** `src/{open,close}.ts` is a line for each. */
function eachInBraces(whole: string): string[] {
  const line = whole.slice(0, LONGEST_LINE);
  const [braces, names] = /(?<=\/[\w.-]*)\{([\w./-]+(?:, ?[\w./-]+)+)\}/.exec(line) ?? [];
  return braces && names ? names.split(/, ?/).map((name) => line.replace(braces, name)) : [line];
}

/** A link's text may be the whole path, or only a name for what its target gives. */
function pathOfLink(_: string, label: string, target: string): string {
  return label.includes("/") || /^[a-z]+:/i.test(target) ? label : target.replace(/^(?:\.{0,2}\/)+|#.*/g, "");
}
