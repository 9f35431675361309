import {
  APPENDED_IN_PROJECT,
  APPENDED_TO,
  COPIES,
  CREATED_AT,
  MADE_FROM,
  NAMES_PROGRESS,
  RECORDS_BY_NAME,
  RECORDS_PROGRESS,
  SIDE_COPY,
  SIDE_ITEM,
  SIDE_LIST,
  STARTS_DOCUMENT,
  WRITTEN_TO,
} from "../cues/document.ts";
import type { CompiledStep, Link, ProgressForm } from "../instructions.ts";
import { fillVariables, type Variables } from "../variables.ts";
import { fileNameOf, isStepFile } from "./names.ts";
import { pathWordsIn } from "./paths.ts";
import type { StepSource } from "./source.ts";

const OUTPUT_KEYS = ["outputFile", "output_file", "default_output_file", "wipFile", "validationReportPath"];
const TEMPLATE_KEYS = ["templateFile", "template", "outputTemplate"];
const TEMPLATE_FILE = /template[\w.-]{0,40}\.md$/i;

/** What a step says of the document: where it is, what starts it, and how it records progress. */
export function readDocument(source: StepSource): Pick<CompiledStep, "output" | "template" | "progress"> {
  const outputKey = OUTPUT_KEYS.find((key) => source.scalars[key]);
  const declared = outputKey && (isPassedOn(outputKey, source.scalars) ? `{${outputKey}}` : source.scalars[outputKey]);
  const start = ownStart(source, declared || undefined);
  const output = [declared ?? start?.output ?? appendedDocument(source)].find(isDocument);
  const keys = TEMPLATE_KEYS.filter((key) => source.scalars[key]?.match(/\.md$/i));
  const templateKey = keys.find((key) => source.scalars[key] === start?.template.target) ?? keys[0];
  const template = templateKey
    ? { target: source.scalars[templateKey] ?? "", line: source.lineOfKey(templateKey) }
    : start?.template;
  const progress = progressOf(source);
  return { ...(output && { output }), ...(template && { template }), ...(progress && { progress }) };
}

/** `reportPath: '{report_path}'` declares nothing: it stands for the value that an earlier step gave. */
export function isPassedOn(key: string, scalars: Variables): boolean {
  const plain = (name = ""): string => name.replace(/[_-]/g, "").toLowerCase();
  return plain(scalars[key]) === plain(`{${key}}`) && key !== "outputFile";
}

/** Drafts and frontmatter go into Markdown only. A bare variable is taken at its word. */
function isDocument(path: string | undefined): boolean {
  return path !== undefined && !path.includes("*") && /\.md$|^\{+[\w.]+\}+$/i.test(path);
}

interface Start {
  template: Link;
  output?: string;
  /** It makes a further file. */
  isAside?: boolean;
}

/** Of the templates that a step names, the one that starts its own document. */
function ownStart(source: StepSource, declared: string | undefined): Start | undefined {
  const all = [...startsIn(source)];
  const isNamed = (path: string | undefined): path is string => path !== undefined && /\.md$/i.test(path);
  const isOwn = ({ output }: Start): boolean =>
    output !== undefined &&
    (OUTPUT_KEYS.includes(output.slice(1, -1)) || (isNamed(declared) && fileNameOf(output) === fileNameOf(declared)));
  const isOther = (start: Start): boolean =>
    !isOwn(start) && (start.isAside || (isNamed(declared) && isNamed(start.output)));
  const own = all.find(isOwn) ?? all.find((start) => !isOther(start)) ?? declaredPair(source);
  return own ?? (all.length > 0 ? followedTemplate(source, declared) : undefined);
}

