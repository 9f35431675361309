import { variablesIn } from "../variables.ts";
import type { Block } from "./blocks.ts";

const NAME = "[A-Za-z_][\\w.-]*";
const BRACED = `\\{\\{? ?${NAME} ?\\}\\}?`;
const SNAKE = "[a-z][a-z0-9]*(?:_[a-z0-9]+)+";
const ASSIGNMENT = new RegExp(`^(?:(${BRACED}|${SNAKE}) (?:=|to:?)|(${NAME}) ?=) ?(?!=)(.*)$`, "s");
const LITERAL = new RegExp(
  `^(?:"([^"]*)"|'([^']*)'|\`([^\`]*)\`|(true|false|-?\\d+(?:\\.\\d+)?|\\[\\]|${BRACED}))\\.?$`,
);
const LIST = `(?:${BRACED}|${SNAKE})(?:(?:,? and|,) (?:${BRACED}|${SNAKE}))*`;
/** The ways in which an action names what it is to find out. */
const TARGETS = [
  `\\b(?:set|initiali[sz]e|calculate|compute|determine|derive|find|extract|store|capture|increment)(?: the| found){0,2}:? (${LIST})(?![\\w/}]| (?:key|section|map|entr|file))`,
  `\\b(?:store|save|record|capture|remember)\\b[^\\n]{0,80}? (?:as|into|in variable):? (${LIST})(?![\\w/}]|\\.\\w)`,
  `\\bset (${NAME}) =`,
  `(?:^|: |- )(${BRACED}) = `,
].map((source) => new RegExp(source, "gi"));
const FIELD = new RegExp(`(?:^|\\s)- (${SNAKE}):`, "g");

/** Reads `name = value`. Only a literal, or a value made of variables, can be assigned by code. */
export function readAssignment(text: string, line: number): Block | undefined {
  const [, marked, plain, written = ""] = ASSIGNMENT.exec(text) ?? [];
  const name = (marked ?? plain)?.replace(/[{} ]/g, "");
  if (!name) return undefined;
  if (/^(?:empty|an? empty \w+|empty string)\.?$/.test(written)) return { kind: "set", name, value: "", line };
  const value = LITERAL.exec(written)
    ?.slice(1)
    .find((group) => group !== undefined);
  if (value === undefined) return { kind: "work", text: `Set ${text}`, sets: [name], line };
  return { kind: "set", name, value: value.replace(/\n\s*/g, " "), line };
}

/** The variables that an action is expected to give a value. */
export function variablesSetBy(text: string): string[] {
  const lists = TARGETS.flatMap((pattern) => Array.from(text.matchAll(pattern), (match) => match[1] ?? ""));
  const named = lists.flatMap((list) => list.split(/,? and |, /)).map((name) => variablesIn(name)[0] ?? name);
  const fields = /^(?:extract|parse|determine)\b/i.test(text) ? text.matchAll(FIELD) : [];
  return [...new Set([...named, ...Array.from(fields, (match) => match[1] ?? "")])];
}
