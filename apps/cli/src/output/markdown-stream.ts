import { LineRenderer } from "./markdown.ts";
import { indent, printExactly, safe, terminalWidth } from "./print.ts";
import { rowsOf } from "./wrap.ts";

/** Shows a reply as it arrives. A terminal gets each row, rendered, once no later text can change it. */
export class MarkdownStream {
  private renderer = new LineRenderer();
  private line = "";
  private rowsShown = 0;

  constructor(
    private readonly width: number | undefined = process.stdout.isTTY ? terminalWidth() : undefined,
    private readonly show: (...rows: string[]) => void = printExactly,
  ) {}

  write(text: string): void {
    const lines = (this.line + text).split(/\r?\n/);
    if (this.width === undefined) {
      process.stdout.write(safe(text));
      this.line = lines.at(-1)?.slice(-1) ?? "";
      return;
    }
    this.line = lines.pop() ?? "";
    for (const line of lines) this.finish(line);
    const rows = this.rowsOf(this.renderer.preview(safe(settledPart(this.line)))).slice(0, -1);
    this.show(...rows.slice(this.rowsShown));
    this.rowsShown = Math.max(this.rowsShown, rows.length);
  }

  end(): void {
    if (this.line !== "" && this.width === undefined) this.show("");
    else if (this.line !== "") this.finish(this.line);
    this.line = "";
    this.renderer = new LineRenderer();
  }

  private finish(line: string): void {
    this.show(...this.rowsOf(this.renderer.take(safe(line))).slice(this.rowsShown));
    this.rowsShown = 0;
  }

  private rowsOf(rendered: string): string[] {
    return rowsOf(indent(rendered), this.width ?? 0);
  }
}

/** A line up to its last whole word, and short of any mark that is still open. */
function settledPart(line: string): string {
  const [closed = ""] = /^(?:\s*[*] )?(?:`[^`]+`|\*\*[^*]+\*\*|\*\w[^*]*\*(?=[^*])|[^`*])*/.exec(line) ?? [];
  return closed.slice(
    0,
    closed.replace(/`[^`]+`|\*+[^*]+\*+/g, (span) => "x".repeat(span.length)).lastIndexOf(" ") + 1,
  );
}
