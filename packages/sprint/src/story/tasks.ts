import { type CodeFile, pathsIn } from "@stepwright/discovery";
import { groupBy, wordsOf } from "@stepwright/parser";
import { readScenarios, type Scenario, type Statement } from "./scenarios.ts";

interface Case extends Scenario {
  /** The number of its criterion. */
  criterion: number;
  title: string;
}

export interface Task {
  criteria: number[];
  text: string;
  subtasks: Statement[];
}

const MOST_SEEN = 2;
/** As in "covers:" or "it prints:". */
const BARE_LEAD_WORDS = 3;

/** A task for each action, with a subtask for each outcome. Criteria that try one action share its task. */
export function tasksFor(criteria: readonly string[][]): Task[] {
  const cases = criteria.flatMap((lines, index): Case[] => {
    const { title, scenarios } = readScenarios(lines, `AC #${index + 1}`);
    const all = scenarios.length > 0 ? scenarios : [{ given: [], when: [], outcomes: [] }];
    return all.map((scenario) => ({
      ...scenario,
      outcomes: scenario.outcomes.flatMap((outcome) =>
        scenario.when.length + scenario.given.length > 0 ? separately(outcome) : outcome,
      ),
      criterion: index + 1,
      title,
    }));
  });
  const actionOf = (each: Case): string | Case =>
    isTelling(sentence(each.when)) && each.outcomes.length > 0
      ? `${each.title}\n${sentence(each.when).toLowerCase()}`
      : each;
  return [...groupBy(cases, actionOf).values()].flatMap(([first, ...others]) =>
    !first ? [] : others.length === 0 ? taskOf(first) : sharedTask(first, others),
  );
}

/** Outcomes that share a line, with semicolons between them, are ticked one by one. */
function separately({ text, depth }: Statement): Statement[] {
  if (depth > 0 || !/[;；]/.test(text)) return [{ text, depth }];
  const masked = text.replace(/`[^`]*`|"[^"]*"|“[^“”]*”|\([^()]*\)|（[^（）]*）|\[[^[\]]*\]|\{[^{}]*\}/g, (span) =>
    "x".repeat(span.length),
  );
  const starts = [0, ...Array.from(masked.matchAll(/; |；/g), ({ index }) => index + 1)];
  const parts = starts.map((start, at) => {
    const end = (starts[at + 1] ?? text.length + 1) - 1;
    return { words: text.slice(start, end), colon: masked.slice(start, end).search(/: |：/) };
  });
  // After a colon they may be the items of one list. They are taken for that only under a bare lead, or if they look alike.
  const opensList = ({ words, colon }: (typeof parts)[number], at: number): boolean =>
    parts[at + 1]?.colon === -1 &&
    (wordsOf(words.slice(0, colon)).length <= BARE_LEAD_WORDS ||
      [words, parts[at + 1]?.words].every((item) => item?.includes("→")));
  let isListing = false;
  return parts.flatMap((part, at): Statement[] => {
    const { words, colon } = part;
    if (colon < 0) return [{ text: words.trim(), depth: Number(isListing) }];
    isListing = opensList(part, at);
    const pieces = isListing ? [words.slice(0, colon), words.slice(colon + 1)] : [words];
    return pieces.map((piece, depth) => ({ text: piece.trim(), depth }));
  });
}

/** "When reviewed" is no action that two criteria have in common. */
function isTelling(action: string): boolean {
  return wordsOf(action.replace(/\([^()]*\)$/, "")).length > 2;
}

function taskOf({ criterion, title, given, when, outcomes }: Case): Task {
  const situation = (isTelling(sentence(when)) ? [when, given] : [given, when]).map(sentence).filter(Boolean);
  const text = [title, situation.map((part, index) => (index > 0 ? inLowerCase(part) : part)).join(", ")];
  const named = text.filter(Boolean).join(" — ");
  if (named) return { criteria: [criterion], text: named, subtasks: outcomes };
  const [first, ...rest] = outcomes;
  const subtasks = rest.map(({ text, depth }) => ({ text, depth: Math.max(0, depth - 1) }));
  return { criteria: [criterion], text: first?.text || "Meet this criterion", subtasks };
}

function sharedTask(first: Case, others: readonly Case[]): Task {
  const cases = [first, ...others];
  const subtasks = cases.flatMap(({ given, outcomes }): Statement[] => {
    const [only] = outcomes;
    if (given.length === 0) return outcomes;
    if (only && outcomes.length === 1) return [{ text: `${sentence(given)}: ${only.text}`, depth: 0 }];
    return [{ text: sentence(given), depth: 0 }, ...outcomes.map(({ text, depth }) => ({ text, depth: depth + 1 }))];
  });
  const text = [first.title, sentence(first.when)].filter(Boolean).join(" — ");
  return { criteria: [...new Set(cases.map(({ criterion }) => criterion))], text, subtasks };
}

/** Clauses and their lists, on one line. */
function sentence(statements: readonly Statement[]): string {
  return statements
    .map(({ text, depth }, index) => {
      const words = text.replace(/[,，;]$/, "");
      if (index === 0) return words;
      if (depth === 0) return ` ${inLowerCase(words)}`;
      return `${statements[index - 1]?.depth === 0 ? "" : ";"} ${words}`;
    })
    .join("");
}

function inLowerCase(clause: string): string {
  return clause.replace(/^\p{L}+/u, (keyword) => keyword.toLowerCase());
}

type NamedFile = Pick<CodeFile, "path" | "names">;

/** Points a task to the files that it names by a short name, or by a thing that only one of them declares. */
export function withFiles(task: Task, existing: readonly NamedFile[], planned: readonly NamedFile[] = []): Task {
  const all = [task, ...task.subtasks].map(({ text }) => text).join("\n");
  const words = new Set([...(all.match(/\w+/g) ?? []), ...pathsIn(all)]);
  const pointer = (verb: string, files: readonly NamedFile[], most?: number): string | never[] => {
    const owns = (file: NamedFile, name: string): boolean =>
      files.every((other) => other === file || !other.names.includes(name));
    const meant = files.filter(
      (file) => !words.has(file.path) && file.names.some((name) => words.has(name) && owns(file, name)),
    );
    const paths = meant.slice(0, most).map(({ path }) => `\`${path}\``);
    return paths.length > 0
      ? `${verb} ${[paths.slice(0, -1).join(", "), paths.at(-1)].filter(Boolean).join(" and ")}`
      : [];
  };
  const pointers = [pointer("new:", planned), pointer("see", existing, MOST_SEEN)].flat();
  return pointers.length > 0 ? { ...task, text: `${task.text.replace(/[.,;:]$/, "")} (${pointers.join("; ")})` } : task;
}

/** A task as checkboxes. A list is never indented by more than one step at a time. */
export function checkboxes({ criteria, text, subtasks }: Task, number?: number): string[] {
  const label = `(AC: ${criteria.map((criterion) => `#${criterion}`).join(", ")})`;
  const tidy = (words: string): string => words.replace(/[,，;:：]$/, "");
  const above: number[] = [];
  return [
    number ? `- [ ] Task ${number} ${label}: ${tidy(text)}` : `- [ ] ${tidy(text)} ${label}`,
    ...subtasks
      .filter((subtask) => subtask.text !== "")
      .map(({ text, depth }) => {
        while ((above.at(-1) ?? -1) >= depth) above.pop();
        return `${"  ".repeat(above.push(depth))}- [ ] ${tidy(text)}`;
      }),
  ];
}
