import {
  ASSIGNMENT,
  EMPTY_VALUE,
  EXTRACTS,
  FINDS_OUT,
  LIST_JOINT,
  LISTED_FIELD,
  LISTS_ASSIGNMENT,
  LITERAL,
  SETS_BY_NAME,
  STORES_AS,
} from "../cues/elements.ts";
import { variablesIn } from "../variables.ts";
import type { Block } from "./blocks.ts";

/** Reads `name = value`. Only a literal, or a value made of variables, can be assigned by code. */
export function readAssignment(text: string, line: number): Block | undefined {
  const [, marked, plain, written = ""] = ASSIGNMENT.exec(text) ?? [];
  const name = (marked ?? plain)?.replace(/[{} ]/g, "");
  if (!name) return undefined;
  if (EMPTY_VALUE.test(written)) return { kind: "set", name, value: "", line };
  const value = LITERAL.exec(written)
    ?.slice(1)
    .find((group) => group !== undefined);
  if (value === undefined) return { kind: "work", text: `Set ${text}`, sets: [name], line };
  return { kind: "set", name, value: value.replace(/\n\s*/g, " "), line };
}

/** The variables that an action is expected to give a value. */
export function variablesSetBy(text: string): string[] {
  const lists = [FINDS_OUT, STORES_AS, SETS_BY_NAME, LISTS_ASSIGNMENT].flatMap((pattern) =>
    Array.from(text.matchAll(pattern), (match) => match[1] ?? ""),
  );
  const named = lists.flatMap((list) => list.split(LIST_JOINT)).map((name) => variablesIn(name)[0] ?? name);
  const fields = EXTRACTS.test(text) ? text.matchAll(LISTED_FIELD) : [];
  return [...new Set([...named, ...Array.from(fields, (match) => match[1] ?? "")])];
}
