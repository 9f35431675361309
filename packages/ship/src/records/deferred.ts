import { splitLines, wordsOf } from "@stepwright/parser";
import type { Finding } from "../state.ts";
import { inCode, lineEndOf, safeLine } from "./text.ts";

const MOST_GIVEN = 20;
const LONGEST_FINDING = 1_000;

const gistOf = (text: string): string => ` ${wordsOf(safeLine(text, LONGEST_FINDING)).join(" ")} `;

/** Its line and its severity may differ from one review to the next. */
export function isSameFinding(a: Finding, b: Finding): boolean {
  return a.file === b.file && gistOf(a.text) === gistOf(b.text);
}

export function describeFinding({ file, line, text }: Finding): string {
  return `${file ? `${inCode(line ? `${file}:${line}` : file)}: ` : ""}${safeLine(text, LONGEST_FINDING)}`;
}

/** The list of deferred work, with those of these findings that it lacks. */
export function withDeferred(list: string | undefined, findings: readonly Finding[], heading: string): string {
  const text = list ?? "# Deferred Work\n";
  const lines = splitLines(text);
  const isListed = ({ file, text: words }: Finding): boolean =>
    lines.some((line) => line.includes(file) && gistOf(line).endsWith(gistOf(words)));
  const added = findings
    .filter((finding) => !isListed(finding))
    .map((finding) => `- [${finding.severity}] ${describeFinding(finding)}`);
  if (added.length === 0) return text;
  return text + [...(/[\r\n]$|^$/.test(text) ? [] : [""]), "", `## ${heading}`, "", ...added, ""].join(lineEndOf(text));
}

/** The newest items of the list that are not ticked off, and that the story does not quote already. */
export function openDeferred(list: string | undefined, story: string): string[] {
  const items = splitLines(list ?? "").flatMap((line) => /^[-*] +(?!\[x\]|~~|source_spec:)(.+)/i.exec(line)?.[1] ?? []);
  return items.filter((item) => !story.includes(item)).slice(-MOST_GIVEN);
}
