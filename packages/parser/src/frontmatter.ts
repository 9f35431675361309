import matter from "gray-matter";
import { InputError } from "./errors.ts";
import { type Mapping, parseYamlMapping } from "./yaml.ts";

export interface Frontmatter {
  data: Mapping;
  body: string;
  /** The line of the file at which `body` starts. */
  bodyLine: number;
}

const OPENING = /^--- ?[a-z]*\s*$/i;
/** Frontmatter's keys are names as programs write them. Prose has labels instead: `Note:`, `The aim is simple:`. */
const NAME_KEY = /^\s*["']?[a-z_][\w.-]*["']?\s*[:=]/;
const LABEL_KEY = /^["']?[\p{L}\p{N}_.-]+["']?\s*:/u;

/**
 * How many of the first lines are frontmatter, with both fences and any blank lines before them. A rule that is never
 * closed is not one, and nor are two rules with prose between them.
 */
export function frontmatterLength(lines: readonly string[]): number {
  const open = lines.findIndex((line) => line.trim() !== "");
  if (!OPENING.test(lines[open] ?? "")) return 0;
  const close = lines.findIndex((line, index) => index > open && line.trimEnd() === "---");
  return close < 0 || (lines[open]?.trim() === "---" && isProse(lines.slice(open + 1, close))) ? 0 : close + 1;
}

function isProse(lines: readonly string[]): boolean {
  const written = lines.filter((line) => line.trim() !== "");
  const isSpaced = lines[0]?.trim() === "";
  if (isSpaced && /^#{2,6} /.test(written[0] ?? "")) return true;
  if (written.length === 0 || written.some((line) => NAME_KEY.test(line))) return false;
  return isSpaced || written.some((line) => /^(?:#{2,6} |[\p{L}*>|])/u.test(line) && !LABEL_KEY.test(line));
}

/** Splits a Markdown file into its frontmatter and body. Frontmatter is only ever data. */
export function parseFrontmatter(text: string, file: string): Frontmatter {
  const lines = /^\s*---/.test(text) ? text.split(text.includes("\n") ? "\n" : "\r") : [];
  const length = frontmatterLength(lines);
  if (length === 0) return { data: {}, body: text, bodyLine: 1 };
  const open = lines.findIndex((line) => line.trim() !== "");

  // gray-matter would evaluate `---js`, so no language but YAML gets as far as its engines.
  const { name: language } = matter.language(`${lines[open]}\n`);
  if (language && !/^ya?ml$/i.test(language)) {
    throw new InputError(
      "frontmatter-not-yaml",
      `Frontmatter marked "${language}" is never run or read; write it as YAML between two \`---\` lines.`,
      { file, line: open + 1 },
    );
  }
  // gray-matter takes time with the square of a run of blank lines.
  let blanks = 0;
  const kept = lines.slice(open + 1, length).filter((line) => {
    blanks = line.trim() === "" ? blanks + 1 : 0;
    return blanks < 50;
  });
  const head = ["---", ...kept].join("\n");
  const { data } = matter(head, { engines: { yaml: (source: string) => parseYamlMapping(source, file, open + 1) } });
  return { data, body: lines.slice(length).join("\n"), bodyLine: length + 1 };
}

/** The frontmatter of a document that is only being consulted, where a fault in it should stop nothing. */
export function peekFrontmatter(text: string): Mapping {
  try {
    return parseFrontmatter(text, "").data;
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}
