import { posix } from "node:path";
import { markCode, trimBlock } from "@stepwright/parser";

/**
 * Text from one file made fit to stand in another: its links still lead where they did, and its headings become bold
 * lines, so that they cannot be taken for sections of the story. A fence or comment that it never closes is escaped,
 * or it would swallow the rest of the story.
 */
export function transplant(lines: readonly string[], from: string, to: string): string[] {
  const code = markCode(lines);
  const lastClosing = lines.findLastIndex((line) => line.includes("-->"));
  const relink = (link: string, target: string): string => {
    if (/^(?:[a-z][a-z\d+.-]*:|\/)/i.test(target)) return link;
    const path = target.startsWith("#") ? from + target : posix.join(posix.dirname(from), target);
    return `](${posix.relative(posix.dirname(to), path).replaceAll(" ", "%20")})`;
  };
  return lines.map((line, index) => {
    if (code[index]) return line;
    return line
      .replace(/^(\s*)(```(?=`*[^`]*$)|~~~)/, "$1\\$2")
      .replace(/^(\s*)<!--/, (opening, lead: string) => (index > lastClosing ? `${lead}\\<!--` : opening))
      .replace(/^ {0,3}#{1,6}\s+(.*)/, (_, title: string) => `**${title.replaceAll("**", "").trim()}**`)
      .replace(/`[^`]*`|\]\(([^()\s]+)\)/g, (match, target?: string) =>
        target && /\.\w{2,4}$|#./.test(target) ? relink(match, target) : match,
      );
  });
}

/** Leaves out the lines that are only a comment, which are markers for tools. */
export function withoutComments(lines: readonly string[]): string[] {
  const code = markCode(lines);
  return trimBlock(lines.filter((line, index) => code[index] || !/^\s*<!--.*-->$/.test(line.trimEnd())));
}

/**
 * A source tree within so many bytes. Its deepest levels go first, since the top ones say where things belong. Of its
 * files, those with a `wanted` name go last.
 */
export function pruneTree(lines: readonly string[], bytes: number, wanted: readonly string[] = []): string[] {
  const code = markCode(lines);
  const start = code.indexOf(true);
  const fits = (kept: readonly string[]): boolean => Buffer.byteLength(kept.join("\n")) <= bytes;
  if (start < 0 || fits(lines)) return excerpt(lines, bytes);
  const end = code.indexOf(false, start) < 0 ? lines.length : code.indexOf(false, start);
  const [fence = "", ...tree] = lines.slice(start, end - 1);
  const depthOf = (line: string): number => line.search(/[^\s│├└─|`+-]/);
  const closing = ["…", lines[end - 1] ?? ""];
  if (fits(lines.slice(0, end))) return excerpt(lines, bytes);

  // Folders say more than files, and shallow entries more than deep ones.
  const rank = (line: string): number => {
    const name = /^\S*/.exec(line.slice(depthOf(line)))?.[0] ?? "";
    return depthOf(line) + (name.endsWith("/") ? 0 : wanted.includes(posix.basename(name)) ? 1_000 : 2_000);
  };
  const entries = tree
    .map((line, index) => ({ line, index, rank: rank(line) }))
    .filter(({ line }) => depthOf(line) >= 0);
  let room = bytes - Buffer.byteLength([fence, ...closing].join("\n"));
  const kept = entries
    .sort((a, b) => a.rank - b.rank)
    .filter(({ line }) => {
      room -= Buffer.byteLength(line) + 1;
      return room >= 0;
    });
  return [fence, ...kept.sort((a, b) => a.index - b.index).map(({ line }) => line), ...closing];
}

export function blockquote(lines: readonly string[]): string {
  return lines.map((line) => `> ${line}`.trimEnd()).join("\n");
}

/** As many of the first lines as fit, never stopping inside code. An ellipsis marks that there is more. */
export function excerpt(lines: readonly string[], bytes: number): string[] {
  const code = markCode(lines);
  let end = 0;
  let used = 0;
  for (const [index, line] of lines.entries()) {
    used += Buffer.byteLength(line) + 1;
    if (used > bytes) break;
    if (!code[index] || !code[index + 1]) end = index + 1;
  }
  if (end === lines.length) return [...lines];
  const kept = trimBlock(lines.slice(0, end));
  // A label is no use without what it labels.
  if (/^(?:#|\*\*[^*]+\*\*:?$)/.test(kept.at(-1) ?? "")) kept.pop();
  if (kept.length > 0) return [...trimBlock(kept), "", "…"];
  return code[0] ? [] : [shorten(lines[0] ?? "", Math.floor(bytes / 3))];
}

/** Cuts between words, and never leaves a code span open. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text.replace(/[:：]$/, "");
  // An aside in brackets is the first thing to go.
  const lean = text.slice(0, 4 * length).replace(/ \((?:e\.g\.|i\.e\.|for example|such as)[^()]*\)/g, "");
  if (lean.length <= length && text.length <= 4 * length) return lean;
  const cut = [...lean]
    .slice(0, length)
    .join("")
    // No word is left in half: half a key would no longer be recognised as one.
    .replace(/\s+\S{0,30}$|[!-~]{8,}$/, "")
    .replace(/[\s,;:]+$/, "");
  return `${cut}${cut.split("`").length % 2 === 0 ? "`" : ""}…`;
}
