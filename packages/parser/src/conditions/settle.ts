import { NO_VALUE, NOTHING_FOUND } from "../cues/conditions.ts";
import { fillVariables, type Variables, variablesIn } from "../variables.ts";
import { answerIsOneOf } from "./answers.ts";
import type { Operand, Test } from "./forms.ts";
import type { Order } from "./orders.ts";
import { parseCondition } from "./parse.ts";

/** What code knows when it meets a condition. */
export interface Facts {
  variables: Variables;
  /** For the paths that `pathsInCondition` gave: is it there? */
  exists: Record<string, boolean>;
  lastAnswer?: string;
  /** Of the variables that have no value, those that nothing can have given one. */
  notGiven?: readonly string[];
}

/** Undefined is "not certain". */
type Verdict = boolean | undefined;
type TestOf<Kind> = Extract<Test, { kind: Kind }>;

/** Names that stand for the last answer, unless a variable has them. */
const ANSWER_NAMES = /^(?:user_)?(?:choice|answer|response|selection)$/;
const NUMBER = /^-?\d+(?:\.\d+)?$/;
const TRUTHS = new Map(Object.entries({ true: true, yes: true, false: false, no: false }));

/** Whether a condition holds, or undefined where that is not certain. An unset variable is unknown, not empty. */
export function settleCondition(condition: string, facts: Facts): boolean | undefined {
  return settle(parseCondition(condition), facts);
}

/** The files whose existence a condition turns on. */
export function pathsInCondition(condition: string, variables: Variables): string[] {
  const paths = simpleTests(condition).flatMap((test) =>
    test.kind === "exists" ? (pathOf(test, variables) ?? []) : [],
  );
  return [...new Set(paths)];
}

/** The names that a condition reads, braced or bare. */
export function variablesInCondition(condition: string): string[] {
  const names = simpleTests(condition).flatMap((test) => {
    if (test.kind === "exists") return test.names;
    const compared = test.kind === "order" && test.value.kind === "word" && !NUMBER.test(test.value.text);
    return "name" in test ? [test.name, ...(compared ? [test.value.text] : [])] : [];
  });
  return [...new Set([...names, ...variablesIn(condition)])];
}

/** Is there any part of it that code could settle, given the facts? */
export function canSettle(condition: string): boolean {
  return simpleTests(condition).some((test) => test.kind !== "prose" && !(test.kind === "equals" && test.mayDescribe));
}

export function testsLastAnswer(condition: string): boolean {
  return simpleTests(condition).some(({ kind }) => kind === "answer");
}

function simpleTests(condition: string): Test[] {
  const within = (test: Test): Test[] =>
    test.kind === "not" ? within(test.test) : "tests" in test ? test.tests.flatMap(within) : [test];
  return within(parseCondition(condition));
}

function settle(test: Test, facts: Facts): Verdict {
  const { variables, exists, lastAnswer } = facts;
  switch (test.kind) {
    case "prose":
      return undefined;
    case "not":
      return not(settle(test.test, facts));
    case "any":
      return any(test.tests.map((inner) => settle(inner, facts)));
    case "all":
      return not(any(test.tests.map((inner) => not(settle(inner, facts)))));
    case "flag":
      return TRUTHS.get(known(test.name, variables)?.toLowerCase() ?? "");
    case "equals":
      return settleEquals(test, facts);
    case "order":
      return inOrder(known(test.name, variables), test.order, numberOf(test.value, variables));
    case "filled":
      return facts.notGiven?.includes(test.name) ? false : isFilled(known(test.name, variables));
    case "exists": {
      const path = pathOf(test, variables);
      return path !== undefined && Object.hasOwn(exists, path) ? exists[path] : undefined;
    }
    case "answer":
      return lastAnswer === undefined ? undefined : answerIsOneOf(lastAnswer, test.keys, test.meaning);
  }
}

function not(verdict: Verdict): Verdict {
  return verdict === undefined ? undefined : !verdict;
}

function any(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}

/** A value that still holds a variable is not known yet. */
function known(name: string, variables: Variables): string | undefined {
  const value = Object.hasOwn(variables, name) ? variables[name]?.trim() : undefined;
  return value === undefined || variablesIn(value).length > 0 ? undefined : value;
}

/** Fills a text in, if all of its variables are known and none is empty. */
function filled(text: string, variables: Variables): string | undefined {
  return variablesIn(text).every((name) => known(name, variables)) ? fillVariables(text, variables) : undefined;
}

function settleEquals({ name, values, mayDescribe }: TestOf<"equals">, { variables, lastAnswer }: Facts): Verdict {
  const value = known(name, variables);
  if (value === undefined) {
    const isAnswer =
      ANSWER_NAMES.test(name) && lastAnswer !== undefined && values.every(({ kind }) => kind !== "variable");
    return isAnswer
      ? answerIsOneOf(
          lastAnswer,
          values.map(({ text }) => text),
        )
      : undefined;
  }
  const verdicts = values.map(({ kind, text }) => {
    if (kind !== "word") return same(value, kind === "variable" ? known(text, variables) : filled(text, variables));
    // A bare word that is also a variable's name can be read both ways, which must agree.
    const asValue = NO_VALUE.test(text) && value === "" ? true : same(value, text);
    return Object.hasOwn(variables, text) && !asValue && same(value, known(text, variables)) ? undefined : asValue;
  });
  return any(verdicts) || (mayDescribe ? undefined : any(verdicts));
}

function same(value: string, other: string | undefined): Verdict {
  if (other === undefined) return undefined;
  const [left, right] = [value.toLowerCase(), other.toLowerCase()];
  if (left === right) return true;
  if (right === "true" || right === "false")
    return TRUTHS.has(left) ? TRUTHS.get(left) === TRUTHS.get(right) : undefined;
  if (!NUMBER.test(left) || !NUMBER.test(right) || Number(left) !== Number(right)) return false;
  // 01 is 1, but 1.10 is 1.1 only as a number, not as a story.
  return /\./.test(left + right) || left.length > 15 ? undefined : true;
}

function numberOf({ kind, text }: Operand, variables: Variables): string | undefined {
  if (kind === "quoted") return filled(text, variables);
  return kind === "word" && NUMBER.test(text) ? text : known(text, variables);
}

function inOrder(left: string | undefined, order: Order, right: string | undefined): Verdict {
  if (!NUMBER.test(left ?? "") || !NUMBER.test(right ?? "")) return undefined;
  const [a, b] = [Number(left), Number(right)];
  return { "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b }[order];
}

function isFilled(value: string | undefined): Verdict {
  if (value === undefined || NOTHING_FOUND.test(value)) return undefined;
  return value !== "" && value !== "[]" && value !== "{}";
}

function pathOf({ path, names }: TestOf<"exists">, variables: Variables): string | undefined {
  const candidates = path ? [filled(path, variables)] : names.map((name) => known(name, variables));
  // A bare file name could be in any folder, and a pattern is no one file.
  return candidates.find((value) => value !== undefined && /[/\\]/.test(value) && !/[*?\n]|:\/\/|^n\/a$/i.test(value));
}
