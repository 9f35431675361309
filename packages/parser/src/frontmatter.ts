import matter from "gray-matter";
import { InputError } from "./errors.ts";
import { type Mapping, parseYamlMapping } from "./yaml.ts";

export interface Frontmatter {
  data: Mapping;
  body: string;
  /** The line of the file at which `body` starts. */
  bodyLine: number;
}

/** How many of the first lines are frontmatter, both fences included. A rule that is never closed is not one. */
export function frontmatterLength(lines: readonly string[]): number {
  if (!/^--- ?[a-z]*\s*$/i.test(lines[0] ?? "")) return 0;
  return lines.findIndex((line, index) => index > 0 && line.trimEnd() === "---") + 1;
}

/** Splits a Markdown file into its frontmatter and body. Frontmatter is only ever data. */
export function parseFrontmatter(text: string, file: string): Frontmatter {
  const lines = text.startsWith("---") ? text.split(text.includes("\n") ? "\n" : "\r") : [];
  const length = frontmatterLength(lines);
  if (length === 0) return { data: {}, body: text, bodyLine: 1 };

  // gray-matter would evaluate `---js`, so no language but YAML gets as far as its engines.
  const { name: language } = matter.language(`${lines[0]}\n`);
  if (language && !/^ya?ml$/i.test(language)) {
    throw new InputError(
      "frontmatter-not-yaml",
      `Frontmatter marked "${language}" is never run or read; write it as YAML between two \`---\` lines.`,
      { file, line: 1 },
    );
  }
  // gray-matter takes time with the square of a run of blank lines.
  let blanks = 0;
  const kept = lines.slice(1, length).filter((line) => {
    blanks = line.trim() === "" ? blanks + 1 : 0;
    return blanks < 50;
  });
  const head = ["---", ...kept].join("\n");
  const { data } = matter(head, { engines: { yaml: (source: string) => parseYamlMapping(source, file) } });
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
