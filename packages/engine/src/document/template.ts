import { fillVariables, markCode, outlineOf, peekFrontmatter, type Variables } from "@stepwright/parser";
import { joinDocument, setKey, splitDocument } from "./frontmatter-edit.ts";

export interface Template {
  /** What a new document starts as. */
  start: string;
  /** A block that is marked to be repeated: a pattern for the executor, which does not belong in the document. */
  pattern: string;
  /** What its comments tell whoever fills it in, which does not belong there either. */
  notes: string[];
}

/** Ways to write "today" or "the person" that are no variable of any config. */
const PLACEHOLDERS: [variable: string, RegExp][] = [
  ["date", /\{\{? ?(?:(?:system|current)[-_ ]date|today) ?\}\}?|\{ date \}/gi],
  // Without such a label it may be any day, such as a deadline.
  ["date", /(?<=^\**(?:date|created|(?:last[ _])?updated|generated)[*:'" ]{1,5})(?:\[date\]|[[{]?YYYY-MM-DD[\]}]?)/gim],
  ["user_name", /\{\{? ?user ?\}\}?/g],
];
const COMMENT = /^[ \t]*<!--((?:(?!-->).){0,4000})-->[ \t]*(?:\r?\n|$)(?:[ \t]*\r?\n)?/gms;
/** A comment that a tool reads, such as `bmad:context` or `markdownlint-disable MD013`. */
const DIRECTIVE = /^(?:\S+|\/?[a-z]+[-:][\w:-]+ .*)$/;

export function readTemplate(text: string): Template {
  const from = text.search(/^<!--\s*repeat\b/im);
  if (from < 0) return { ...withoutNotes(withVariables(text)), pattern: "" };
  const closing = [...text.matchAll(/^<!--\s*end\b[^\n]*\brepeat\b[^\n]*$/gim)].at(-1);
  const to = closing && closing.index > from ? closing.index + closing[0].length : text.length;
  const start = text.slice(0, from) + text.slice(to).trimStart();
  return { ...withoutNotes(withVariables(start)), pattern: text.slice(from, to) };
}

function withVariables(text: string): string {
  return PLACEHOLDERS.reduce((rest, [name, ways]) => rest.replace(ways, `{{${name}}}`), text);
}

function withoutNotes(text: string): Pick<Template, "start" | "notes"> {
  if (!text.includes("<!--")) return { start: text, notes: [] };
  const { lines, headings } = outlineOf(text);
  const isCode = markCode(lines);
  const notes: string[] = [];
  const start = text.replace(COMMENT, (comment, inside: string, offset: number) => {
    const index = text.slice(0, offset).split("\n").length - 1;
    if (isCode[index] || DIRECTIVE.test(inside.trim())) return comment;
    const heading = headings.findLast(({ line }) => line <= index);
    notes.push(`${heading ? `Under "${heading.title}": ` : ""}${inside.trim().replace(/\s+/g, " ")}`);
    // The blank line after it is needed where none came before.
    return index === 0 || lines[index - 1]?.trim() === "" ? "" : (/\n(\s*\n)$/.exec(comment)?.[1] ?? "");
  });
  return { start, notes };
}

/** Fills variables into a document's body, and into its frontmatter as YAML values. */
export function fillDocument(text: string, variables: Variables): string {
  const document = splitDocument(text);
  for (const [key, value] of Object.entries(peekFrontmatter(text))) {
    const filled = typeof value === "string" && fillVariables(value, variables);
    if (filled !== false && filled !== value) setKey(document, key, filled);
  }
  const inLineEnds = Object.entries(variables).map(([name, value]) => [
    name,
    value.replace(/\r?\n/g, document.lineEnd),
  ]);
  return joinDocument({ ...document, body: fillVariables(document.body, Object.fromEntries(inLineEnds)) });
}
