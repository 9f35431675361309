import { CREATES_OUTPUT, SET_TO_TEXT } from "../cues/document.ts";
import { markCode } from "../markdown.ts";
import type { Variables } from "../variables.ts";
import { isMapping, type Mapping, scalarsOf } from "../yaml.ts";

/** Keys that describe a workflow, and values that the engine binds for each run. */
const NOT_VARIABLES = new Set(
  "name description author version license standalone web_bundle automatic date time".split(" "),
);
const BULLET = /^\s*[-*]\s+`\{?([A-Za-z_][\w-]*)\}?` *= *`([^`]*)`/;

const OUTPUT_KEYS = [
  /^default_output_file$/,
  /^output_?file$/i,
  /^(?:wipFile|validationReportPath)$/,
  /(?:_output_file|OutputFile)$/,
];
const TEMPLATE_KEYS = [/^template$/, /^template_?(?:path|file)$/i];

/** The variables of a frontmatter or a workflow.yaml, also those that it nests under `variables`. */
export function declaredInData(data: Mapping): Variables {
  return usable({ ...scalarsOf(data), ...(isMapping(data.variables) && scalarsOf(data.variables)) });
}

/** The variables that lines such as ``- `name` = `value` `` declare. A value that is not in code only describes. */
export function declaredInText(lines: readonly string[]): Variables {
  const code = markCode(lines);
  const pairs = lines.flatMap((line, index) => {
    const [, name, value] = (!code[index] && (BULLET.exec(line) ?? SET_TO_TEXT.exec(line))) || [];
    return name && value ? [[name, value.replace(/^(["'])(.*)\1$/, "$2")]] : [];
  });
  const outputs = lines.flatMap((line) => CREATES_OUTPUT.exec(line)?.[1] ?? []);
  const declared: Variables = Object.fromEntries(pairs);
  // A name with several values has one for each mode, and is set when the mode is chosen.
  for (const [name = "", value] of pairs) if (declared[name] !== value) declared[name] = "";
  if (new Set(outputs).size === 1) declared.default_output_file ??= outputs[0] ?? "";
  return usable(declared);
}

function usable(declared: Variables): Variables {
  const isValue = (value: string): boolean => !/^(?:system-generated|null|~|\[[^[\]]* [^[\]]*\])?$/.test(value.trim());
  return Object.fromEntries(
    Object.entries(declared).filter(([name, value]) => !NOT_VARIABLES.has(name) && isValue(value)),
  );
}

/** Is this the line that tells a model to start the document, which the engine does? */
export function createsOutput(line: string): boolean {
  return CREATES_OUTPUT.test(line);
}

/** The names of the variables that hold a workflow's document and its template. */
export function documentKeys(declared: Variables): { output: string | undefined; template: string | undefined } {
  const names = Object.keys(declared);
  const first = (keys: RegExp[]): string | undefined =>
    keys.flatMap((key) => names.filter((name) => key.test(name)))[0];
  const plain = ["output", "document"].find((name) => /\.md$/i.test(declared[name] ?? ""));
  return { output: first(OUTPUT_KEYS) ?? plain, template: first(TEMPLATE_KEYS) };
}
