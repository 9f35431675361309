import { type Heading, outlineOf, plainText, trimBlock } from "@stepwright/parser";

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
const PATH = /[\w@.[\]()-]*(?:\/[\w@.[\]()-]+)+\/?|[\w-]*\.[A-Za-z][\w.]*/;

export function readLessons(text: string): Lessons {
  const { lines, headings } = outlineOf(text);
  const under = ({ line, endLine }: Heading): string[] =>
    trimBlock(lines.slice(line, endLine).filter((body) => !/^\s*(?:<!--.*-->|\{\{.*\}\})\s*$/.test(body)));
  const saysSomething = (heading: Heading): boolean =>
    under(heading).some((line) => /\p{L}/u.test(line) && !/^#|^\W*(?:none|n\/a|no (?:issues|debug))/i.test(line));

  const chosen: Heading[] = [];
  for (const pattern of LESSON_HEADINGS) {
    const isNew = (heading: Heading): boolean =>
      chosen.every(({ line, endLine }) => heading.endLine < line || heading.line > endLine);
    const found = headings.find(
      (heading) =>
        heading.level > 1 && pattern.test(plainText(heading.title)) && isNew(heading) && saysSomething(heading),
    );
    if (found) chosen.push(found);
  }

  const fileList = headings.find(({ title }) => /^file list/i.test(plainText(title)));
  const files = (fileList ? under(fileList) : []).flatMap((line) => {
    const spans = Array.from(line.matchAll(/`([^`]+)`/g), ([, span = ""]) => span);
    const listed = /^\s*(?:[-*+|]|\d+\.)\s|^\S+$/.test(line) ? [line] : [];
    return [...spans, ...listed].map((candidate) => PATH.exec(candidate)?.[0]).find(Boolean) ?? [];
  });
  return {
    notes: chosen.map((heading) => ({ heading: plainText(heading.title), lines: under(heading) })),
    files: [...new Set(files)],
  };
}
