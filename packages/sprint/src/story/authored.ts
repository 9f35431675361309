import { outlineOf, plainText, trimBlock } from "@stepwright/parser";

/** The parts of a story that an executor may write. The statement and the criteria stay the epic's. */
export interface Authored {
  tasks: string;
  /** With its headings at the level of Dev Notes' subsections. */
  notes: string;
  questions: string;
}

const NOT_THEIRS = /^(?:story|user story|acceptance criteria|dev agent record)\b/i;

/** Sorts whatever an executor handed in, from two sections to a whole story, into those parts. */
export function readAuthored(text: string): Authored {
  const { lines, headings } = outlineOf(text);
  const sections = headings.filter(({ level }) => level === 2);
  const start = headings[0]?.level === 1 ? headings[0].line : 0;
  const opening = lines
    .slice(start, (sections[0]?.line ?? lines.length + 1) - 1)
    .filter((line) => !/^Status:/.test(line));
  const parts = { tasks: [] as string[][], notes: [trimBlock(opening)], questions: [] as string[][] };

  for (const { title, line, endLine } of sections) {
    const name = plainText(title);
    const body = trimBlock(lines.slice(line, endLine));
    if (NOT_THEIRS.test(name) || body.length === 0) continue;
    if (/^tasks\b/i.test(name)) parts.tasks.push(body);
    else if (/questions\b/i.test(name)) parts.questions.push(body);
    else parts.notes.push([""], /^dev notes\b/i.test(name) ? [] : [`### ${title}`, ""], body);
  }
  const joined = (part: string[][]): string => trimBlock(part.flat()).join("\n");
  return { tasks: joined(parts.tasks), notes: joined(parts.notes), questions: joined(parts.questions) };
}

/** An author's notes, and then the assembled paragraphs. Where both have one heading, the author's words open that part. */
export function withOwnNotes(notes: string, assembled: readonly string[]): string[] {
  const { lines, headings } = outlineOf(notes);
  const moved = new Set<number>();
  const merged = assembled.flatMap((paragraph) => {
    const twin = headings.find(
      ({ level, title }) => level === 3 && `### ${plainText(title)}`.toLowerCase() === paragraph.toLowerCase(),
    );
    if (!twin) return paragraph;
    for (let line = twin.line; line <= twin.endLine; line++) moved.add(line);
    return [paragraph, trimBlock(lines.slice(twin.line, twin.endLine)).join("\n")];
  });
  return [trimBlock(lines.filter((_, index) => !moved.has(index + 1))).join("\n"), ...merged];
}

/** The numbers of the criteria that a list of tasks names: `(AC: #1, #3)`, `(AC 2-4)`. */
export function taskedCriteria(tasks: string): Set<number> {
  const labels =
    tasks
      .match(/^[ \t]*[-*] \[[ xX]\].*/gm)
      ?.join("\n")
      .match(/\(ACs?(?![a-z])[^()]*\)/g) ?? [];
  const ranges = Array.from(labels.join().matchAll(/(\d{1,5})(?: ?[-–] ?#?(\d{1,3}))?/g));
  return new Set(
    ranges.flatMap(([, from, to = from]) =>
      Array.from({ length: Number(to) - Number(from) + 1 }, (_, index) => Number(from) + index),
    ),
  );
}
