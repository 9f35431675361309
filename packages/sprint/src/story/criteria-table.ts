import { cellsOf, plainText } from "@stepwright/parser";
import { GIVEN, LIST_MARKER, opensScenario, THEN, WHEN } from "./clauses.ts";

const RULE = /^\|?(?: *:?-+:? *\|)+(?: *:?-+:? *)?$/;

/** Criteria that are the rows of a table, as a list. A table under a criterion is its sample, and stays. */
export function tableAsList(lines: string[]): string[] {
  const opensCriterion = (line: string): boolean => LIST_MARKER.test(line) || opensScenario(line);
  const head = lines.findIndex((line) => line.startsWith("|") || /^(?:```|~~~)/.test(line) || opensCriterion(line));
  if (!lines[head]?.startsWith("|") || !RULE.test(lines[head + 1]?.trim() ?? "")) return lines;
  const after = lines.findIndex((line, index) => index > head && !line.startsWith("|"));
  const end = after < 0 ? lines.length : after;
  if (end === head + 2) return lines;

  const columns = cellsOf(lines[head] ?? "").map(plainText);
  const isClause = (name = ""): boolean =>
    !/^scenario/i.test(name) && [GIVEN, WHEN, THEN].some((word) => word.test(name));
  const items = lines.slice(head + 2, end).map((row) => {
    const cells = cellsOf(row).flatMap((cell, index) => {
      // The criteria are numbered anew.
      if (cell === "" || (index === 0 && /^\d+\.?$/.test(cell))) return [];
      return isClause(columns[index]) && !isClause(plainText(cell)) ? `**${columns[index]}** ${cell}` : cell;
    });
    return `1. ${cells.join(columns.some(isClause) ? " " : " — ")}`;
  });
  const named = columns.filter((name) => /\p{L}/u.test(name));
  const legend = named.some((name) => !isClause(name)) ? [`From a table of: ${named.join(" — ")}.`, ""] : [];
  const rest = lines.slice(end).map((line) => line.replace(LIST_MARKER, "1. "));
  return [...lines.slice(0, head), ...legend, ...items, ...rest];
}
