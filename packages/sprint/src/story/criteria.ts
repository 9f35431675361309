import { markCode, trimBlock } from "@stepwright/parser";
import {
  bare,
  continuesScenario,
  GIVEN,
  LIST_MARKER,
  LIST_NUMBER,
  labelOf,
  NUMBERED_AC,
  opensScenario,
  WHEN,
} from "./clauses.ts";
import { tableAsList } from "./criteria-table.ts";

const CALLOUT_END = /^(?:<\/details>|:::)\s*$/;

export interface Criteria {
  /** Text under the criteria's label that comes before the first of them. */
  criteriaIntro: string[];
  /** The lines of each, without its number or bullet. */
  criteria: string[][];
}

/** Splits the text under "Acceptance Criteria" into its criteria, however they are written. */
export function splitCriteria(lines: readonly string[]): Criteria {
  const quoted = markCode(lines);
  const texts = tableAsList(dedent(trimBlock(lines.filter((line, index) => quoted[index] || !CALLOUT_END.test(line)))));
  const code = markCode(texts);
  const fenced: string[][] = [];
  let start = 0;
  while (code[start] && opensScenario(texts[start + 1] ?? "")) {
    const { criteria, close } = splitFenced(texts, code, start);
    for (const criterion of criteria) fenced.push(criterion);
    start = close + 1;
    while (texts[start]?.trim() === "") start++;
  }
  const rest = splitListed(texts.slice(start), code.slice(start));
  const last = fenced.pop();
  if (!last) return rest;
  const closing = rest.criteriaIntro.length > 0 ? [...last, "", ...rest.criteriaIntro] : last;
  return { criteriaIntro: [], criteria: [...fenced, closing, ...rest.criteria] };
}

/** Lines without the margin that they all have. */
export function dedent(lines: readonly string[]): string[] {
  const margin = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Number.POSITIVE_INFINITY,
  );
  return lines.map((line) => line.slice(margin));
}

function splitListed(texts: string[], code: readonly boolean[]): Criteria {
  const opens = criterionOpener(texts.filter((_, index) => !code[index]));
  const criteriaIntro: string[] = [];
  const criteria: string[][] = [];
  texts.forEach((text, index) => {
    const current = criteria.at(-1);
    // A title such as "**AC1: Empty list**" and the Given under it are one criterion.
    const followsTitle = (): boolean =>
      current !== undefined && trimBlock(current).length === 1 && labelOf(current[0] ?? "") !== undefined;
    if (!code[index] && opens(text, texts[index - 1] ?? "") && !(GIVEN.test(bare(text)) && followsTitle())) {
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
  const isGroup = (text: string): boolean => /^[#*]/.test(text) && labelOf(text) !== undefined;
  // Lists under labels such as "**Errors:**" are a criterion each, or the labels would be left between them.
  if (!byGiven(first) && isGroup(texts[0] ?? "") && texts.filter(isGroup).length > 1) return isGroup;
  if (LIST_NUMBER.test(first)) return (text) => LIST_NUMBER.test(text);
  if (byGiven(first)) {
    return (text, previous) =>
      byGiven(text) ||
      (previous.trim() === "" && atMargin(text) && WHEN.test(bare(text))) ||
      (isGroup(text) && !continuesScenario(text));
  }
  if (first) return (text) => LIST_MARKER.test(text) && !(text.includes("**") && continuesScenario(text));
  return (text, previous) => previous.trim() === "" && atMargin(text);
}

/** Scenarios in one fenced block become a block each, so that tasks can name them. */
function splitFenced(
  texts: readonly string[],
  code: readonly boolean[],
  start: number,
): { criteria: string[][]; close: number } {
  const language = texts[start]?.replace(/^[\s`~]+/, "") ?? "";
  let close = start;
  while (code[close + 1]) close++;
  const scenarios: string[][] = [];
  let quoted = false;
  texts.slice(start + 1, close).forEach((text, index, inner) => {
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
  return { criteria, close };
}
