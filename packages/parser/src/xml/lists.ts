const ITEM_IN_LINE = /(?<=\S) - (?=[A-Z*])/g;
const OPENS_LIST = /^- |:(?:\*\*)? - /;

/** Formatters refill the text between XML tags, which runs its lists together. This gives each item its line back. */
export function withListsApart(text: string): string {
  if (!text.includes(" - ") || text.includes("```")) return text;
  return text.split("\n\n").map(listIn).join("\n\n");
}

function listIn(paragraph: string): string {
  const inLines = paragraph.match(ITEM_IN_LINE)?.length ?? 0;
  const proper = paragraph.match(/^\s*[-*] /gm)?.length ?? 0;
  if (!OPENS_LIST.test(paragraph) || inLines < 2 || inLines <= proper) return paragraph;
  return paragraph.replace(/\s*\n\s*/g, " ").replace(ITEM_IN_LINE, "\n- ");
}
