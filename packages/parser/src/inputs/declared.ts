import { INPUT_FILES_TITLE, LOAD_COLUMN, PATH_COLUMN, STRATEGY_COLUMN } from "../cues/inputs.ts";
import { InputError } from "../errors.ts";
import { cellsOf, type Outline } from "../markdown.ts";
import { isMapping, parseYamlMapping, textsOf } from "../yaml.ts";
import { addGlob, blankPattern, type InputPattern } from "./pattern.ts";

const GLOB_KEYS = ["whole", "sharded", "sharded_index", "sharded_single", "pattern"];

/** The inputs under `input_file_patterns`, in a YAML file or in frontmatter. */
export function yamlPatterns(lines: readonly string[]): InputPattern[] {
  const start = lines.findIndex((line) => line.startsWith("input_file_patterns:"));
  if (start < 0) return [];
  const end = lines.findIndex((line, index) => index > start && /^[^\s#]/.test(line));
  const declared = readBlock(lines.slice(start, end < 0 ? undefined : end).join("\n"));
  return Object.entries(isMapping(declared) ? declared : {}).map(([name, value]) => {
    const entry = isMapping(value) ? value : { pattern: value };
    // The key is the name that steps use, whatever its spelling.
    const pattern = { ...blankPattern(name, textsOf(entry.load_strategy)[0]), name };
    for (const key of GLOB_KEYS) for (const glob of textsOf(entry[key])) addGlob(pattern, glob, key);
    return pattern;
  });
}

function readBlock(source: string): unknown {
  try {
    return parseYamlMapping(source, "").input_file_patterns;
  } catch (error) {
    // Whoever reads the rest of the file reports its faults, and knows its name.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The rows of each table that stands under "Input Files", or that has a column of load strategies. */
export function tablePatterns({ lines, literal }: Outline): InputPattern[] {
  const patterns: InputPattern[] = [];
  let announced = false;
  let header: string[] | undefined;
  lines.forEach((line, index) => {
    if (literal[index]) return;
    if (!line.trimStart().startsWith("|")) {
      if (/^(?:#|\*\*)/.test(line)) announced = INPUT_FILES_TITLE.test(line);
      header = undefined;
      return;
    }
    const cells = cellsOf(line);
    if (!header) {
      header = cells;
      return;
    }
    const strategy = header.findIndex((title) => STRATEGY_COLUMN.test(title));
    const paths = header.findIndex((title, column) => column > 0 && PATH_COLUMN.test(title));
    if (paths > 0 && (announced || LOAD_COLUMN.test(header[strategy] ?? "")))
      patterns.push(rowPattern(cells[0] ?? "", cells[paths] ?? "", cells[strategy]));
  });
  return patterns;
}

/** A glob's form is named before it (`whole: …`) or after it (`… (whole)`). */
function rowPattern(name: string, cell: string, strategy: string | undefined): InputPattern {
  const pattern = blankPattern(name, strategy);
  const pieces = cell.includes("`") ? cell.split("`") : cell.split(/([^\s,]+)/);
  for (let at = 1; at < pieces.length; at += 2) {
    const glob = pieces[at] ?? "";
    if (!/[*/]|\.\w+$|^\{[\w{}-]+\}$/.test(glob)) continue;
    const before = cell.includes("`") ? pieces[at - 1] : pieces[at - 2];
    const after = cell.includes("`") ? pieces[at + 1] : pieces[at + 2];
    const label = /(\w+):$/.exec(before?.trimEnd().slice(-20) ?? "") ?? /^ ?\(([\w ]+)\)/.exec(after ?? "");
    addGlob(pattern, glob, label?.[1]);
  }
  return pattern;
}
