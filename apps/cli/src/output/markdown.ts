import { colour, safe } from "./print.ts";

const FENCE = /^\s*(`{3,}|~{3,})/;

/** Markdown for a terminal, line by line, so that nothing of the text is lost. */
export function renderMarkdown(text: string): string {
  const renderer = new LineRenderer();
  return safe(text)
    .trimEnd()
    .split("\n")
    .map((line) => renderer.take(line))
    .join("\n");
}

/** Renders the lines of one text in their order, since a fence changes what those after it mean. */
export class LineRenderer {
  private fence = "";
  private isDiff = false;

  take(line: string): string {
    const rendered = this.preview(line);
    const marker = FENCE.exec(line)?.[1];
    if (marker && !this.fence) [this.fence, this.isDiff] = [marker, line.endsWith("diff")];
    else if (marker?.startsWith(this.fence) && line.trim() === marker) this.fence = "";
    return rendered;
  }

  /** How the next line would look. */
  preview(line: string): string {
    if (this.fence && this.isDiff && /^[+-]/.test(line))
      return (line.startsWith("+") ? colour.green : colour.red)(line);
    return this.fence || FENCE.test(line) ? colour.dim(line) : renderLine(line);
  }
}

function renderLine(line: string): string {
  // Without colour, the marks are all that shows the structure.
  if (!colour.isColorSupported) return line;
  const [, hashes = "", title] = /^(#{1,6}) +(.*)/.exec(line) ?? [];
  if (title !== undefined) return colour.bold(hashes.length <= 2 ? colour.underline(inline(title)) : inline(title));
  if (/^(?:-{3,}|\*{3,})$/.test(line)) return colour.dim("─".repeat(40));
  return inline(line.replace(/^(\s*)[-*] (?!\[[ x]\])/, "$1• ").replace(/^> ?/, "│ "));
}

function inline(text: string): string {
  const marks = /`([^`]+)`|\*\*([^*]+)\*\*|(?<![\w*])\*(\w[^*]*(?<! ))\*(?![\w*])/g;
  return text.replace(marks, (_, code?: string, bold?: string, italic?: string) =>
    code ? colour.cyan(code) : bold ? colour.bold(inline(bold)) : colour.italic(italic),
  );
}
