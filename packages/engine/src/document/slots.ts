import { type Variables, variablesIn } from "@stepwright/parser";
import type { Part } from "../machine/run-data.ts";
import { joinDocument, splitDocument } from "./frontmatter-edit.ts";
import { fillDocument, type Template } from "./template.ts";

const SLOT = /\{\{ ?([\w.-]+) ?\}\}/g;
const SHIELDED = "{\0{";

/** The texts that were handed in, in which whatever looks like a slot is only text. */
export function handedInTexts(parts: readonly Part[], variables: Variables): string[] {
  return [...parts.map(({ text }) => text), ...Object.values(variables)];
}

function shielded(document: string, texts: readonly string[]): string {
  const { lineEnd } = splitDocument(document.slice(0, 1_000));
  return texts
    .filter((text) => text.includes("{{") && !/^\s*\{\{[^{}]*\}\}\s*$/.test(text))
    .map((text) => text.replace(/\r?\n/g, lineEnd))
    .reduce((rest, text) => rest.split(text).join(text.replaceAll("{{", SHIELDED)), document);
}

/** The `{{slots}}` that a document still has. Where there is a template, only its own count. */
export function openSlots(text: string, template: Template | undefined, handedIn: readonly string[]): string[] {
  const slotsOf = (source: string): string[] => variablesIn(source.match(SLOT)?.join("") ?? "");
  const known = template && slotsOf(template.start);
  return slotsOf(shielded(text, handedIn)).filter((name) => known?.includes(name) ?? true);
}

/** Fills slots, and gives for each the text that leads up to it, by which its value can be found again. */
export function fillSlots(
  text: string,
  values: Variables,
  handedIn: readonly string[],
): { text: string; leads: Variables } {
  const document = splitDocument(shielded(text, handedIn));
  const leads: Variables = {};
  let body = "";
  let from = 0;
  for (const { 0: token, 1: name = "", index } of document.body.matchAll(SLOT)) {
    if (!Object.hasOwn(values, name)) continue;
    body += document.body.slice(from, index);
    leads[name] ??= /(?:^|\n)([^\n]*\S[^\n]*\s*)$/.exec(body.slice(-200))?.[1] ?? "";
    body += values[name]?.replace(/\r?\n/g, document.lineEnd);
    from = index + token.length;
  }
  const { head } = splitDocument(fillDocument(joinDocument({ ...document, body: "" }), values));
  const filled = joinDocument({ ...document, head, body: body + document.body.slice(from) });
  return { text: filled.replaceAll(SHIELDED, "{{"), leads };
}
