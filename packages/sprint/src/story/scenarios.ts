import { cellsOf, markCode, plainText } from "@stepwright/parser";
import { AND, afterLabel, bare, GIVEN, LIST_MARKER, labelOf, THEN, WHEN } from "./clauses.ts";

/** A clause, or an item of a list or table below one. */
export interface Statement {
  text: string;
  /** 0 for a clause, and more for what is listed under it. */
  depth: number;
}

/** One action with its outcomes. A criterion in plain prose is a scenario of outcomes alone. */
export interface Scenario {
  given: Statement[];
  when: Statement[];
  outcomes: Statement[];
}

type Part = keyof Scenario;

const NUMBER = /^(?:AC[ #-]*\d+(?:\.\d+)*|scenario(?: outline| \d+)?(?=\W*[:：]))[\s:：.)–—-]*/i;
const BOLD_KEYWORD = /(?<!\s)\s+(?=\*\*(?:when|then|and|but)[:,]?\*\*)/i;
const PLAIN_KEYWORD = /(?<=[,;]) (?=(?:when|then) )| (?=(?:WHEN|THEN|AND|When|Then) )/;
const FENCE = /^\s*\\?(?:```|~~~)/;
const DRAWING = /^\s*[┌│└├╔║╚]/;

/** A criterion's title, if it has one, and all that it says, by scenario. `name` is how to point to its samples. */
export function readScenarios(criterion: readonly string[], name: string): { title: string; scenarios: Scenario[] } {
  // A criterion that is all one block is a scenario, and no sample.
  const isFenced = markCode(criterion)[0] === true;
  const close = isFenced ? criterion.findLastIndex((line) => FENCE.test(line)) : -1;
  const lines = criterion.filter((_, index) => !isFenced || (index > 0 && index !== close));
  const [first = ""] = lines;
  const isTitle =
    /^\s*scenario\b[^:]{0,12}:/i.test(first) || (/^[#*]/.test(first) && labelOf(first) && !afterLabel(first));
  const isClause = partOf(bare(first)) !== undefined && !/^\W*scenario/i.test(first);
  const title =
    isTitle && !isClause
      ? bare(first)
          .replace(NUMBER, "")
          .replace(/[:：]$/, "")
      : undefined;

  const reader = new ScenarioReader(name, isFenced);
  const body = title === undefined ? lines : lines.slice(1);
  const code = markCode(body);
  let isQuoted = false;
  let columns: string[] | undefined;
  for (const [index, line] of body.entries()) {
    const isQuote = /^\s*"""/.test(line);
    if (isQuote) isQuoted = !isQuoted;
    const isRow = !code[index] && !isQuoted && /^\s*\|.*\|\s*$/.test(line);
    if (!isRow) columns = undefined;
    if (isQuote || isQuoted || code[index] || FENCE.test(line) || DRAWING.test(line)) reader.point("sample");
    else if (!isRow) reader.read(line);
    else if (!columns) columns = cellsOf(line).map(plainText);
    else if (/[^\s|:-]/.test(line)) reader.row(columns, cellsOf(line).map(plainText));
  }
  return {
    title: title ?? "",
    scenarios: reader.scenarios.filter((each) =>
      Object.values(each)
        .flat()
        .some(({ text }) => text !== ""),
    ),
  };
}

function partOf(text: string): Part | undefined {
  return GIVEN.test(text) ? "given" : WHEN.test(text) ? "when" : THEN.test(text) ? "outcomes" : undefined;
}

class ScenarioReader {
  private scenario: Scenario = { given: [], when: [], outcomes: [] };
  readonly scenarios = [this.scenario];
  private part: Part = "outcomes";
  private last: Statement | undefined;
  /** Whether a plain line goes on with the last statement. */
  private isOpen = false;
  /** The margins of the lists that the last statement is in. */
  private margins: number[] = [];

  constructor(
    private readonly name: string,
    private readonly isFenced: boolean,
  ) {}

  read(line: string): void {
    if (!/[\p{L}\p{N}]/u.test(line)) {
      this.isOpen = false;
      return;
    }
    const isItem = LIST_MARKER.test(line.trimStart());
    const margin = line.search(/\S/);
    const [lead = "", ...rest] = line.trim().replace(LIST_MARKER, "").split(BOLD_KEYWORD);
    const words = bare(lead).replace(NUMBER, "");
    if (words === "" && rest.length === 0) return;
    // Under "Then it shows:", an item that starts with "when" is only an item.
    const isListed =
      isItem && !lead.startsWith("**") && (this.margins.length > 0 || /[:：]$/.test(this.last?.text ?? ""));
    const isWrapped =
      !isItem && this.isOpen && /^(?:when|given|and|but) /.test(lead) && !/[,;]$/.test(this.last?.text ?? "");
    if (!isListed && !isWrapped && (partOf(words) || AND.test(words))) {
      const isOneLine = rest.length === 0 && !lead.includes("**") && !THEN.test(words) && / then /i.test(words);
      for (const clause of isOneLine ? words.split(PLAIN_KEYWORD) : [words]) this.clause(clause);
    } else if (isItem && this.last) this.item(words, margin);
    else if (!this.last || !this.isOpen) this.add(words, 0);
    else if (this.isFenced || /[:：]$/.test(this.last.text)) this.item(words, margin);
    else this.last.text += ` ${words}`;
    for (const piece of rest) this.clause(bare(piece));
  }

  /** A row of outcomes is one to tick. Any other table is only pointed to. */
  row(columns: readonly string[], cells: readonly string[]): void {
    if (this.part !== "outcomes") {
      this.point("table");
      return;
    }
    const filled = cells.flatMap((cell, at) => (cell ? `${columns[at] ? `${columns[at]}: ` : ""}${cell}` : []));
    this.add(filled.join("; "), this.scenario.outcomes.length > 0 ? this.margins.length + 1 : 0);
    this.isOpen = false;
  }

  point(kind: "sample" | "table"): void {
    const pointer = ` (see the ${kind} in ${this.name})`;
    if (this.last && !this.last.text.endsWith(pointer)) this.last.text = this.last.text.replace(/[:：]$/, "") + pointer;
    this.isOpen = false;
  }

  private clause(text: string): void {
    const rest = /^but\b/i.test(text) ? text : withoutKeyword(text, AND);
    // "And given …" starts another scenario, while "And when it fails, it says so" is one more outcome.
    const isAside = rest !== text && WHEN.test(rest) && this.part === "outcomes" && /[,，]./.test(rest);
    const part = (!isAside && partOf(rest)) || this.part;
    if (part !== "outcomes" && this.scenario.outcomes.length > 0) {
      this.scenario = { given: [], when: [], outcomes: [] };
      this.scenarios.push(this.scenario);
    }
    const isFirst = this.scenario[part].length === 0;
    this.part = part;
    this.margins = [];
    this.add(part === "outcomes" ? withoutKeyword(rest, THEN) : isFirst ? rest : text, 0);
  }

  private item(text: string, margin: number): void {
    this.margins = [...this.margins.filter((outer) => outer < margin), margin];
    this.add(text, this.margins.length);
  }

  private add(text: string, depth: number): void {
    this.last = { text, depth };
    this.scenario[this.part].push(this.last);
    this.isOpen = true;
  }
}

function withoutKeyword(text: string, keyword: RegExp): string {
  return keyword.test(text) ? text.replace(keyword, "").replace(/^[\s,:，：]+/, "") : text;
}
