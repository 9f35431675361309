import { fillVariables, peekFrontmatter, type Variables } from "@stepwright/parser";
import { joinDocument, setKey, splitDocument } from "./frontmatter-edit.ts";

export interface Template {
  /** What a new document starts as. */
  start: string;
  /** A block that is marked to be repeated: a pattern for the executor, which does not belong in the document. */
  pattern: string;
}

export function readTemplate(text: string): Template {
  const from = text.search(/^<!--\s*repeat\b/im);
  if (from < 0) return { start: text, pattern: "" };
  const closing = [...text.matchAll(/^<!--\s*end\b[^\n]*\brepeat\b[^\n]*$/gim)].at(-1);
  const to = closing && closing.index > from ? closing.index + closing[0].length : text.length;
  return { start: text.slice(0, from) + text.slice(to).trimStart(), pattern: text.slice(from, to) };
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
