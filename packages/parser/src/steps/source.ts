import { NEXT_STEP_HEADING, VERDICT_HEADING } from "../cues/links.ts";
import { linesWithoutScripts } from "../entry/scripts.ts";
import { InputError, type Problem } from "../errors.ts";
import { frontmatterLength, parseFrontmatter } from "../frontmatter.ts";
import type { Link } from "../instructions.ts";
import { type Outline, outlineOf, splitLines } from "../markdown.ts";
import { fillVariables, type Variables } from "../variables.ts";
import { type Mapping, scalarsOf, textsOf } from "../yaml.ts";
import { fileNameOf, isStepFile } from "./names.ts";

export interface Line {
  number: number;
  text: string;
  /** In a fence or a comment. */
  literal: boolean;
  /** In a list of what counts as success or failure, which instructs nothing. */
  verdict: boolean;
  /** The level of the heading that it is, or 0. */
  level: number;
}

/** A frontmatter key that names a step file. */
export interface DeclaredLink extends Link {
  key: string;
}

/** A step file, made ready for the readers of its links, menus and document. */
export interface StepSource {
  file: string;
  data: Mapping;
  scalars: Variables;
  declared: DeclaredLink[];
  /** The file names of the steps that the entry lists, in order. */
  stages: string[];
  /** The body, with paths in place of the variables and tokens that stand for steps. */
  lines: Line[];
  title: string | undefined;
  problems: Problem[];
  lineOfKey(key: string): number;
}

const SNAPSHOT = /\[\[bmad-snapshot:([^[\]\s]+)\]\]/g;
const VERDICT_LINE = /^\s*(?:[-*] )?(?:✅|❌|🚫|\[ \])/u;

export function readSource(text: string, file: string, listed: readonly string[] = []): StepSource {
  const all = linesWithoutScripts(splitLines(text.replace(/^\uFEFF/, "").replace(SNAPSHOT, "./$1")));
  const head = all.slice(0, frontmatterLength(all));
  const { data, problems } = readHead(head, file);
  const scalars = scalarsOf(data);
  const keyLines = new Map(head.map((line, index) => [line.split(":")[0], index + 1]));
  const lineOfKey = (key: string): number => keyLines.get(key) ?? 1;
  const stages = listed.map(fileNameOf);
  const declared = Object.entries({ ...scalars, ...firstPlaces(data) })
    .filter(([key, value]) => namesStep(key, value, stages))
    .map(([key, target]) => ({ key, target: target.replaceAll("\\", "/"), line: lineOfKey(key) }));

  const edges = Object.fromEntries(declared.map(({ key, target }) => [key, target]));
  const { literal, headings } = outlinePastStrayFence(all);
  const headingAt = new Map(headings.map((heading) => [heading.line, heading]));
  let inVerdicts = false;
  const lines = all.map((line, index): Line => {
    const heading = headingAt.get(index + 1);
    if (heading) inVerdicts = heading.title.length < 60 && VERDICT_HEADING.test(heading.title);
    return {
      number: index + 1,
      text: fillVariables(line, edges),
      literal: literal[index] ?? false,
      verdict: inVerdicts || VERDICT_LINE.test(line),
      level: heading?.level ?? 0,
    };
  });
  const title = headings[0]?.title;
  return { file, data, scalars, declared, stages, lines: lines.slice(head.length), title, problems, lineOfKey };
}

/** A fence left open pairs up with one at the very end, and hides the step's menu and way on. */
function outlinePastStrayFence(lines: readonly string[]): Outline {
  const outline = outlineOf(lines.join("\n"));
  const end = lines.findLastIndex((line) => line.trim() !== "");
  const start = outline.literal.lastIndexOf(false, end) + 1;
  const hidesClosing = start > 0 && lines.slice(start, end).some((line) => NEXT_STEP_HEADING.test(line));
  return hidesClosing ? outlineOf(lines.with(start, "").join("\n")) : outline;
}

/** `nextStepFileProbeOrder` lists the places of one step, which is found from any of them by its ending. */
function firstPlaces(data: Mapping): Variables {
  const keys = Object.keys(data).filter((key) => /^next.*(?:probe|candidates|paths)/i.test(key));
  return Object.fromEntries(keys.map((key) => [key, textsOf(data[key])[0] ?? ""]));
}

function namesStep(key: string, value: string, stages: readonly string[]): boolean {
  if (/^(?:this|current|prev|name$|description$)|template/i.test(key)) return false;
  if (stages.includes(fileNameOf(value))) return true;
  return (
    isStepFile(value) ||
    (/^next(?:$|[-_]?(?:step|stage))|step_?file|^return_?to_?step/i.test(key) && /\.md$/i.test(value))
  );
}

/** One stray colon in a description should not cost a step its `nextStepFile`. */
function readHead(head: readonly string[], file: string): { data: Mapping; problems: Problem[] } {
  try {
    return { data: parseFrontmatter(head.join("\n"), file).data, problems: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isYaml = error.code === "bad-yaml";
    const pairs = (isYaml ? head : []).flatMap((line) => {
      const [, key, value = ""] = /^([\w-]+): (.*)/.exec(line) ?? [];
      return key ? [[key, /^\s*(['"])(.*?)\1/.exec(value)?.[2] ?? value.split(" #")[0]?.trim()]] : [];
    });
    const problem: Problem = {
      severity: isYaml ? "warning" : "error",
      code: "bad-frontmatter",
      file,
      line: error.line ?? 1,
      message: isYaml
        ? "The frontmatter is not valid YAML, so only its plain `key: value` lines were read."
        : "The frontmatter is not YAML, so it was not read.",
      remedy: isYaml ? "Correct this line; a value that holds a colon needs quotes." : "Write it as YAML.",
    };
    return { data: Object.fromEntries(pairs), problems: [problem] };
  }
}

/** A line's words without list marks, quotes, emphasis and code marks. */
export function bareText(markdown: string): string {
  return markdown
    .replace(/[*`]/g, "")
    .replace(/[\t\u00a0\u3000]/g, " ")
    .replaceAll("：", ": ")
    .replace(/^[\s>#"“+-]+/, "")
    .trim();
}

export function indentOf(line: Line): number {
  return line.text.search(/\S/);
}

export function textOf(lines: readonly Line[]): string {
  return lines
    .map((line) => line.text)
    .join("\n")
    .trim();
}
