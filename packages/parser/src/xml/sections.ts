import { markCode } from "../markdown.ts";
import { putToPerson } from "./actions.ts";
import type { Block } from "./blocks.ts";

const TAG =
  /\{\{ ?(?:#?(if|unless|each)[ _]([^{}]+?)|(else)(?: if ([^{}]+?))?|(\/)(?:if|unless|each)\w*|(this|@index(?: ?\+ ?1)?)) ?\}\}/g;
const OPENS_SECTION = /\{\{ ?(?:#(?:if|unless|each) |if )|\{\{\/if/;
const LEADS: Record<string, string> = { if: "if", unless: "unless", each: "for each of" };
const LEGEND = "A part in ⟦ ⟧ is kept or repeated as its first words say. Those words and the brackets are left out.";

/**
 * Workflows write `{{#if}}` and `{{#each}}` into what they say, though no template engine runs there: the values are
 * the executor's own findings. So it gets them in words, and the person never sees them at all.
 */
export function withSectionsInWords(block: Block): Block[] {
  if (!("text" in block) || !OPENS_SECTION.test(block.text)) return [block];
  const { line } = block;
  const worded = `${LEGEND}\n\n${block.text.replace(TAG, inWords)}`;
  switch (block.kind) {
    case "show":
      return [
        { kind: "work", text: `Tell the person this, with anything in braces filled in. ${worded}`, sets: [], line },
      ];
    case "ask":
      return putToPerson(`Ask the person this, with anything in braces filled in. ${worded}`, line).map((part) =>
        part.kind === "ask" ? { ...block, text: part.text } : part,
      );
    default:
      // Work that shows such tags as code is about a template, and must keep them.
      return block.text.includes("`{{#") || block.text.includes("```") ? [block] : [{ ...block, text: worded }];
  }
}

/** The same for a step file's prose, outside its code. */
export function withProseSectionsInWords(text: string): string {
  if (!OPENS_SECTION.test(text)) return text;
  const lines = text.split("\n");
  const isCode = markCode(lines);
  const worded = lines
    .map((line, at) => (isCode[at] || line.includes("`{{#") ? line : line.replace(TAG, inWords)))
    .join("\n");
  return worded === text ? text : `${worded}\n\n${LEGEND}`;
}

function inWords(
  _: string,
  opener?: string,
  subject?: string,
  otherwise?: string,
  other?: string,
  closer?: string,
  item?: string,
): string {
  if (opener) return `⟦${LEADS[opener]} ${subject}: `;
  if (otherwise) return `⟧⟦otherwise${other ? `, if ${other}` : ""}: `;
  if (closer) return "⟧";
  return item === "this" ? "{{the item}}" : "{{its number}}";
}
