import { InputError } from "@stepwright/parser";
// The package's main file is UMD, which cannot be bundled.
import { getNodeValue, type Node, type ParseError, parseTree } from "jsonc-parser/lib/esm/main.js";

/** JSON whose every other byte stays as it is while values are added. jsonc-parser's own `modify` reformats their neighbours. */
export class JsonFile {
  private readonly eol: string;
  private readonly unit: string;

  constructor(
    private readonly file: string,
    public text: string,
  ) {
    if (!text.trim()) this.text = "{}\n";
    this.eol = text.includes("\r\n") ? "\r\n" : "\n";
    this.unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  }

  get(path: readonly string[]): unknown {
    const node = this.nodeAt(path);
    return node && getNodeValue(node);
  }

  list(path: readonly string[]): unknown[] {
    const node = this.nodeAt(path);
    if (node && node.type !== "array") throw this.refuse(node.offset, `"${path.at(-1)}" must be a list`);
    return node ? getNodeValue(node) : [];
  }

  set(path: readonly string[], value: unknown): void {
    const node = this.nodeAt(path);
    if (node) this.splice(node.offset, node.length, JSON.stringify(value));
    else this.append(this.made(path.slice(0, -1), {}), [`${JSON.stringify(path.at(-1))}: ${JSON.stringify(value)}`]);
  }

  /** Adds those of the items that the list lacks, at its end. */
  include(path: readonly string[], items: readonly string[]): void {
    const present = this.list(path);
    const missing = [...new Set(items)].filter((item) => !present.includes(item)).map((item) => JSON.stringify(item));
    if (missing.length > 0) this.append(this.made(path, []), missing);
  }

  private made(path: readonly string[], empty: object): Node {
    const node = this.nodeAt(path);
    if (node) return node;
    this.set(path, empty);
    return this.made(path, empty);
  }

  private append(parent: Node, items: readonly string[]): void {
    const margin = /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf("\n", parent.offset) + 1))?.[0] ?? "";
    const lines = items.map((item) => this.eol + margin + this.unit + item).join(",");
    const last = parent.children?.at(-1);
    const at = last ? last.offset + last.length : parent.offset + 1;
    const closesAtOnce = !this.text.slice(at, parent.offset + parent.length).includes("\n");
    this.splice(at, 0, `${last ? "," : ""}${lines}${closesAtOnce ? this.eol + margin : ""}`);
  }

  private nodeAt(path: readonly string[]): Node | undefined {
    const errors: ParseError[] = [];
    let node = parseTree(this.text, errors, { allowTrailingComma: true });
    if (errors[0]) throw this.refuse(errors[0].offset, "This is not valid JSON");
    for (const key of path) {
      if (node && node.type !== "object") throw this.refuse(node.offset, `This must be an object, to hold "${key}"`);
      // Of two members with one name, readers take the last.
      node = node?.children?.findLast(({ children }) => children?.[0]?.value === key)?.children?.[1];
    }
    return node;
  }

  private splice(at: number, length: number, added: string): void {
    this.text = this.text.slice(0, at) + added + this.text.slice(at + length);
  }

  private refuse(offset: number, fault: string): InputError {
    const line = this.text.slice(0, offset).split("\n").length;
    return new InputError("bad-settings", `${fault}; correct it, and try again.`, { file: this.file, line });
  }
}
