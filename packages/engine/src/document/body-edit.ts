import { outlineOf } from "@stepwright/parser";
import type { Part } from "../machine/run-data.ts";
import type { SplitDocument } from "./frontmatter-edit.ts";

export function inLineEnds({ lineEnd }: SplitDocument, text: string): string {
  return text.replace(/\r?\n/g, lineEnd);
}

/** Whether the body has a text as whole lines or, for what may have gone into a slot, anywhere. */
export function holds({ body }: SplitDocument, text: string, anywhere: boolean): boolean {
  const squeezed = (source: string): string =>
    `\n${source.trim().replace(/\s+/g, (gap) => (gap.includes("\n") ? "\n" : " "))}\n`;
  return squeezed(body).includes(anywhere ? squeezed(text).trim() : squeezed(text));
}

/** What a draft adds, if it opens by repeating the whole body, as a model's often does. */
export function withoutRepeated({ body }: SplitDocument, draft: string): string {
  const had = body.split("\n").flatMap((line) => line.trim() || []);
  if (had.length < 2 || !had.some((line) => line.startsWith("#"))) return draft;
  const lines = draft.split("\n");
  const filled = lines.flatMap((line, index) => (line.trim() ? index : []));
  const repeats = filled.length > had.length && had.every((line, at) => lines[filled[at] ?? 0]?.trim() === line);
  return repeats ? lines.slice(filled[had.length]).join("\n") : draft;
}

export function append(document: SplitDocument, text: string): void {
  if (text.trim() === "") return;
  const { body, fences } = document;
  const breaks = /(?:\r?\n){0,2}$/.exec(body.slice(-4))?.[0].split("\n").length ?? 1;
  const gap = body === "" ? "\n".repeat(fences ? 1 : 0) : "\n".repeat(3 - breaks);
  document.body += inLineEnds(document, `${gap}${text.trimEnd()}\n`);
}

/** Puts a text in the place of one that this run wrote, if that is still there and can be told from any other. */
export function replacePart(document: SplitDocument, { lead, text: old }: Part, text: string): boolean {
  for (const before of [lead, ""]) {
    const [head = "", tail, ...more] = document.body.split(before + inLineEnds(document, old));
    if (tail === undefined || more.length > 0) continue;
    document.body = head + before + inLineEnds(document, text) + tail;
    return true;
  }
  return false;
}

/** Puts a draft's sections in the place of those with the same headings, unless those recur or are `others`' own. */
export function replaceSections(document: SplitDocument, content: string, others: readonly Part[]): boolean {
  const taken = others.flatMap(({ text }) => outlineOf(text).headings.map(({ title }) => title));
  const drafted = outlineOf(content).headings;
  const level = Math.min(...drafted.map((heading) => heading.level));
  const peers = outlineOf(document.body).headings.filter((heading) => heading.level === level);
  const isOnly = (title: string): boolean => peers.filter((heading) => heading.title === title).length === 1;
  const titles = drafted.filter((heading) => heading.level === level).map(({ title }) => title);
  const old = peers.filter(({ title }) => titles.includes(title) && isOnly(title) && !taken.includes(title));
  const [first] = old;
  if (!first) return false;
  const lines = document.body.split(/(?<=\n)/);
  const isLast = first.endLine >= lines.length;
  for (const { line, endLine } of old.toReversed()) lines.splice(line - 1, endLine - line + 1);
  lines.splice(first.line - 1, 0, inLineEnds(document, `${content}\n${isLast ? "" : "\n"}`));
  document.body = lines.join("");
  return true;
}
