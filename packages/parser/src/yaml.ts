import { parseDocument } from "yaml";
import { InputError } from "./errors.ts";

export type Mapping = Record<string, unknown>;

/** `key: {project-root}/docs` is not YAML, yet people and models write it all the time. */
const BARE_VARIABLE = /^([ \t]*(?:- +)?(?:[\w.-]+: +)?)(\{\{?[\w.-]+\}[^\r\n]*)/;

/**
 * Reads a YAML mapping with every scalar left as text, so that `2.10` and dates stay as they were written.
 * `firstLine` is the line of the file at which `source` starts.
 */
export function parseYamlMapping(source: string, file: string, firstLine = 1): Mapping {
  const document = parseDocument(quoteVariables(source), { schema: "failsafe", uniqueKeys: false, logLevel: "error" });
  const refuse = (reason: string, line = 1): InputError =>
    new InputError("bad-yaml", `This is not valid YAML (${reason}); correct that line.`, {
      file,
      line: firstLine + line - 1,
    });

  const [error] = document.errors;
  if (error) throw refuse(error.message.replace(/ at line \d+[\s\S]*/, ""), error.linePos?.[0].line);
  let value: unknown;
  try {
    value = document.toJS() || {};
  } catch (cause) {
    throw refuse(cause instanceof Error ? cause.message : String(cause));
  }
  if (!isMapping(value)) throw refuse("expected lines of the form `key: value`");
  return value;
}

function quoteVariables(source: string): string {
  let blockIndent = Number.POSITIVE_INFINITY;
  return source
    .split("\n")
    .map((line) => {
      const indent = line.search(/\S/);
      // The lines of a block scalar are text already.
      if (indent < 0 || indent > blockIndent) return line;
      blockIndent = /: [|>][+-]?\r?$/.test(line) ? indent : Number.POSITIVE_INFINITY;
      return line.replace(BARE_VARIABLE, (_, lead: string, value: string) => {
        return lead + JSON.stringify(value.split(" #")[0]?.trimEnd());
      });
    })
    .join("\n");
}

export function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The entries whose values are scalars, as text. */
export function scalarsOf(mapping: Mapping): Record<string, string> {
  const scalars = Object.entries(mapping).filter(([, value]) => typeof value !== "object" && value !== undefined);
  return Object.fromEntries(scalars.map(([key, value]) => [key, String(value)]));
}

/** The texts in a list; a single text counts as a list of one. */
export function textsOf(value: unknown): string[] {
  return [value].flat().filter((item): item is string => typeof item === "string" && item !== "");
}
