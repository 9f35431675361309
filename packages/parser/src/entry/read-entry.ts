import { FORWARDS } from "../cues/entry.ts";
import { InputError } from "../errors.ts";
import { frontmatterLength, parseFrontmatter } from "../frontmatter.ts";
import type { Link } from "../instructions.ts";
import { splitLines } from "../markdown.ts";
import type { Variables } from "../variables.ts";
import { hasXmlSteps } from "../xml/index.ts";
import { isMapping, type Mapping, parseYamlMapping, scalarsOf, textsOf } from "../yaml.ts";
import { declaredInData, declaredInText } from "./declarations.ts";
import { handoverIn } from "./launchers.ts";
import { configIn, type Forward, firstStepsIn, forwardIn } from "./references.ts";
import { cutSetup } from "./setup.ts";

/** What a file that starts a workflow comes down to. */
export type EntryBody =
  | {
      form: "steps";
      links: Link[];
      /** Workflow files beside it that it offers as further ways to start. */
      branches?: Link[];
      /** The files in its table of steps, where their names alone do not show them to be steps. */
      stages?: string[];
    }
  | { form: "xml" }
  | { form: "prose"; stages?: string[] }
  | { form: "handover"; link: Link }
  | { form: "forward"; forward: Forward };

/** One file on the way from a workflow's entry to its instructions. */
export interface EntryFile {
  file: string;
  text: string;
  /** What there is for a model to read, line for line. Frontmatter and set-up are blank. */
  lines: string[];
  greeting: string[];
  declared: Variables;
  /** The config file that it names. */
  config: string | undefined;
  automatic: boolean;
  body: EntryBody;
}

/** How an entry introduces itself. */
export interface EntryHead {
  name?: string;
  description: string;
  /** It is part of BMad's own machinery, and no workflow. */
  internal: boolean;
}

const YAML_FILE = /\.ya?ml$/i;

/** Reads any form of entry file. `inherited` are the declarations of the files that led here. */
export function parseEntry(text: string, file: string, inherited: Variables = {}): EntryFile {
  const data = dataOf(text, file);
  const hints = isMapping(data.execution_hints) ? data.execution_hints : {};
  const automatic = textsOf([data.automatic, data.autonomous, hints.autonomous]).some((flag) =>
    /^(?:true|yes)$/i.test(flag),
  );
  const source = YAML_FILE.test(file) ? [] : splitLines(text);
  source.fill("", 0, frontmatterLength(source));

  const isXml = hasXmlSteps(source.join("\n"));
  const head = isXml ? source.slice(0, Math.max(0, source.findIndex(opensStep))) : source;
  const declared = { ...declaredInText(head), ...declaredInData(data) };
  const config = declared.config_source ?? declared.main_config ?? configIn(head);
  const common = { file, text, declared, config, automatic };
  if (YAML_FILE.test(file)) return { ...common, greeting: [], ...yamlBody(text, file, data) };

  const withPaths = source.join("\n").replace(/\[\[bmad-snapshot:([\w./-]+)\]\]/g, "{skill-root}/$1");
  const { lines, greeting } = cutSetup(withPaths);
  const body: EntryBody = isXml
    ? { form: "xml" }
    : markdownBody({ text, file }, lines, data, { ...inherited, ...declared });
  return { ...common, lines, greeting, body };
}

function opensStep(line: string): boolean {
  return /<step\s/.test(line);
}

function dataOf(text: string, file: string): Mapping {
  if (YAML_FILE.test(file)) return parseYamlMapping(text, file);
  if (!/\.xml$/i.test(file)) return parseFrontmatter(withDescriptionQuoted(text), file).data;
  const [, attributes = ""] = /<(?:task|workflow|tool)\s([^<>]*)>/.exec(text.slice(0, 4000)) ?? [];
  const pairs = Array.from(attributes.matchAll(/(?<![\w-])([\w-]+)="([^"]*)"/g), (match) => match.slice(1));
  // A task's `name` is a title, and its `id` a path.
  return Object.fromEntries(pairs.filter(([key]) => key !== "name" && key !== "id"));
}

/** A description is a sentence, and chat tools accept a colon in it where YAML does not. */
function withDescriptionQuoted(text: string): string {
  const quoted = (line: string, value: string): string =>
    value.includes(": ") ? `description: ${JSON.stringify(value.trimEnd())}` : line;
  return text.replace(/(?<=\n)description: (\p{L}.*)(?=\r?\n\S)/u, quoted);
}

function lineOfKey(text: string, key: string): number {
  return splitLines(text).findIndex((line) => line.startsWith(`${key}:`)) + 1 || 1;
}

function yamlBody(text: string, file: string, data: Mapping): Pick<EntryFile, "lines" | "body"> {
  const { instructions = "instructions.md" } = data;
  const line = lineOfKey(text, "instructions");
  if (typeof instructions === "string" && /^[^\n]+\.(?:md|xml)$/.test(instructions)) {
    return { lines: [], body: { form: "handover", link: { target: instructions, line } } };
  }
  const items = [instructions].flat();
  if (!instructions || items.some((item) => typeof item !== "string")) {
    throw new InputError("bad-instructions", "`instructions` must be a file, a text or a list of texts; correct it.", {
      file,
      line,
    });
  }
  const written = Array.isArray(instructions) ? items.map((item) => `- ${item}`).join("\n") : String(instructions);
  const lines = [...new Array<string>(line).fill(""), ...splitLines(written)];
  return { lines, body: { form: hasXmlSteps(written) ? "xml" : "prose" } };
}

function markdownBody(
  { text, file }: Pick<EntryFile, "text" | "file">,
  lines: readonly string[],
  data: Mapping,
  declared: Variables,
): EntryBody {
  const named = firstStepsIn(lines, declared);
  const key = ["nextStepFile", "firstStepFile", "nextStep", "firstStep"].find((name) => data[name] && declared[name]);
  if (key && (named.length < 2 || key === "nextStepFile")) {
    const target = declared[key] ?? "";
    const line = named.find((link) => link.target === target)?.line ?? lineOfKey(text, key);
    return { form: "steps", links: [{ target, line }] };
  }
  if (named.length > 0) return { form: "steps", links: named };

  const isShim =
    (isMapping(data.metadata) && data.metadata.lifecycle === "shim") ||
    FORWARDS.test(scalarsOf(data).description ?? "");
  const forward = isShim && forwardIn(lines);
  if (forward) return { form: "forward", forward };
  const link = handoverIn(lines, declared, file);
  return link ? { form: "handover", link } : { form: "prose" };
}

/** An entry's name and description, for a list in which a broken entry still has its place. */
export function peekEntry(text: string, file: string): EntryHead {
  try {
    const { name, description = "", internal } = scalarsOf(dataOf(text, file));
    const isName = name !== undefined && /^[\w.-]+$/.test(name);
    return { ...(isName && { name }), description: description.trim(), internal: internal === "true" };
  } catch (error) {
    if (error instanceof InputError) return { description: "", internal: false };
    throw error;
  }
}
