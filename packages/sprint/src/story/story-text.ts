import { markCode, splitLines, trimBlock } from "@stepwright/parser";
import { NOTES_LABEL } from "../cues/epics.ts";
import {
  afterLabel,
  bare,
  continuesScenario,
  GIVEN,
  LIST_MARKER,
  labelOf,
  opensScenario,
  STATEMENT,
} from "./clauses.ts";
import { type Criteria, dedent, splitCriteria } from "./criteria.ts";
import { criteriaLabelOf } from "./labels.ts";
import { takeComments, takeStruck, withPlainStrokes } from "./withdrawn.ts";

/** A story's text in the epics, sorted into the sections of a story file. Every line of it is in one of them. */
export interface StoryText extends Criteria {
  statement: string[];
  tasks: string[];
  notes: string[];
}

interface Line {
  text: string;
  code: boolean;
}

/** Criteria under one label. Each block is written in a way of its own. */
interface Block {
  name: string;
  lines: Line[];
}

export function readStoryText(body: string): StoryText {
  const { kept, comments } = takeComments(withoutCallouts(splitLines(body)));
  const { opening, blocks, tasks, notes } = sortLines(kept);
  const { statement, rest } = findStatement(opening);
  const { criteriaIntro, criteria, struck } = readBlocks(blocks);
  const aside = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, "", ...lines] : []);
  return {
    statement: textOf(statement),
    criteriaIntro,
    criteria,
    tasks: textOf(tasks),
    notes: joined(
      textOf(rest),
      textOf(notes),
      aside("**Struck from the criteria, and not to be built:**", struck),
      comments,
    ),
  };
}

function isList(lines: readonly Line[]): boolean {
  return LIST_MARKER.test(lines.find(({ text }) => text !== "")?.text ?? "");
}

function textOf(lines: readonly Line[]): string[] {
  return trimBlock(lines.map(({ text }) => text));
}

function joined(...paragraphs: string[][]): string[] {
  return paragraphs.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}

function sortLines(texts: readonly string[]): { opening: Line[]; blocks: Block[]; tasks: Line[]; notes: Line[] } {
  const code = markCode(texts);
  const labels = texts.map((text, index) => (code[index] ? undefined : criteriaLabelOf(text)));
  const labelled = labels.some((label) => label?.isUsual);
  const hasCriteria = labels.some(Boolean) || texts.some(opensScenario);
  const [opening, tasks, notes]: [Line[], Line[], Line[]] = [[], [], []];
  const blocks: Block[] = [];
  const newBlock = (name: string): Line[] => blocks[blocks.push({ name, lines: [] }) - 1]?.lines ?? [];

  let part = opening;
  let form: "unknown" | "nested" | "grouped" | "plain" = "unknown";
  for (const [index, text] of texts.entries()) {
    const line = { text, code: code[index] ?? false };
    const label = line.code ? undefined : labelOf(text);
    const inCriteria = part === blocks.at(-1)?.lines;
    const heads = labels[index];
    const isGroup = inCriteria && !heads?.isUsual && (form === "unknown" || form === "grouped");
    if (heads && !isGroup) {
      part = newBlock(heads.name);
      form = LIST_MARKER.test(text) ? "nested" : heads.rest ? "plain" : "unknown";
      line.text = heads.rest;
    } else if (inCriteria && label && text.startsWith("#") && isFollowedByGiven(texts, index) && isList(part)) {
      part = newBlock(label);
      line.text = "";
    } else if (!hasCriteria && /^(?:definition of done|dod)$/i.test(label ?? "")) {
      part = newBlock(label ?? "");
      form = "plain";
      line.text = afterLabel(text);
    } else if (label !== undefined && /^(?:implementation )?tasks(?:\W+subtasks)?$/i.test(label)) {
      part = tasks;
      line.text = afterLabel(text);
    } else if (!inCriteria && !line.code && (labelled ? startsScenario(texts, index) : opensScenario(text))) {
      part = newBlock("");
      form = "plain";
    } else if (part !== opening && text.trim() !== "") {
      // A label straight under "Acceptance Criteria" heads a group of them, and so will others like it.
      if (form === "unknown")
        form = label !== undefined && !afterLabel(text) && !opensScenario(text) ? "grouped" : "plain";
      const headsGroup = inCriteria && form === "grouped" && !afterLabel(text) && !NOTES_LABEL.test(label ?? "");
      const leavesList = form === "nested" && LIST_MARKER.test(text);
      if (!line.code && (leavesList || (!headsGroup && endsPart(texts, index, label)))) part = notes;
    }
    part.push(line);
  }
  return { opening, blocks, tasks, notes };
}

