import { fillVariables, type Variables, variablesIn } from "../variables.ts";

/** What code knows when it meets a condition. */
export interface Facts {
  variables: Variables;
  /** For the paths that `pathsInCondition` gave: is it there? */
  exists: Record<string, boolean>;
  lastAnswer?: string;
}

/** Whether a condition holds, or undefined where that is not certain. */
export function settleCondition(condition: string, facts: Facts): boolean | undefined {
  const [, name = "", operator, value] = /^\{*(\w+)\}* ([=!]=) ['"]?([\w-]+)['"]?$/.exec(condition) ?? [];
  if (Object.hasOwn(facts.variables, name)) return (facts.variables[name] === value) === (operator === "==");
  const [path] = pathsInCondition(condition, facts.variables);
  return path === undefined ? undefined : facts.exists[path];
}

/** The files whose existence a condition turns on. */
export function pathsInCondition(condition: string, variables: Variables): string[] {
  const path = fillVariables(/^(\{\S+) exists$/.exec(condition)?.[1] ?? "", variables);
  return path.includes("/") && !path.includes("{") ? [path] : [];
}

/** The names that a condition reads. */
export function variablesInCondition(condition: string): string[] {
  return variablesIn(condition);
}
