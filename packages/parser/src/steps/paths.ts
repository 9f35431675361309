/** A word of a line that may be a path, with forward slashes, and where it starts. */
export interface PathWord {
  path: string;
  index: number;
}

/** Only code marks can tell where a name with spaces ends, or one in a script that is written without them. */
const IN_CODE =
  /(?<=`)(?:[.{][^`]{0,160}[/\\]|[^`\s]{1,160}[/\\])?(?:step[-_ ]?)?\d(?:(?!\.md)[^`/\\]){0,120}\.md(?=`)/;
const WORD = /[\w{}./\\@\u00c0-\u04ff\u1e00-\u1eff-]+/;
const PATH = new RegExp(`${IN_CODE.source}|${WORD.source}`, "gi");

/** The words of a line, cut so that each path is one of them. */
export function pathWordsIn(line: string): PathWord[] {
  return Array.from(line.matchAll(PATH), ({ 0: word, index }) => ({
    // A backslash before an underscore is a Markdown formatter's escape.
    path: word
      .replace(/\.$/, "")
      .replace(/\\(?!_)/g, "/")
      .replaceAll("\\", ""),
    index,
  }));
}
