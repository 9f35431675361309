import {
  ALSO_SHARDED,
  DOCUMENTATION,
  EXCLUDING,
  INPUT_LABEL,
  LABEL_OF_FOLDER,
  SEARCH_IN_FOLDER,
  SEEKING,
} from "../cues/inputs.ts";
import type { Outline } from "../markdown.ts";
import { addGlob, blankPattern, type InputPattern } from "./pattern.ts";

const ITEM = /^\s{0,8}(?:[-*+]|(\d{1,3})[.)])\s+(\S.*)/;
/** An item that declares an input is short. */
const LONGEST_ITEM = 400;
const FOLDER = /^`?([^\s`*]+)\/\*\*`?$/;
/** What may stand before the glob in an item that declares it, as against one that only speaks of it. */
const DECLARING = [/^$/, INPUT_LABEL, SEARCH_IN_FOLDER, ALSO_SHARDED];

/** The lists in which a step file names documents to discover, and the folders to search for them. */
export function prosePatterns({ lines, literal, headings }: Outline): InputPattern[] {
  const patterns = new Map<string, InputPattern>();
  const folders = new Set<string>();
  const levels = new Map(headings.map(({ line, level }) => [line - 1, level]));
  // By level, whether each heading above this line speaks of looking for something.
  const seeking: boolean[] = [];
  let leadIn = "";

  lines.forEach((line, index) => {
    if (literal[index] || line.trim() === "") return;
    const level = levels.get(index);
    if (level) {
      seeking.length = level;
      seeking[level] = level > 1 && SEEKING.test(line);
    }
    const [, number, item] = ITEM.exec(line) ?? [];
    if (!item) leadIn = line.slice(0, LONGEST_ITEM);
    if (!item || item.length > LONGEST_ITEM || !(SEEKING.test(leadIn) || seeking.includes(true))) return;
    if (EXCLUDING.test(leadIn)) return;

    const folder = FOLDER.exec(item.trimEnd())?.[1];
    if (folder) folders.add(folder);
    for (const found of folder ? [] : itemPatterns(item.trimEnd())) {
      const known = patterns.get(found.name) ?? found;
      patterns.set(found.name, known);
      // A numbered list is an order of preference.
      if (known === found && number && found.whole.length > 0) known.first = "whole";
      for (const form of ["whole", "sharded"] as const) for (const glob of found[form]) addGlob(known, glob, form);
    }
  });
  return [...patterns.values()].map((pattern) => ({
    ...pattern,
    folders: pattern.folders.length > 0 ? pattern.folders : [...folders],
  }));
}

function itemPatterns(item: string): InputPattern[] {
  const spans = Array.from(item.matchAll(/`([^`]+)`/g), ({ index, 1: text = "" }) => ({ index, text }));
  const globs = spans.filter(({ text }) => /^\S+\.md$/i.test(text) && text.includes("*"));
  const [first] = globs;
  if (!first) return documentation(item, spans);
  const lead = item.slice(0, first.index).trim();
  if (!DECLARING.some((form) => form.test(lead))) return [];

  return globs.flatMap(({ text }) => {
    const glob = text.replace(/^\/(?=\*)/, "");
    const name = nameIn(glob) ?? (lead.endsWith("(") ? lead : undefined);
    if (!name) return [];
    const pattern = blankPattern(name);
    pattern.folders = spans.filter(({ index }) => index < first.index).map((span) => span.text);
    addGlob(pattern, glob);
    // A bare `*brief*.md` stands for the document in either form.
    if (/^\*[^/]*\*\.md$/.test(glob)) addGlob(pattern, `${glob.slice(0, -3)}/**/*.md`);
    return pattern;
  });
}

/** The glob names the input, since labels vary from step to step and are sometimes wrong. */
function nameIn(glob: string): string | undefined {
  const parts = glob.replace(/\.md$/i, "").split("/");
  const named = parts
    .slice(parts.findIndex((part) => part.includes("*")))
    .map((part) => part.replace(/\{+[^{}]*\}+/g, ""))
    .find((part) => /\p{L}/u.test(part) && part !== "index");
  return named?.replace(/\bepic\b/i, "epics");
}

/** "Project Documentation (… in the `docs` folder)" has no glob. Such a folder can hold anything, so its index leads. */
function documentation(item: string, spans: readonly { text: string }[]): InputPattern[] {
  const label = LABEL_OF_FOLDER.exec(item)?.[1];
  if (!label || !DOCUMENTATION.test(label) || spans.length === 0) return [];
  return [{ ...blankPattern(label, "INDEX_GUIDED"), sharded: spans.map(({ text }) => `${text}/index.md`) }];
}
