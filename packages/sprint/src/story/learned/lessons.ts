import { type Heading, outlineOf, plainText, trimBlock } from "@stepwright/parser";
import {
  COMPLETION_NOTES,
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
