import { afterLabel, bare, labelOf } from "./clauses.ts";

const CRITERIA_NAME =
  "acceptance criteri(?:a|on)|acs?(?=$| \\()|验收(?:标准|条件)|驗收|критерии при[её]мки|受け?入れ?(?:基準|条件)|인수 (?:기준|조건)|crit[eè]res? d.acceptation|criterios de aceptaci|crit[ée]rios de aceit|criteri di accettazione|akzeptanzkriterien";
const CRITERIA = new RegExp(`^(?:${CRITERIA_NAME})`, "i");
/** Other names for criteria, and names for more of them. */
const MORE_CRITERIA =
  /^(?:(?:[\p{L}/&-]+ ){1,3}(?:acceptance criteria|acs)|(?:additional|further|more|extra|other|success|completion|exit|done) criteria|criteria|acceptance(?: tests| scenarios| conditions)?|(?:done|complete|accepted) when|(?:edge|error|corner) cases|(?:error )?scenarios)(?: *\(.*)?$/iu;

/** A label that criteria stand under. */
export interface CriteriaLabel {
  name: string;
  /** What follows it on its line. */
  rest: string;
  /** It is "Acceptance Criteria" itself, and not another name that may also head a group of them. */
  isUsual: boolean;
}

export function namesCriteria(title: string): boolean {
  return CRITERIA.test(title) || MORE_CRITERIA.test(title.replace(/[:：].*/, ""));
}

/** The label that a line is, in any markup, if criteria stand under it. */
export function criteriaLabelOf(text: string): CriteriaLabel | undefined {
  const marked = labelOf(text) ?? "";
  if (namesCriteria(marked)) return { name: marked, rest: afterLabel(text), isUsual: CRITERIA.test(marked) };
  if (!/^\S/.test(text)) return undefined;
  const [, name = "", rest = ""] = /^([^:：]{2,60}?)[*_]{0,2}(?:[:：][*_]{0,2}(.*)|$)/.exec(bare(text)) ?? [];
  const isUsual = CRITERIA.test(name) && name.replace(/\(.*/, "").trim().split(" ").length <= 3;
  // In a list, "- Edge cases: none" is an item like any other.
  const isOther = MORE_CRITERIA.test(name) && /[:：]/.test(text) && (!/^(?:[-*+]|\d+\W) /.test(text) || !rest.trim());
  return isUsual || isOther ? { name, rest: rest.trim(), isUsual } : undefined;
}
