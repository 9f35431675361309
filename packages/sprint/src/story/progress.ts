import { frontmatterLength, type Heading, type Outline, outlineOf, plainText } from "@stepwright/parser";
import {
  FILE_LIST_HEADING,
  FROM_REVIEW,
  ONE_TASK_HEADING,
  OTHERS_BOXES,
  REVIEW_HEADING,
  STATUS_LABEL,
  STATUS_WORDS,
  TASKS_HEADING,
} from "../cues/progress.ts";
import { readStatus } from "../statuses.ts";

/** A task with its subtasks, as the story has it. */
export interface StoryTask {
  text: string;
  line: number;
  boxes: number;
  /** How many of its boxes are not ticked. */
  open: number;
}

/** How far the building of a story has come, by its own file. */
export interface Progress {
  status: string | undefined;
  /** In the order in which they are to be done: what a review asked for comes first. */
  tasks: StoryTask[];
  isReviewed: boolean;
  /** The text under File List. */
  fileList: string;
}

const BOX = /^([ \t]*)(?:[-*+]|\d+[.)])[ \t]+\[(.?)\](?![(:[])/;

export function readProgress(text: string): Progress {
  const outline = outlineOf(text);
  const [place] = statusPlaces(outline);
  const list = headed(outline, FILE_LIST_HEADING)[0];
  const isFromReview = (task: StoryTask): number => Number(FROM_REVIEW.test(task.text));
  return {
    status: place && readStatus(place.words),
    tasks: tasksIn(outline).sort((a, b) => isFromReview(b) - isFromReview(a)),
    isReviewed: headed(outline, REVIEW_HEADING).length > 0,
    fileList: list ? outline.lines.slice(list.line, list.endLine).join("\n") : "",
  };
}

/** The story with this status, in its frontmatter and its body alike. Every other byte stays. */
export function withStatus(text: string, status: string): string {
  const outline = outlineOf(text);
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const places = statusPlaces(outline);
  for (const { index, start, words } of places) {
    const line = lines[index] ?? "";
    if (readStatus(words) !== status) lines[index] = line.slice(0, start) + status + line.slice(start + words.length);
  }
  if (places.length > 0) return lines.join("");
  const end = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  const [title] = outline.headings;
  const at = title?.level === 1 ? title.line : frontmatterLength(outline.lines);
  const above = lines.slice(0, at).join("");
  const gap = above && (/[\r\n]$/.test(above) ? end : end + end);
  return `${above}${gap}Status: ${status}${end}${lines[at]?.trim() ? end : ""}${lines.slice(at).join("")}`;
}

function headed({ headings }: Outline, cue: RegExp): Heading[] {
  return headings.filter(({ level, title }) => level > 1 && cue.test(plainText(title)));
}

function tasksIn(outline: Outline): StoryTask[] {
  const { lines, literal, headings } = outline;
  const within = (some: Heading[], line: number): Heading | undefined =>
    some.findLast((heading) => line > heading.line && line <= heading.endLine);
  const [sections, singles, others] = [
    headed(outline, TASKS_HEADING),
    headed(outline, ONE_TASK_HEADING),
    headed(outline, OTHERS_BOXES),
  ];
  // A story in another language has no heading that is known, and its boxes are its tasks all the same.
  const isAmongTasks = (line: number): boolean =>
    sections.length > 0 ? Boolean(within(sections, line)) : !within(others, line);

  const tasks: StoryTask[] = [];
  let current: { task: StoryTask; indent: number } | undefined;
  lines.forEach((text, index) => {
    const line = index + 1;
    const box = literal[index] || !isAmongTasks(line) ? null : BOX.exec(text);
    const indent = text.search(/\S/);
    const isHeading = headings.some((heading) => heading.line === line);
    const isSingle = singles.some((heading) => heading.line === line);
    if (isHeading || (current && indent >= 0 && indent <= current.indent)) current = undefined;
    if (isSingle || (box && !current)) {
      current = { task: { text: "", line, boxes: 0, open: 0 }, indent: isSingle ? -1 : indent };
      tasks.push(current.task);
    }
    if (!current) return;
    current.task.text += `${text}\n`;
    if (box) current.task.boxes++;
    if (box && box[2]?.toLowerCase() !== "x") current.task.open++;
  });
  return tasks.filter(({ boxes }) => boxes > 0).map((task) => ({ ...task, text: task.text.trimEnd() }));
}

/** Where the status is written: in the frontmatter, and on a line or under a heading that comes before the tasks. */
function statusPlaces(outline: Outline): { index: number; start: number; words: string }[] {
  const { lines, literal, headings } = outline;
  const head = frontmatterLength(lines);
  const tasksAt = headed(outline, TASKS_HEADING)[0]?.line ?? lines.length;
  const heading = headings.find(({ title }) => /^status:?$/i.test(plainText(title)));
  const isInBody = (line: string, index: number): boolean =>
    !literal[index] &&
    (heading && index >= heading.line && index < heading.endLine
      ? /^[^#]*\p{L}/u.test(line)
      : index < tasksAt && index + 1 !== heading?.line && STATUS_LABEL.test(line));
  const found = [lines.slice(0, head).findIndex((line) => /^status:/i.test(line)), lines.findIndex(isInBody)];
  return found.flatMap((index) => {
    const line = lines[index] ?? "";
    const from = STATUS_LABEL.exec(line)?.[0].length ?? 0;
    const value = STATUS_WORDS.exec(line.slice(from).replace(/(?:<!--|#).*/, ""));
    return value ? { index, start: from + value.index, words: value[0] } : [];
  });
}
