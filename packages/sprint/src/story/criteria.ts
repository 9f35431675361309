import { markCode, trimBlock } from "@stepwright/parser";
import {
  AND,
  afterLabel,
  bare,
  continuesScenario,
  GIVEN,
  LIST_MARKER,
  labelOf,
  NUMBERED_AC,
  opensScenario,
  THEN,
  WHEN,
} from "./clauses.ts";
import { shorten } from "./quoting.ts";

export interface Criteria {
  /** Text under the criteria's label that comes before the first of them. */
  criteriaIntro: string[];
  /** The lines of each, without its number or bullet. */
  criteria: string[][];
}

/** Splits the text under "Acceptance Criteria" into its criteria, however they are written. */
export function splitCriteria(lines: readonly string[]): Criteria {
  const texts = trimBlock(lines);
  const code = markCode(texts);
  if (texts.length > 0 && code[0] && opensScenario(texts[1] ?? "")) return splitFenced(texts, code);

  const opens = criterionOpener(texts.filter((_, index) => !code[index]));
  const criteriaIntro: string[] = [];
  const criteria: string[][] = [];
  texts.forEach((text, index) => {
    const current = criteria.at(-1);
    // A title such as "**AC1: Empty list**" and the Given under it are one criterion.
    const isTitleOnly =
      current !== undefined && trimBlock(current).length === 1 && labelOf(current[0] ?? "") !== undefined;
    if (!code[index] && opens(text, texts[index - 1] ?? "") && !(isTitleOnly && GIVEN.test(bare(text)))) {
      criteria.push([text.replace(LIST_MARKER, "").replace(/^#+\s+(.*)/, "**$1**")]);
    } else (current ?? criteriaIntro).push(text);
  });
  if (criteria.length === 0 && texts.length > 0) return { criteriaIntro: [], criteria: [texts] };
  return { criteriaIntro: trimBlock(criteriaIntro), criteria: criteria.map(trimBlock) };
}

/** Tells where each criterion starts, by the one convention that the list as a whole follows. */
function criterionOpener(texts: readonly string[]): (text: string, previous: string) => boolean {
  const atMargin = (text: string): boolean => /^\S/.test(text);
  const byNumber = (text: string): boolean => atMargin(text) && NUMBERED_AC.test(bare(text));
  const byGiven = (text: string): boolean => atMargin(text) && GIVEN.test(bare(text));
  const first = texts.find((text) => byNumber(text) || byGiven(text) || LIST_MARKER.test(text)) ?? "";
  if (byNumber(first)) return byNumber;
  if (/^\d+[.)]\s/.test(first)) return (text) => /^\d+[.)]\s/.test(text);
  if (byGiven(first)) {
    return (text, previous) =>
      byGiven(text) ||
      (previous.trim() === "" && atMargin(text) && WHEN.test(bare(text))) ||
      (/^[#*]/.test(text) && labelOf(text) !== undefined && !continuesScenario(text));
  }
  if (first) return (text) => LIST_MARKER.test(text) && !(text.includes("**") && continuesScenario(text));
  return (text, previous) => previous.trim() === "" && atMargin(text);
}

/** Scenarios in one fenced block become a block each, so that tasks can name them. */
function splitFenced(texts: readonly string[], code: readonly boolean[]): Criteria {
  const language = texts[0]?.replace(/^[\s`~]+/, "") ?? "";
  const close = texts.findIndex(
    (text, index) => index > 0 && /^\s*(?:```|~~~)+\s*$/.test(text) && (!code[index + 1] || index === texts.length - 1),
  );
  const scenarios: string[][] = [];
  let quoted = false;
  texts.slice(1, close).forEach((text, index, inner) => {
    const opens =
      !quoted && /^\S/.test(text) && inner[index - 1]?.trim() === "" && (opensScenario(text) || WHEN.test(text));
    if (opens || scenarios.length === 0) scenarios.push([]);
    scenarios.at(-1)?.push(text);
    if (/^\s*"""/.test(text)) quoted = !quoted;
  });
  const criteria = scenarios.map((scenario) => {
    const fence = scenario.some((text) => text.includes("```")) ? "````" : "```";
    return [fence + language, ...trimBlock(scenario), fence];
  });
  const after = splitCriteria(texts.slice(close + 1));
  if (after.criteriaIntro.length > 0) criteria.at(-1)?.push("", ...after.criteriaIntro);
  return { criteriaIntro: [], criteria: [...criteria, ...after.criteria] };
}

/** One line that says what a criterion asks for: its trigger and its first outcome. */
export function gistOf(criterion: readonly string[]): string {
  const lines = criterion.filter((text) => !/^\s*(?:```|~~~|""")/.test(text));
  const title =
    /^[#*]/.test(lines[0] ?? "") && labelOf(lines[0] ?? "") !== undefined && afterLabel(lines[0] ?? "") === ""
      ? bare(lines[0] ?? "")
      : "";
  const named = title.replace(/^(?:AC[ #-]*\d+|scenario)\W*/i, "");
  if (named) return named;

  // Clauses may share a line, or run over several.
  const clauses: string[] = [];
  for (const piece of lines.flatMap((text) => text.split(/(?=\*\*(?:When|Then|And)\*\*)/i))) {
    const text = bare(piece).replace(/^AC[ #-]*\d+[\s:：.)-]*/i, "");
    if ([GIVEN, WHEN, THEN, AND].some((word) => word.test(text)) || clauses.length === 0) clauses.push(text);
    else if (text) clauses.push(`${clauses.pop()} ${text}`);
  }
  const clause = (word: RegExp): string =>
    clauses
      .find((text) => word.test(text))
      ?.replace(word, "")
      .replace(/^[\s:：]+|[\s,，]+$/g, "") ?? "";
  const [given, when, then] = [clause(GIVEN), clause(WHEN), clause(THEN)];
  if (!then) return shorten(clauses.join(" "), 180);
  const situation = [given, when].filter(Boolean).map((text) => shorten(text, 80));
  return `${situation.join(", ")}${situation.length > 0 ? " → " : ""}${shorten(then, 140)}`;
}
