import { getNodeValue, JsonSource, memberOf, type Node } from "./source.ts";

/** JSON that is read and added to by path, with new values after their siblings. Every other byte stays as it is. */
export class JsonFile extends JsonSource {
  constructor(file: string, text: string) {
    super(file, text);
    if (!text.trim()) this.text = "{}\n";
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
    const margin = this.marginOf(parent);
    const lines = items.map((item) => this.eol + margin + this.unit + item).join(",");
    const last = parent.children?.at(-1);
    const at = last ? last.offset + last.length : parent.offset + 1;
    const closesAtOnce = !this.text.slice(at, parent.offset + parent.length).includes("\n");
    this.splice(at, 0, `${last ? "," : ""}${lines}${closesAtOnce ? this.eol + margin : ""}`);
  }

  private nodeAt(path: readonly string[]): Node | undefined {
    let node = this.root();
    if (!node) throw this.invalidAt(this.text.length);
    for (const key of path) {
      if (node && node.type !== "object") throw this.refuse(node.offset, `This must be an object, to hold "${key}"`);
      node = node && memberOf(node, key);
    }
    return node;
  }
}
