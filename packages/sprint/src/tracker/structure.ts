import { InputError, readYaml, type YamlNode, type YamlPath, yamlChild } from "@stepwright/parser";
import { readEpicKey, readKey } from "../ids.ts";
import { isStarted, readStatus } from "../statuses.ts";
import type { Entry, Field } from "./fields.ts";

/** Keys that only gather rows. Under any other, such as `depends_on`, a story's key is a mention. */
const GROUP = /^(?:(?:user[-_ ]?)?stories|story[-_ ]?list|epics|items|children)$/i;
const ID_KEYS = ["key", "story_key", "id", "story_id", "story", "epic", "name"];

interface Found {
  node: YamlNode;
  path: YamlPath;
}

/** A tracker as the YAML library reads it, for the keys that are more than one plain line. */
export class Structure {
  private readonly starts: number[] = [];
  private readonly byLine = new Map<number, Found>();

  constructor(
    private readonly lines: readonly string[],
    private readonly file: string,
  ) {
    let offset = 0;
    for (const line of lines) {
      this.starts.push(offset);
      offset += line.length;
    }
    for (const top of rootOf(lines.join(""), file)?.children ?? []) {
      this.byLine.set(this.lineOf(top.from), { node: top, path: [top.name] });
      for (const node of top.style === "block" ? top.children : [])
        this.byLine.set(this.lineOf(node.from), { node, path: [top.name, node.name] });
    }
  }

  /** The key that begins on a line. Its value is empty unless it is a text. */
  fieldAt(index: number): Field | undefined {
    const found = this.byLine.get(index);
    return found && { ...this.fieldOf(String(found.node.name), found), index };
  }

  /** The row that begins on a line, and those inside it. Undefined when it cannot be read as rows. */
  rowsAt(index: number): Entry[] | undefined {
    const found = this.byLine.get(index);
    if (!found) return undefined;
    const { node, path } = found;
    const outer = { firstIndex: index, lastIndex: this.lineOf(node.end - 1) };
    const rows = this.rowsOf(String(node.name), { node, path }, outer, undefined);
    return node.kind === "list" && node.style === "flow" && rows.length < 2 ? undefined : rows;
  }

  private rowsOf(key: string, found: Found, outer: Outer, nesting: Entry["nesting"]): Entry[] {
    const { node, path } = found;
    const inner = this.rowsIn(found, outer);
    const status = node.kind === "text" ? found : childOf(found, "status");
    const epic = readEpicKey(key);
    if (!status && !epic && readKey(key).length === 0) return inner;

    const field = this.fieldOf(key, status ?? { node: { ...node, text: "" }, path: [...path, "status"] });
    const isImplied = !status && epic !== undefined && inner.length > 0;
    const implied = inner.some((row) => isStarted(row.status)) ? "in-progress" : "backlog";
    const place = { firstIndex: this.lineOf(node.from), lastIndex: this.lineOf(node.end - 1) };
    // What an alias brings in stands elsewhere.
    const index = Math.max(field.index, place.firstIndex);
    const row = { ...field, ...place, index, status: isImplied ? implied : readStatus(field.value) };
    return [{ ...row, ...(isImplied && { isImplied }), ...(nesting && { nesting }) }, ...inner];
  }

  private rowsIn({ node: parent, path }: Found, outer: Outer, dashed?: string): Entry[] {
    return parent.children.flatMap((node) => {
      const found = { node, path: [...path, node.name] };
      const lead = parent.style === "block" ? (dashed ?? this.leadOf(node, parent)) : undefined;
      const name = String(node.name);
      if (parent.kind === "mapping") {
        if (isRowKey(name)) return this.rowsOf(name, found, outer, { ...outer, lead });
        return GROUP.test(name) ? this.rowsIn(found, outer) : [];
      }
      const idKey = ID_KEYS.find((key) => isRowKey(yamlChild(node, key)?.text ?? ""));
      if (idKey) return this.rowsOf(yamlChild(node, idKey)?.text ?? "", found, outer, { ...outer, lead, idKey });
      if (yamlChild(node, "status")) {
        const message = "This item has a status, but no story's key; give it one, as in `id: 1-2-name`.";
        throw new InputError("bad-tracker", message, { file: this.file, line: this.lineOf(node.from) + 1 });
      }
      // A lone `- 1-2-name: done` has its like in another item. Beside details, it is like no row that we could add.
      const rows = this.rowsIn(found, outer, lead);
      const isLone = node.children.length === 1 && lead !== undefined;
      return isLone ? rows : rows.map((row) => ({ ...row, nesting: outer }));
    });
  }

  private fieldOf(key: string, { node, path }: Found): Field {
    const [index, lastIndex] = [this.lineOf(node.start), this.lineOf(node.end - 1)];
    return { key, value: node.text.trim(), index, lastIndex, valueStart: 0, path };
  }

  private leadOf({ from }: YamlNode, parent: YamlNode): string {
    const index = this.lineOf(from);
    const indent = (this.lines[index] ?? "").slice(0, from - (this.starts[index] ?? 0)).replace(/\S/g, " ");
    return parent.kind === "list" ? `${indent}- ` : indent;
  }

  private lineOf(offset: number): number {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

type Outer = { firstIndex: number; lastIndex: number };

function childOf({ node, path }: Found, name: string): Found | undefined {
  const child = [name, name.replace(/^./, (letter) => letter.toUpperCase())]
    .map((key) => yamlChild(node, key))
    .find(Boolean);
  return child && { node: child, path: [...path, child.name] };
}

function isRowKey(key: string): boolean {
  return readKey(key).length > 0 || /^\d/.test(readEpicKey(key)?.id.replace(/^[a-z]{1,4}-?(?=\d)/i, "") ?? "");
}

function rootOf(text: string, file: string): YamlNode | undefined {
  try {
    return readYaml(text);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.code, error.message, { file }) : error;
  }
}
