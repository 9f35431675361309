import { markCode, splitLines, trimBlock } from "@stepwright/parser";
import { afterLabel, bare, continuesScenario, GIVEN, LIST_MARKER, labelOf, opensScenario } from "./clauses.ts";
import { type Criteria, splitCriteria } from "./criteria.ts";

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

const CRITERIA_LABEL =
  /^(?:acceptance criteria|acs?$|验收(?:标准|条件)|驗收|критерии при[её]мки|受け?入れ?(?:基準|条件)|인수 (?:기준|조건)|crit[eè]res? d.acceptation|criterios de aceptaci|crit[ée]rios de aceit|criteri di accettazione|akzeptanzkriterien)/i;
const NOTES_LABEL =
  /notes?\b|technical|implementation|prerequisites?|dependenc|files|references?|definition of done|out of scope|estimate|requirements|coverage|verification/i;
const STATEMENT = /^(?:as an? |as the |as .*\bI want|作为|как\s|en tant qu|como\s|als\s)/i;

export function readStoryText(body: string): StoryText {
  const texts = splitLines(body);
  const code = markCode(texts);
  const parts: Record<"opening" | "criteria" | "tasks" | "notes", Line[]> = {
    opening: [],
    criteria: [],
    tasks: [],
    notes: [],
  };
  const labelled = texts.some((text, index) => !code[index] && afterCriteriaLabel(text) !== undefined);

  let part: keyof typeof parts = "opening";
  let form: "unknown" | "nested" | "grouped" | "plain" = "unknown";
  for (const [index, text] of texts.entries()) {
    const line = { text, code: code[index] ?? false };
    const label = line.code ? undefined : labelOf(text);
    const firstCriterion = line.code ? undefined : afterCriteriaLabel(text);
    if (firstCriterion !== undefined) {
      part = "criteria";
      form = LIST_MARKER.test(text) ? "nested" : firstCriterion ? "plain" : "unknown";
      line.text = firstCriterion;
    } else if (label !== undefined && /^(?:implementation )?tasks(?:\W+subtasks)?$/i.test(label)) {
      part = "tasks";
      line.text = afterLabel(text);
    } else if (!labelled && !line.code && opensScenario(text)) {
      part = "criteria";
      form = "plain";
    } else if (part !== "opening" && text.trim() !== "") {
      // A label straight under "Acceptance Criteria" heads a group of them, and so will others like it.
      if (form === "unknown")
        form = label !== undefined && !afterLabel(text) && !opensScenario(text) ? "grouped" : "plain";
      const headsGroup =
        part === "criteria" && form === "grouped" && !afterLabel(text) && !NOTES_LABEL.test(label ?? "");
      const leavesList = form === "nested" && LIST_MARKER.test(text);
      if (!line.code && (leavesList || (!headsGroup && endsPart(texts, index, label)))) part = "notes";
    }
    parts[part].push(line);
  }

  const { statement, rest } = findStatement(parts.opening);
  const textOf = (lines: Line[]): string[] => trimBlock(lines.map(({ text }) => text));
  return {
    statement: textOf(statement),
    ...splitCriteria(textOf(parts.criteria)),
    tasks: textOf(parts.tasks),
    notes: trimBlock([...textOf(rest), "", ...textOf(parts.notes)]),
  };
}

/** What follows "Acceptance Criteria" on its line, if the line is that label in any markup. */
function afterCriteriaLabel(text: string): string | undefined {
  if (CRITERIA_LABEL.test(labelOf(text) ?? "")) return afterLabel(text);
  const [, name = "", rest] = /^([^:：]{2,60}?)[*_]{0,2}(?:[:：][*_]{0,2}(.*)|$)/.exec(bare(text)) ?? [];
  const isLabel = CRITERIA_LABEL.test(name) && name.replace(/\(.*/, "").trim().split(" ").length <= 3;
  return isLabel && /^\S/.test(text) ? (rest ?? "").trim() : undefined;
}

/** A label ends the criteria, unless it is a clause or only heads the next of them. */
function endsPart(texts: readonly string[], index: number, label: string | undefined): boolean {
  if (label === undefined || opensScenario(texts[index] ?? "") || continuesScenario(texts[index] ?? "")) return false;
  let at = index + 1;
  while (texts[at]?.trim() === "") at++;
  const next = texts[at] ?? "";
  const isBoldOrHeading = /^[#*]/.test(texts[index] ?? "");
  return !GIVEN.test(bare(next)) && (isBoldOrHeading || texts[index - 1]?.trim() === "");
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
