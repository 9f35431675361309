import { InputError } from "./errors.ts";

export type Variables = Record<string, string>;

const VARIABLE = /\{\{ ?(\.?[A-Za-z_][\w.-]*) ?\}\}|\{([A-Za-z_][\w.-]*)\}/g;

/** Values that each name the one before twice double at every step. */
const MOST_GROWTH = 20_000_000;
const MOST_DEPTH = 100;

/** Replaces `{name}` and `{{name}}` in one pass, so that a value is never read as a variable. Unknown names stay. */
export function fillVariables(text: string, variables: Variables): string {
  return replaceVariables(text, (name) => (Object.hasOwn(variables, name) ? variables[name] : undefined));
}

function replaceVariables(text: string, lookUp: (name: string) => string | undefined): string {
  return text.replace(VARIABLE, (token, double?: string, single?: string) => lookUp(double ?? single ?? "") ?? token);
}

/** The names of the variables that a text mentions. */
export function variablesIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(VARIABLE), (match) => match[1] ?? match[2] ?? ""))];
}

/** Resolves declarations that refer to each other and to `known`, whose values are final. */
export function resolveVariables(declared: Variables, known: Variables, file: string): Variables {
  const resolved = new Map<string, string>();
  let growth = 0;

  function resolve(name: string, trail: readonly string[]): string | undefined {
    // `name: "{name}"` passes on a value from outside; it is no cycle.
    if (!Object.hasOwn(declared, name) || trail.at(-1) === name) {
      return Object.hasOwn(known, name) ? known[name] : undefined;
    }
    if (trail.includes(name)) {
      const cycle = [...trail.slice(trail.indexOf(name)), name].join(" → ");
      throw new InputError("variable-cycle", `These variables define each other: ${cycle}; give one a plain value.`, {
        file,
      });
    }
    const fill = (inner: string): string | undefined => {
      const text = resolve(inner, [...trail, name]);
      growth += text?.length ?? 0;
      if (growth > MOST_GROWTH) throw runaway(name, file);
      return text;
    };
    if (trail.length > MOST_DEPTH) throw runaway(name, file);
    const value = resolved.get(name) ?? replaceVariables(declared[name] ?? "", fill);
    resolved.set(name, value);
    return value;
  }

  return Object.fromEntries(Object.keys(declared).map((name) => [name, resolve(name, []) ?? ""]));
}

function runaway(name: string, file: string): InputError {
  return new InputError("variable-limit", `${name} is built from too many other variables; give it a plain value.`, {
    file,
  });
}
