import widthOf from "fast-string-width";

// biome-ignore lint/suspicious/noControlCharactersInRegex: colours begin with an escape
const COLOUR = /\x1b\[[\d;]*m/g;
/** What a line's later rows repeat: its indent, and the bar beside a draft or a quote. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the bar may be coloured
const MARGIN = /^(?:(?:\x1b\[[\d;]*m)* *[┃│] ?(?:\x1b\[22m)?| +)*/;
/** What its later rows are indented past. */
const MARKER = /^ *(?:[❯›] )?(?:(?:[-*•]|\d+[.)]|\[\w{1,4}\]|\d\d:\d\d:\d\d|warning:|error:|Halted:|Next:) +)?/;
/** A command in backticks counts as one word, so that it can be copied. */
const WORDS = /( *)((?:`[^`]*`|[^ ])+)/g;

/** Breaks each line between words. A word that is wider than the screen, such as a path, is left whole. */
export function wrap(text: string, width: number): string {
  return text.replace(/[^\n]+/g, (line) => (fits(line, width) ? line : rowsOf(line, width).join("\n")));
}

function fits(line: string, width: number): boolean {
  return line.length * 2 <= width || widthOf(line) <= width;
}

/** More text at a line's end changes none of its rows but the last. */
export function rowsOf(line: string, width: number, hanging?: number): string[] {
  const [margin = ""] = MARGIN.exec(line) ?? [];
  const text = line.slice(margin.length);
  const lead = margin + " ".repeat(hanging ?? MARKER.exec(text.replace(COLOUR, ""))?.[0].length ?? 0);
  const rows: string[] = [];
  let [row, used, isEmpty] = [margin, widthOf(margin), true];
  const add = (gap: string, word: string): void => {
    const size = widthOf(word);
    if (!isEmpty && used + gap.length + size > width) {
      rows.push(row);
      [row, used] = [lead + word, widthOf(lead) + size];
    } else [row, used] = [row + gap + word, used + gap.length + size];
    isEmpty = false;
  };
  for (const [, gap = "", word = ""] of text.matchAll(WORDS)) {
    const parts = widthOf(lead + word) > width ? word.split(" ") : [word];
    for (const [index, part] of parts.entries()) add(index === 0 ? gap : " ", part);
  }
  return [...rows, row];
}

/** Terms beside their meanings, which hang below themselves. Where that leaves too little room, they go beneath. */
export function columns(pairs: readonly (readonly [string, string])[], width: number): string[] {
  const left = Math.max(0, ...pairs.map(([term]) => widthOf(term))) + 4;
  const isStacked = width - left < 28;
  return pairs.flatMap(([term, meaning]) => {
    if (meaning === "") return `  ${term}`;
    if (isStacked) return [...rowsOf(`  ${term}`, width, 2), wrap(meaning.replace(/^/gm, "      "), width)];
    const rows = wrap(meaning, width - left).replaceAll("\n", `\n${" ".repeat(left)}`);
    return `  ${term}${" ".repeat(left - 2 - widthOf(term))}${rows}`;
  });
}
