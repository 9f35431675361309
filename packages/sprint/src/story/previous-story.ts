import { type Heading, outlineOf, plainText, trimBlock } from "@stepwright/parser";
import { shorten } from "./quoting.ts";

/** What the developer and the reviewer of a story left behind for the next one. */
export interface Lessons {
  notes: { heading: string; lines: string[] }[];
  files: string[];
}

/** In order of worth. They say what happened, where the rest of a story is only a plan. */
const LESSON_HEADINGS = [
  /^completion notes/i,
  /review findings|findings summary|review follow|code review|senior developer review|review fixes/i,
  /^(?!previous).*(?:lessons|learnings|learned)/i,
  /^debug log/i,
];
const PATH = /[\w@.[\]()-]*(?:\/[\w@.[\]()-]+)+\/?/;
/** A file at the root is told from `model.height` by standing first on its line. */
const ROOT_FILE =
  /^(?:[-*+|]|\d+\.)?\s*(?:\W*(?:new|added|created|modified|updated)\W+)?[*`]*([\w-]*\.[a-z][\w.-]*)(?![\w(/])/i;
/** Who reviewed and when is of no use to the next story. */
const FORMALITY = /^\W*(?:reviewer|reviewed by|(?:review )?date|agent model used)\W*(?:$|[:：])/i;
const LONGEST_LINE = 600;

export function readLessons(text: string): Lessons {
  const { lines, literal, headings } = outlineOf(text);
  const isNoise = lines.map(
    (line) => /^\s*(?:<!--.*-->|\{\{.*\}\})$/.test(line.trimEnd()) || FORMALITY.test(line.slice(0, 40)),
  );
  for (const { title, line, endLine } of headings)
    if (FORMALITY.test(title.slice(0, 40))) isNoise.fill(true, line, endLine);
  const under = ({ line, endLine }: Heading): string[] =>
    trimBlock(
      lines.slice(line, endLine).flatMap((body, offset) => {
        if (isNoise[line + offset]) return [];
        return literal[line + offset] || body.length <= LONGEST_LINE ? body : shorten(body, LONGEST_LINE);
      }),
    );
  const saysSomething = (heading: Heading): boolean =>
    under(heading).some((line) => /\p{L}/u.test(line) && !/^#|^\W*(?:none|n\/a|no (?:issues|debug))/i.test(line));

  const chosen: Heading[] = [];
  for (const pattern of LESSON_HEADINGS) {
    const isNew = (heading: Heading): boolean =>
      chosen.every(({ line, endLine }) => heading.endLine < line || heading.line > endLine);
    const found = headings.find(
      (heading) =>
        heading.level > 1 &&
        pattern.test(plainText(heading.title.slice(0, 200))) &&
        isNew(heading) &&
        saysSomething(heading),
    );
    if (found) chosen.push(found);
  }

  const fileList = headings.find(({ title }) => /^file list/i.test(plainText(title)));
  const files = (fileList ? under(fileList) : []).flatMap((line) => {
    const spans = Array.from(line.matchAll(/`([^`\s]+)`/g), ([, span = ""]) => span);
    const listed = /^\s*(?:[-*+|]|\d+\.)\s|^\S+$/.test(line) ? [line] : [];
    const path = ROOT_FILE.exec(line)?.[1] ?? [...spans, ...listed].map((piece) => PATH.exec(piece)?.[0]).find(Boolean);
    // "read/write" is no path, and every story touches the tracker.
    const isFile = path && (/\.\w|\/$/.test(path) || spans.includes(path)) && !/sprint-status\.ya?ml/.test(path);
    return isFile ? path : [];
  });
  return {
    notes: chosen.map((heading) => ({ heading: plainText(heading.title), lines: under(heading) })),
    files: [...new Set(files)],
  };
}