/** "The plan goes in {outputFile}, and follows plan-template.md." */
function followedTemplate({ lines, scalars }: StepSource, declared: string | undefined): Start | undefined {
  const names = [...OUTPUT_KEYS.map((key) => `{${key}}`), ...(declared ? [declared] : [])];
  for (const { text, number, verdict } of lines) {
    if (verdict || !names.some((name) => text.includes(name))) continue;
    const words = pathWordsIn(text).filter(({ index }) => MADE_FROM.test(text.slice(Math.max(0, index - 40), index)));
    const target = words.map(({ path }) => fillVariables(path, scalars)).find((path) => TEMPLATE_FILE.test(path));
    if (target) return { template: { target, line: number } };
  }
  return undefined;
}

/** The sentences that make a document from a template. */
function* startsIn({ lines, scalars, declared }: StepSource): Generator<Start> {
  const steps = new Set(declared.map(({ target }) => target));
  for (const { text, number, verdict } of lines) {
    if (verdict || !STARTS_DOCUMENT.test(text)) continue;
    const paths = (text.match(/[\w{}./-]+/g) ?? []).map((word) => fillVariables(withoutStop(word), scalars));
    const target = paths.find((path) => TEMPLATE_FILE.test(fileNameOf(path)) && !isStepFile(path) && !steps.has(path));
    if (!target) continue;
    const written = Array.from(text.matchAll(WRITTEN_TO), (match) => fillVariables(withoutStop(match[1]), scalars));
    const output = written.find((path) => path !== target);
    if (output ? isDocument(output) : COPIES.test(text)) {
      yield { template: { target, line: number }, output, isAside: SIDE_COPY.test(text) };
    }
  }
}

/** `planFile` beside `planTemplate`, in a step that says to create it. */
function declaredPair({ scalars, lines, lineOfKey }: StepSource): Start | undefined {
  const key = Object.keys(scalars).find(
    (name) => isDocument(scalars[name.replace(/Template$|$/, "File")]) && name.endsWith("Template"),
  );
  const [target, output] = [scalars[key ?? ""], scalars[key?.replace(/Template$/, "File") ?? ""]];
  if (!key || !target || !output) return undefined;
  const isCreated = lines.some(({ text }) => text.includes(`{${key}}`) && STARTS_DOCUMENT.test(text));
  return isCreated ? { template: { target, line: lineOfKey(key) }, output } : undefined;
}

function appendedDocument({ lines, scalars }: StepSource): string | undefined {
  for (const { text, literal, verdict } of lines) {
    if (literal || verdict) continue;
    const [, what = "", appended] = APPENDED_TO.exec(text) ?? APPENDED_IN_PROJECT.exec(text) ?? [];
    const path = fillVariables(withoutStop(appended ?? CREATED_AT.exec(text)?.[1]), scalars);
    // An entry or a deferred goal goes to a list on the side.
    const isContent = !SIDE_ITEM.test(what) && !SIDE_LIST.test(path);
    if (isContent && (path.endsWith(".md") || OUTPUT_KEYS.includes(path.slice(1, -1)))) return path;
  }
  return undefined;
}

function withoutStop(word = ""): string {
  return word.endsWith(".") ? word.slice(0, -1) : word;
}

function progressOf({ lines, file }: StepSource): ProgressForm | undefined {
  const said = lines.map(({ text }) => text).filter((text) => NAMES_PROGRESS.test(text));
  if (!said.some((text) => RECORDS_PROGRESS.test(text))) return undefined;
  const text = said.join("\n");
  const key = /\b[a-z]{1,30}StepsCompleted\b/.exec(text)?.[0] ?? "stepsCompleted";
  if (/stepsCompleted\W{0,4}\[\d/i.test(text)) return { key, form: "number" };
  const [quoted, extension] = /(?:['"]|`(?=[\w-]{1,80}`))step-[\w-]{1,80}(\.md)?['"`]/.exec(text) ?? [];
  if (quoted) return { key, form: extension ? "file" : "stem" };
  // A step of a mode (`step-v-01`) has no number that is its alone.
  return {
    key,
    form: RECORDS_BY_NAME.test(text) || /^step-[a-z]-/.test(fileNameOf(file)) ? "stem" : "number",
  };
}
