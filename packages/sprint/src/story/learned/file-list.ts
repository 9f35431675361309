import { eachInBraces } from "@stepwright/discovery";
import { lighterFor, outlineOf, plainText } from "@stepwright/parser";
import { FILE_LIST } from "../../cues/stories.ts";

const PATH = /[\p{L}\p{N}_@$+.[\]()-]*(?:\/[\p{L}\p{N}_@$+.[\]()-]+)+\/?/u;
/** A file at the root is told from `model.height` by standing first on its line. */
const ROOT_FILE =
  /^(?:[-*+|]|\d+\.)?\s*(?:\W*(?:new|added|created|modified|updated)\W+)?[*`]*([\w-]*\.[a-z][\w.-]*)(?![\w(/])/i;
const BARE_FILE = /^(?:[-*+|]|\d+\.)?\s*[*`]*((?:Docker|Make|Gem|Rake|Proc|Just|Pod)file)(?![\w./])/;
const LONGEST_LINE = 600;

/** The paths in a written story's File List. */
export function readFileList(text: string): string[] {
  const files = fileListOf(text)
    .map((line) => line.slice(0, LONGEST_LINE))
    // A label may give the folder of the files below it.
    .filter((line) => !/^[^-+|\d].*\/`\)?:\**$/.test(line))
    .flatMap(eachOnTheLine)
    .flatMap(eachInBraces)
    .flatMap((raw) => {
      const line = raw
        .replace(/\[((?:[^[\]]|\[[^[\]]*\])*)\]\(([^\s]*)\)(?![\w/.])/g, pathOfLink)
        .replaceAll("\\_", "_")
        .replace(/(?<=\w)\\(?=\w)/g, "/");
      const bare = BARE_FILE.exec(line)?.[1];
      if (bare) return bare;
      const spans = Array.from(line.matchAll(/`([^`\s]+)`/g), ([, span = ""]) => span);
      const listed = /^\s*(?:[-*+|]|\d+\.)\s|^\S+$/.test(line) ? [line] : [];
      const pieces = [...spans, ...listed].filter((piece) => piece.includes("/"));
      const path =
        ROOT_FILE.exec(line)?.[1] ?? pieces.map((piece) => lighterFor(piece, PATH).exec(piece)?.[0]).find(Boolean);
      // "read/write" is no path, and every story touches the tracker.
      const isFile = path && (/\.\w|\/$/.test(path) || spans.includes(path)) && !/sprint-status\.ya?ml/.test(path);
      return isFile ? path : [];
    });
  return [...new Set(files)];
}

/** The last list, since a plan may quote an earlier story's. It may be in parts, such as files created and modified. */
function fileListOf(text: string): string[] {
  const titles = Array.from(text.matchAll(/^(#{2,4}) +(.*)/gm), ({ index, 1: marks = "", 2: title = "" }) => ({
    index,
    level: marks.length,
    isList: FILE_LIST.test(plainText(title)),
  }));
  let first = titles.findLast(({ isList }) => isList);
  if (!first) return [];
  for (const title of titles.slice(0, titles.indexOf(first)).reverse()) {
    if (title.level > first.level) continue;
    if (!title.isList) break;
    first = title;
  }
  const { level } = first;
  const { lines, headings } = outlineOf(text.slice(first.index));
  const after = headings.find((next) => next.level <= level && !FILE_LIST.test(plainText(next.title)));
  return lines.slice(1, after && after.line - 1);
}

/** `a.ts`, `b.ts` is a line for each. */
function eachOnTheLine(line: string): string[] {
  const [, lead = "", names] = /^([^`]{0,20})(`[^`\s]+`(?:(?:,|,? and) `[^`\s]+`)+)/.exec(line) ?? [];
  return names?.match(/`[^`]+`/g)?.map((name) => lead + name) ?? [line];
}

/** A link's text may be the whole path, or only a name for what its target gives. */
function pathOfLink(_: string, label: string, target: string): string {
  return label.includes("/") || /^[a-z]+:/i.test(target) ? label : target.replace(/^(?:\.{0,2}\/)+|#.*/g, "");
}
