import { posix } from "node:path";
import { markCode, trimBlock } from "@stepwright/parser";

/**
 * Text from one file made fit to stand in another: its links still lead where they did, and its headings become bold
 * lines, so that they cannot be taken for sections of the story.
 */
export function transplant(lines: readonly string[], from: string, to: string): string[] {
  const code = markCode(lines);
  const relink = (link: string, target: string): string => {
    if (/^(?:[a-z][a-z\d+.-]*:|\/)/i.test(target)) return link;
    const path = target.startsWith("#") ? from + target : posix.join(posix.dirname(from), target);
    return `](${posix.relative(posix.dirname(to), path).replaceAll(" ", "%20")})`;
  };
  return lines.map((line, index) => {
    if (code[index]) return line;
    return line
      .replace(/^ {0,3}#{1,6}\s+(.*)/, (_, title: string) => `**${title.replaceAll("**", "").trim()}**`)
      .replace(/`[^`]*`|\]\(([^()\s]*(?:\.\w{2,4}|#[^()\s]+))\)/g, (match, target?: string) =>
        target ? relink(match, target) : match,
      );
  });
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
  const cut = [...text]
    .slice(0, length)
    .join("")
    .replace(/\s+\S{0,30}$/, "")
    .replace(/[\s,;:]+$/, "");
  return `${cut}${cut.split("`").length % 2 === 0 ? "`" : ""}…`;
}
