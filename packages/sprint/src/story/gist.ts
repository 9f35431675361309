import { markCode } from "@stepwright/parser";
import { AND, afterLabel, bare, GIVEN, LIST_MARKER, labelOf, THEN, WHEN } from "./clauses.ts";
import { shorten } from "./quoting.ts";

/** A criterion's opening is enough to name it by. */
const MOST_LINES = 40;

/** One line that says what a criterion asks for: its title, or else its situation and its first outcome. */
export function gistOf(criterion: readonly string[]): string {
  const lines = proseOf(criterion.slice(0, MOST_LINES));
  const [first = ""] = lines;
  const isTitle =
    /^scenario\b[^:]{0,12}:/i.test(first) || (/^[#*]/.test(first) && labelOf(first) && !afterLabel(first));
  const title = isTitle ? bare(first).replace(/^(?:AC[ #-]*\d+|scenario(?: outline| \d+)?)[\s:：.)–—-]*/i, "") : "";
  if (title) return shorten(title, 180);

  const clauses = clausesOf(lines);
  const clause = (word: RegExp, length: number): string =>
    shorten(clauses.find((text) => word.test(text))?.replace(/[,，]$/, "") ?? "", length);
  const then = clause(THEN, 150);
  if (!then) return shorten(clauses.join(" "), 220) || "Meet this criterion";
  const parts = [clause(GIVEN, 90), clause(WHEN, 90), then].filter(Boolean);
  return parts
    .map((part, index) => (index > 0 ? part.replace(/^(?:WHEN|THEN|.)/u, (start) => start.toLowerCase()) : part))
    .join(", ");
}

/** Without the samples, tables and screens that a criterion shows. */
function proseOf(criterion: readonly string[]): string[] {
  const code = markCode(criterion);
  let quoted = false;
  return criterion.flatMap((text, index) => {
    const isQuote = /^\s*"""/.test(text);
    if (isQuote) quoted = !quoted;
    // A criterion that is all one block is a scenario, and no sample.
    const isSample = isQuote || quoted || (code[index] && !code[0]) || /^\s*(?:\\?```|\\?~~~|[|┌│└├╔║╚])/.test(text);
    return isSample ? [] : text.slice(0, 2_000);
  });
}

/** Clauses may share a line, or run over several. */
function clausesOf(lines: readonly string[]): string[] {
  const clauses: string[] = [];
  for (const piece of lines.flatMap((text) => text.split(/(?=\*\*(?:When|Then|And)\*\*)/i))) {
    const text = bare(piece).replace(/^AC[ #-]*\d+[\s:：.)-]*/i, "");
    if (text === "") continue;
    const last = clauses.at(-1);
    if (last === undefined || [GIVEN, WHEN, THEN, AND].some((word) => word.test(text))) clauses.push(text);
    else {
      const isNextItem = LIST_MARKER.test(piece.trimStart()) && !/[:：,;]$/.test(last);
      clauses[clauses.length - 1] = `${last}${isNextItem ? ";" : ""} ${text}`;
    }
  }
  return clauses;
}
