import { lighterFor } from "@stepwright/parser";
import { SECTION_OF_DOCUMENT } from "../cues/documents.ts";
import type { Citation } from "./citations.ts";

const AFTER_FILE = /\.md(?:[`*\]]{0,2} ?(?:[#§→:|(>]|[—–-]{1,2} |, (?=section|lines?\b)|(?=section |lines? \d)) ?)/gi;
const LONGEST_PART = 160;
const OUTSIDE_PATH = /[^\p{L}\p{N}_./-]/u;

/**
 * Every way that stories point into a document: `file.md#Anchor`, `file.md — Heading`, `file.md (lines 3-9)`, or with
 * no file, `Architecture "Heading"`.
 */
export function mentionsIn(text: string): Citation[] {
  const anchorAt = (start: number): string =>
    /^[^\]\r\n`]*/.exec(text.slice(start, start + LONGEST_PART))?.[0].trim() ?? "";
  const byFile = Array.from(text.matchAll(AFTER_FILE)).flatMap(({ index, 0: joint }) => {
    const lead = text.slice(Math.max(0, index - LONGEST_PART), index);
    const stem = lead.split(lighterFor(lead, OUTSIDE_PATH)).at(-1);
    return stem ? { path: `${stem}.md`, anchor: anchorAt(index + joint.length) } : [];
  });
  const byKind = Array.from(
    text.matchAll(new RegExp(SECTION_OF_DOCUMENT, "gi")),
    ({ index, 0: lead, 1: kind = "" }) => ({
      path: kind.toLowerCase(),
      anchor: anchorAt(index + lead.length),
    }),
  );
  return [...byFile, ...byKind].filter(({ anchor }) => anchor !== "");
}
