/** What a template's placeholders stand for. A step that was skipped has no output. */
export interface Values {
  input: string;
  outputs: ReadonlyMap<string, string>;
}

export interface Condition {
  text: string;
  left: string;
  right: string;
  wantsSame: boolean;
}

const PLACEHOLDER = /\{\{\s*([^{}]*?)\s*\}\}/g;
const STEP_OUTPUT = /^steps\.(.+)\.output$/;

/** The names in a template's braces, each once. */
export function placeholdersIn(template: string): string[] {
  return [...new Set(Array.from(template.matchAll(PLACEHOLDER), ([, name = ""]) => name))];
}

/** The step whose output a placeholder stands for. */
export function stepIn(placeholder: string): string | undefined {
  return STEP_OUTPUT.exec(placeholder)?.[1];
}

/** In one pass, so that braces in an input or an output stay text. */
export function fill(template: string, { input, outputs }: Values): string {
  return template.replace(PLACEHOLDER, (whole, name: string) => {
    const step = stepIn(name);
    if (step !== undefined) return outputs.get(step) ?? "";
    return name === "input" ? input : whole;
  });
}

/** It is split before it is filled, so that no output can change what is compared. Undefined unless it is one comparison. */
export function parseCondition(text: string): Condition | undefined {
  const side = String.raw`\s*("[^"]*"|'[^']*'|(?:(?![=!]=|&&|\|\|)[^])+?)\s*`;
  const [, left, operator, right] = new RegExp(`^${side}([=!]=)${side}$`).exec(text.trim()) ?? [];
  if (!left?.trim() || !right?.trim() || right.startsWith("=")) return undefined;
  const bare = (each: string): string => each.replace(/^(["'])(.*)\1$/s, "$2");
  return { text: text.trim(), left: bare(left), right: bare(right), wantsSame: operator === "==" };
}

/** Why a condition is false, or undefined when it holds. Space around either side does not count, and case does. */
export function objectionTo({ left, right, wantsSame }: Condition, values: Values): string | undefined {
  const [one = "", other = ""] = [left, right].map((side) => fill(side, values).trim());
  if ((one === other) === wantsSame) return undefined;
  const shown = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
  return `${shown(one)} is ${wantsSame ? "not " : ""}${shown(other)}`;
}