/** The criteria of all blocks as one list. What a label said beyond "Acceptance Criteria" goes before it. */
function readBlocks(blocks: readonly Block[]): Criteria & { struck: string[] } {
  const intros: string[][] = [];
  let criteria: string[][] = [];
  let struck: string[] = [];
  for (const { name, lines } of blocks) {
    const split = splitCriteria(withPlainStrokes(textOf(lines)));
    const own = takeStruck(split.criteria);
    const [first, last] = [criteria.length + 1, criteria.length + own.criteria.length];
    const numbers = first < last ? `criteria ${first} to ${last}` : first === last ? `criterion ${first}` : "none";
    const isTelling = name !== "" && !/^(?:acceptance criteria|\S+|crit\S+ d.*)$/i.test(name.replace(/[(:].*/, " (…)"));
    intros.push(isTelling ? [`_${name}_ in the epic: ${numbers}.`] : [], split.criteriaIntro);
    criteria = criteria.concat(own.criteria);
    struck = struck.concat(own.struck);
  }
  return { criteriaIntro: joined(...intros), criteria, struck };
}

/** Criteria that are set off in a quotation or a callout, as ordinary lines. Other quotations stay. */
function withoutCallouts(lines: readonly string[]): string[] {
  const code = markCode(lines);
  const isQuoted = (index: number): boolean => !code[index] && /^ {0,3}>/.test(lines[index] ?? "");
  const result = [...lines];
  let above = "";
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    if (!isQuoted(start)) {
      above = lines[start]?.trim() ? (lines[start] ?? "") : above;
      continue;
    }
    while (isQuoted(end)) end++;
    const inner = dedent(lines.slice(start, end).map((line) => line.replace(/^ *>(?: *\[!\w+\][+-]?)?/, "")));
    const isAllThereIs = criteriaLabelOf(above)?.rest === "" && inner.some((line) => LIST_MARKER.test(line));
    if (isAllThereIs || inner.some((line, index) => criteriaLabelOf(line) || startsScenario(inner, index))) {
      for (const [index, line] of inner.entries()) result[start + index] = line;
    }
  }
  return result;
}

/** Whether a Given has its When or Then, unlike a sentence that only begins with the word. */
function startsScenario(texts: readonly string[], index: number): boolean {
  const text = texts[index] ?? "";
  if (!/^\S/.test(text) || !GIVEN.test(bare(text))) return false;
  return /\*\*then\*\*/i.test(text) || texts.slice(index + 1, index + 3).some(continuesScenario);
}

/** A label ends the criteria, unless it is a clause or only heads the next of them. */
function endsPart(texts: readonly string[], index: number, label: string | undefined): boolean {
  if (label === undefined || opensScenario(texts[index] ?? "") || continuesScenario(texts[index] ?? "")) return false;
  const isNote = NOTES_LABEL.test(label) && afterLabel(texts[index] ?? "") !== "";
  const isBoldOrHeading = /^[#*]/.test(texts[index] ?? "");
  return (isNote || !isFollowedByGiven(texts, index)) && (isBoldOrHeading || texts[index - 1]?.trim() === "");
}

function isFollowedByGiven(texts: readonly string[], index: number): boolean {
  let at = index + 1;
  while (texts[at]?.trim() === "") at++;
  return GIVEN.test(bare(texts[at] ?? ""));
}

/** The paragraph that says who wants what, or else all that comes before the criteria. */
function findStatement(opening: readonly Line[]): { statement: Line[]; rest: Line[] } {
  const start = opening.findIndex(
    ({ text, code }) => !code && STATEMENT.test(bare(text.replace(/^\*\*[^*]*story:?\*\*:?|^>/i, ""))),
  );
  const from = Math.max(0, start);
  const firstText = opening.findIndex(({ text }) => text !== "");
  const continues = (text: string): boolean => /^(?:i want|i need|so that)/i.test(bare(text));
  const length = opening.slice(from).findIndex(({ text, code }, offset) => {
    if (offset === 0 || code || continues(text)) return false;
    if (start < 0) return labelOf(text) !== undefined && offset > firstText;
    return text.trim() === "" ? !continues(opening[from + offset + 1]?.text ?? "") : labelOf(text) !== undefined;
  });
  const end = length < 0 ? opening.length : from + length;
  const rest = [...opening.slice(0, from), ...opening.slice(end)];
  // "**User Story:**" on a line of its own labelled the statement, which has its own heading now.
  return {
    statement: opening.slice(from, end),
    rest: rest.filter(({ text }) => !/^\W*(?:user )?story\W*$/i.test(text)),
  };
}
