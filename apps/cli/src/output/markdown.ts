import { colour, safe } from "./print.ts";

/** Markdown for a terminal, line by line, so that nothing of the text is reflowed or lost. */
export function renderMarkdown(text: string): string {
  let fence = "";
  let isDiff = false;
  const lines = safe(text).trimEnd().split("\n");
  return lines
    .map((line) => {
      const marker = /^\s*(`{3,}|~{3,})/.exec(line)?.[1];
      const isCode = fence !== "" || marker !== undefined;
      if (marker && !fence) [fence, isDiff] = [marker, line.endsWith("diff")];
      else if (marker?.startsWith(fence) && line.trim() === marker) fence = "";
      if (fence && isDiff && /^[+-]/.test(line)) return line.startsWith("+") ? colour.green(line) : colour.red(line);
      return isCode ? colour.dim(line) : renderLine(line);
    })
    .join("\n");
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
  return text.replace(/`([^`]+)`|\*\*([^*]+)\*\*/g, (_, code?: string, bold?: string) =>
    code ? colour.cyan(code) : colour.bold(bold),
  );
}
