import { type Json, outlineOf, peekFrontmatter, textsOf, type Variables } from "@stepwright/parser";
import type { Draft } from "../machine/run-data.ts";
import { joinDocument, readValues, type SplitDocument, setKey, splitDocument } from "./frontmatter-edit.ts";
import { isEngineKey, type Progress, recordProgress } from "./progress.ts";
import { fillDocument, openSlots, type Template } from "./template.ts";

export interface Composition {
  /** The document as it is on disk, if it is. */
  current: string | undefined;
  /** Whether anyone but the engine may have changed it: an executor, the person, or this very save before a crash. */
  touched: boolean;
  template: Template | undefined;
  variables: Variables;
  draft: Draft | null;
  redo: boolean;
  /** Null where no step file has been accepted. */
  progress: Progress | null;
}

export interface Composed {
  text: string;
  marks: string[] | null;
  /** Text that the document had is gone from it, so the old one must be kept. */
  overwrites: boolean;
}

/** The document with a draft in it, once. */
export function composeDocument(composition: Composition): Composed {
  const { current, template, variables, draft, progress } = composition;
  const base = current ?? fillDocument(template?.start ?? "", variables);
  const open = openSlots(base, template);
  const handedIn = splitDocument(draft?.content ?? "");
  const ownKeys = peekFrontmatter(draft?.content ?? "") as Record<string, Json>;
  // A draft may well open with a horizontal rule; it is frontmatter only if it has keys.
  const content = (Object.keys(ownKeys).length > 0 ? handedIn.body : (draft?.content ?? ""))
    .replace(/^\s*\n/, "")
    .trimEnd();

  const [section = "", ...otherSections] = draft?.sections ?? [];
  const fillsSlot = content !== "" && !draft?.replace && otherSections.length === 0 && open.includes(section);
  const slots = { ...(fillsSlot && { [section]: content }), ...draft?.slots };
  const values = Object.entries({ ...(template && variables), ...slots }).filter(([name]) => open.includes(name));
  const document = splitDocument(values.length > 0 ? fillDocument(base, Object.fromEntries(values)) : base);
  const before = document.body;

  let overwrites = false;
  if (draft?.replace) {
    const body = `${document.fences ? document.lineEnd : ""}${inLineEnds(document, `${content}\n`)}`;
    overwrites = before.trim() !== body.trim();
    if (overwrites) document.body = body;
  } else if (slots[section] !== content && !(composition.touched && holds(document, content, section !== ""))) {
    overwrites = composition.redo && replaceSections(document, content);
    if (!overwrites) append(document, content);
  }
  // A slot that is filled already cannot take a new value, which is still not to be lost.
  for (const [name, value] of Object.entries(slots)) {
    const isThere = holds(document, value, true) || document.head.join("").includes(value);
    if (!open.includes(name) && !isThere) append(document, value);
  }

  const keys = { ...ownKeys, ...draft?.frontmatter };
  for (const [key, value] of Object.entries(keys).filter(([name]) => !isEngineKey(name))) {
    if (typeof value === "object" || readValues(document, key)?.join() !== String(value)) setKey(document, key, value);
  }
  const inputDocuments = [...(progress?.inputDocuments ?? []), ...textsOf(keys.inputDocuments)];
  const marks = progress && recordProgress(document, { ...progress, inputDocuments });
  return { text: joinDocument(document), marks, overwrites: overwrites && current !== undefined };
}

function inLineEnds({ lineEnd }: SplitDocument, text: string): string {
  return text.replace(/\r?\n/g, lineEnd);
}

/** Whether the body has a text as whole lines or, for what may have gone into a slot, anywhere. */
function holds({ body }: SplitDocument, text: string, anywhere: boolean): boolean {
  const squeezed = (source: string): string =>
    `\n${source.trim().replace(/\s+/g, (gap) => (gap.includes("\n") ? "\n" : " "))}\n`;
  return squeezed(body).includes(anywhere ? squeezed(text).trim() : squeezed(text));
}

function append(document: SplitDocument, text: string): void {
  if (text.trim() === "") return;
  const { body, fences } = document;
  const breaks = /(?:\r?\n){0,2}$/.exec(body.slice(-4))?.[0].split("\n").length ?? 1;
  const gap = body === "" ? "\n".repeat(fences ? 1 : 0) : "\n".repeat(3 - breaks);
  document.body += inLineEnds(document, `${gap}${text.trimEnd()}\n`);
}

/** For a step that is done again: its sections take the place of those with the same headings. */
function replaceSections(document: SplitDocument, content: string): boolean {
  const drafted = outlineOf(content).headings;
  const level = Math.min(...drafted.map((heading) => heading.level));
  const titles = drafted.filter((heading) => heading.level === level).map(({ title }) => title);
  const old = outlineOf(document.body).headings.filter(
    (heading) => heading.level === level && titles.includes(heading.title),
  );
  const [first] = old;
  if (!first) return false;
  const lines = document.body.split(/(?<=\n)/);
  const isLast = first.endLine >= lines.length;
  for (const { line, endLine } of old.toReversed()) lines.splice(line - 1, endLine - line + 1);
  lines.splice(first.line - 1, 0, inLineEnds(document, `${content}\n${isLast ? "" : "\n"}`));
  document.body = lines.join("");
  return true;
}
