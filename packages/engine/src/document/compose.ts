import { type Json, peekFrontmatter, textsOf, type Variables } from "@stepwright/parser";
import type { Draft, Part } from "../machine/run-data.ts";
import { append, holds, inLineEnds, replacePart, replaceSections, withoutRepeated } from "./body-edit.ts";
import { joinDocument, readValues, type SplitDocument, setKey, splitDocument } from "./frontmatter-edit.ts";
import { fitToEnd, fitToSlot, withTitleOf } from "./headings.ts";
import { isEngineKey, type Progress, recordProgress } from "./progress.ts";
import { fillSlots, handedInTexts, openSlots } from "./slots.ts";
import { fillDocument, type Template } from "./template.ts";

export interface Composition {
  /** The document as it is on disk, if it is. */
  current: string | undefined;
  /** Whether anyone but the engine may have changed it: an executor, the person, or this very save before a crash. */
  touched: boolean;
  template: Template | undefined;
  variables: Variables;
  draft: Draft | null;
  /** The step that the draft is from, and what the run has written before. */
  step: string;
  parts: readonly Part[];
  /** The document may have this step's sections from before the run. */
  redo: boolean;
  /** Null where no step file has been accepted. */
  progress: Progress | null;
}

export interface Composed {
  text: string;
  marks: string[] | null;
  parts: Part[];
  /** Text that the document had is gone from it, so the old one must be kept. */
  overwrites: boolean;
}

/** The document with a draft in it, once. */
export function composeDocument(composition: Composition): Composed {
  const { current, template, variables, draft, step, progress } = composition;
  const parts = [...composition.parts];
  const { content, keys } = contentOf(draft);
  const handedIn = [...handedInTexts(parts, variables), content, ...Object.values(draft?.slots ?? {})];
  const base = current ?? fillDocument(template?.start ?? "", variables);
  const open = openSlots(base, template, handedIn);

  const [section = "", ...otherSections] = draft?.sections ?? [];
  const isSlot = open.includes(section) || parts.some(({ slot, isStale }) => slot === section && isStale);
  const fillsSlot = content !== "" && !draft?.replace && otherSections.length === 0 && isSlot;
  const given = { ...(fillsSlot && { [section]: content }), ...draft?.slots };
  const slots = Object.fromEntries(
    Object.entries(given).map(([slot, text]) => [slot, fitToSlot(template?.start ?? base, slot, text)]),
  );
  const values = Object.entries({ ...(template && variables), ...slots }).filter(([name]) => open.includes(name));
  const filled = values.length > 0 ? fillSlots(base, Object.fromEntries(values), handedIn) : { text: base, leads: {} };
  const document = splitDocument(filled.text);
  const before = document.body;
  // Once a step has written again, its further rounds add to that.
  const goesByHeading = composition.redo && !parts.some((part) => part.step === step && !part.isStale);
  const others = parts.filter((part) => part.step !== step && part.step !== "");
  let hasReplaced = false;

  /** Puts a text in the place of an earlier part if it can, and otherwise at the end. */
  function place(part: Part, earlier: Part | undefined, isThere: boolean): void {
    const replaced =
      !isThere &&
      ((earlier && replacePart(document, earlier, part.text)) ||
        (goesByHeading && part.slot === null && replaceSections(document, part.text, others)));
    if (!isThere && !replaced) append(document, part.text);
    hasReplaced ||= replaced;
    if (earlier) parts.splice(parts.indexOf(earlier), 1, { ...part, lead: earlier.lead });
    else parts.push(part);
  }

  if (draft?.replace) {
    hasReplaced = true;
    const whole = withTitleOf(before, content);
    const body = `${document.fences ? document.lineEnd : ""}${inLineEnds(document, `${whole}\n`)}`;
    if (before.trim() !== body.trim()) document.body = body;
    // It is no one step's section, so doing a step again never replaces it.
    parts.splice(0, parts.length, { step: "", slot: null, text: content, lead: "", isStale: false });
  } else if (content !== "" && given[section] !== content) {
    const text = fitToEnd(before, withoutRepeated(document, content));
    const earlier = parts.find((part) => part.step === step && part.slot === null && part.isStale);
    const isThere = composition.touched && holds(document, text, section !== "");
    place({ step, slot: null, text, lead: "", isStale: false }, earlier, isThere);
  }
  for (const [slot, text] of Object.entries(slots).filter(([, value]) => value.trim() !== "")) {
    const leads: Variables = filled.leads;
    const isThere =
      open.includes(slot) ||
      (composition.touched && (holds(document, text, true) || document.head.join("").includes(text)));
    place(
      { step, slot, text, lead: leads[slot] ?? "", isStale: false },
      parts.find((part) => part.slot === slot),
      isThere,
    );
  }

  setOwnKeys(document, keys);
  const inputDocuments = [...(progress?.inputDocuments ?? []), ...textsOf(keys.inputDocuments)];
  const marks = progress && recordProgress(document, { ...progress, inputDocuments });
  const overwrites = hasReplaced && current !== undefined && document.body !== before;
  return { text: joinDocument(document), marks, parts, overwrites };
}

function contentOf(draft: Draft | null): { content: string; keys: Record<string, Json> } {
  const text = draft?.content ?? "";
  const found = peekFrontmatter(text) as Record<string, Json>;
  const { head, body: rest } = splitDocument(text);
  // A draft may well stand between two rules. What has a heading or a sentence there stays in the body, whole.
  const names = Object.keys(found);
  const isProse =
    head.some((line) => line.startsWith("#")) || names.some((name) => /\s/.test(name)) || head[0]?.trim() === "";
  const isOwn =
    names.some(isEngineKey) || (names.some((name) => /^[a-z_]/.test(name) || rest.trim() !== "") && !isProse);
  const [own, body] = isOwn ? [found, rest] : [{}, text];
  return { content: body.replace(/^\s*\n/, "").trimEnd(), keys: { ...own, ...draft?.frontmatter } };
}

function setOwnKeys(document: SplitDocument, keys: Record<string, Json>): void {
  for (const [key, value] of Object.entries(keys).filter(([name]) => !isEngineKey(name))) {
    if (typeof value === "object" || readValues(document, key)?.join() !== String(value)) setKey(document, key, value);
  }
}
