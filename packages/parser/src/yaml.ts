import { InputError, type Place } from "./errors.ts";
import { aliasesIn, readYamlDocument, type YamlFault } from "./yaml-document.ts";

export type Mapping = Record<string, unknown>;

/** `key: {project-root}/docs` is not YAML, yet people and models write it all the time. */
const BARE_VARIABLE = /^([ \t]*(?:- +)?(?:[\w.-]+: +)?)(\{\{?[\w.-]+\}[^\r\n]*)/;

/** The YAML library needs some hundred times a text's size in memory, and searches the text for each alias. */
const LONGEST_SOURCE = 1_000_000;
const MOST_ALIASES = 100;

/**
 * Reads a YAML mapping with every scalar left as text, so that `2.10` and dates stay as they were written.
 * `firstLine` is the line of the file at which `source` starts.
 */
export function parseYamlMapping(source: string, file: string, firstLine = 1): Mapping {
  const tooMuch = (message: string): InputError => new InputError("yaml-limit", message, { file, line: firstLine });
  checkYamlSize(source, { file, line: firstLine });
  const refuse = (reason: string, line = 1): InputError =>
    new InputError("bad-yaml", `This is not valid YAML (${reason}); correct that line.`, {
      file,
      line: firstLine + line - 1,
    });

  const quoted = mendYaml(source);
  const flat = readFlat(quoted);
  if (flat) return flat;
  const { document, fault } = readYamlDocument(quoted);
  if (fault) throw refuse(fault.reason, fault.line);
  const aliases = source.includes("*") ? aliasesIn(document) : 0;
  if (aliases > MOST_ALIASES)
    throw tooMuch("This YAML has too many aliases, or one inside itself; write the values out.");
  let value: unknown;
  try {
    value = document.toJS() || {};
  } catch (cause) {
    throw refuse(cause instanceof Error ? cause.message : String(cause));
  }
  if (!isMapping(value)) throw refuse("expected lines of the form `key: value`");
  return value;
}

export function checkYamlSize(source: string, place?: Place): void {
  if (source.length > LONGEST_SOURCE)
    throw new InputError("yaml-limit", "This YAML is over the limit of 1 MB; move its long texts to files.", place);
}

const FLAT_LINE = /^(?:#.*|([a-z][\w-]{0,99}): +(?:"([^"\\]*)"|'([^']*)'|([\w./](?:[^:#]*[^\s:#])?)))?$/i;

/** Most config and frontmatter is plain `key: text` lines, which are read in far less time than the library takes to warm up. */
function readFlat(source: string): Mapping | undefined {
  const mapping: Mapping = {};
  for (const line of source.split("\n")) {
    const match = FLAT_LINE.exec(line);
    if (!match) return undefined;
    if (match[1]) mapping[match[1]] = match[2] ?? match[3] ?? match[4];
  }
  return mapping;
}

/** The first thing that keeps a text from being YAML. Repeated keys are not looked for. */
export function yamlFault(source: string): YamlFault | undefined {
  return source.length > LONGEST_SOURCE ? undefined : readYamlDocument(source).fault;
}

/** Quotes bare variables, and mends what editors and web pages leave behind: lone carriage returns, tabs and no-break spaces. */
export function mendYaml(source: string): string {
  let blockIndent = Number.POSITIVE_INFINITY;
  return source
    .split(/\r?\n|\r/)
    .map((line) => {
      const indent = line.search(/\S/);
      // The lines of a block scalar are text already.
      if (indent < 0 || indent > blockIndent) return line;
      blockIndent = /: [|>][+-]?$/.test(line) ? indent : Number.POSITIVE_INFINITY;
      const spaced = line
        .replace(/^[ \t\u00a0]+/, (lead) => lead.replaceAll("\t", "  ").replaceAll("\u00a0", " "))
        .replace(/^( *(?:- +)?\w+)(?:\u00a0?:\u00a0|\u00a0: )/, "$1: ");
      return spaced.replace(BARE_VARIABLE, (_, lead: string, value: string) => {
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

/** The keys under which an item with details gives its name, as in `- step: 3` or `- path: prd.md`. */
const NAMING_KEYS = ["step", "id", "path", "file", "name"];

/** Like `textsOf`, for a list whose items may be annotated: `- step-01: agreed on Monday` names `step-01`. */
export function namesOf(value: unknown): string[] {
  const items = isMapping(value) ? Object.keys(value) : [value].flat();
  return textsOf(
    items.map((item) => {
      if (!isMapping(item)) return item;
      return NAMING_KEYS.map((key) => item[key]).find((name) => typeof name === "string") ?? Object.keys(item)[0];
    }),
  );
}

/** The texts in a list; a single text counts as a list of one. */
export function textsOf(value: unknown): string[] {
  return [value].flat().filter((item): item is string => typeof item === "string" && item !== "");
}
