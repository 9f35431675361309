import { lighterFor } from "@stepwright/parser";
import { CRITERIA, MORE_CRITERIA } from "../cues/epics.ts";
import { afterLabel, bare, labelOf } from "./clauses.ts";

/** A label that criteria stand under. */
export interface CriteriaLabel {
  name: string;
  /** What follows it on its line. */
  rest: string;
  /** It is "Acceptance Criteria" itself, and not another name that may also head a group of them. */
  isUsual: boolean;
}

/** The title of a folded block, or of a callout as MkDocs and Docusaurus write one. */
const CALLOUT =
  /^(?:<details(?: open)?>\s*)?<summary>(?:<(?:b|strong)>)?([^<]+)(?:<\/\w+>)+\s*$|^(?:!!!|\?\?\?\+?) \w+ "([^"]+)"\s*$|^::: ?\w+[ [](.+?)\]?$/;

export function namesCriteria(title: string): boolean {
  const label = title.replace(/[:：].*/, "");
  return CRITERIA.test(title) || lighterFor(label, MORE_CRITERIA).test(label);
}

/** The label that a line is, in any markup, if criteria stand under it. */
export function criteriaLabelOf(line: string): CriteriaLabel | undefined {
  const title = CALLOUT.exec(line)?.slice(1).find(Boolean);
  const text = title ? `**${title.trim()}**` : line;
  const marked = labelOf(text) ?? "";
  if (namesCriteria(marked)) return { name: marked, rest: afterLabel(text), isUsual: CRITERIA.test(marked) };
  if (!/^\S/.test(text)) return undefined;
  const [, written = "", rest = ""] = /^([^:：]{2,70})(?:[:：][*_]{0,2}(.*)|$)/.exec(text) ?? [];
  const name = bare(written).replace(/[*_]+$/, "");
  const isUsual = CRITERIA.test(name) && name.replace(/\(.*/, "").trim().split(" ").length <= 3;
  // In a list, "- Edge cases: none" is an item like any other.
  const isOther = MORE_CRITERIA.test(name) && /[:：]/.test(text) && (!/^(?:[-*+]|\d+\W) /.test(text) || !rest.trim());
  return isUsual || isOther ? { name, rest: rest.trim(), isUsual } : undefined;
}
