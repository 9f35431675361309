import { isAlias, isCollection, isMap, isNode, isScalar, type Node, type Pair } from "yaml";
import { InputError } from "../errors.ts";
import { checkYamlSize } from "../yaml.ts";
import { readLegibly, unshifted } from "./legible.ts";

export type YamlPath = readonly (string | number)[];

/** A value, and where it stands in its source. Places are offsets. */
export interface YamlNode {
  /** Its key in a mapping, or its index in a list. */
  name: string | number;
  kind: "text" | "mapping" | "list";
  /** A scalar as it was written, less its quotes and folds. */
  text: string;
  children: YamlNode[];
  style: "empty" | "plain" | "'" | '"' | "block" | "flow" | "alias";
  /** Where its key or its dash begins, and where the colon or the dash ends. */
  from: number;
  after: number;
  start: number;
  end: number;
  /** For an alias: what it stands for, whose kind, text and children it shares. */
  target?: YamlNode;
}

export interface YamlTree {
  root: YamlNode;
  aliases: YamlNode[];
  /** The source as the library was given it. */
  twin: string;
  isValid: boolean;
}

/** How many values a text may come to once its aliases are followed. */
const MOST_VALUES = 1_000_000;
const QUOTES: Record<string, YamlNode["style"]> = { PLAIN: "plain", QUOTE_SINGLE: "'", QUOTE_DOUBLE: '"' };

/** A save asks many things of one frontmatter, and each edit has just parsed its own result. */
let latest: { source: string; tree: YamlTree | undefined } | undefined;

/** The values of a YAML text with their places. A faulty value is read as text; undefined when even that fails. */
export function readYaml(source: string): YamlNode | undefined {
  return treeOf(source)?.root;
}

export function treeOf(source: string): YamlTree | undefined {
  if (latest?.source !== source) latest = { source, tree: build(source) };
  return latest.tree;
}

/** Of keys with one name the last counts, and then any that `<<` merges in. */
export function yamlChild(parent: YamlNode | undefined, name: string | number): YamlNode | undefined {
  const own = parent?.children.findLast((child) => child.name === name);
  const merged = own ? undefined : parent?.children.find((child) => child.name === "<<");
  const sources = merged?.kind === "list" ? merged.children : merged && [merged];
  return own ?? sources?.map((source) => yamlChild(source, name)).find(Boolean);
}

function build(source: string): YamlTree | undefined {
  checkYamlSize(source);
  const { document, twin, isValid } = readLegibly(source);
  if (!document) return undefined;
  const anchors = new Map<string, { node: YamlNode; size: number }>();
  const aliases: YamlNode[] = [];
  let values = 0;

  function read(value: unknown, name: YamlNode["name"], from: number, after: number): YamlNode {
    const node: YamlNode = {
      name,
      kind: "text",
      text: "",
      children: [],
      style: "empty",
      from,
      after,
      start: after,
      end: after,
    };
    const before = values++;
    if (!isNode(value)) return node;
    const [start = after, end = after] = value.range ?? [];
    if (end > start) Object.assign(node, { start, end: start + twin.slice(start, end).trimEnd().length });
    if (isAlias(value)) follow(node, value.source);
    else if (isCollection(value)) {
      node.kind = isMap(value) ? "mapping" : "list";
      node.style = value.flow ? "flow" : "block";
      node.children = childrenOf(value);
      if (!value.flow) node.end = node.children.at(-1)?.end ?? node.end;
    } else if (isScalar(value) && end > start) {
      node.text = unshifted(String(value.value));
      node.style = QUOTES[value.type ?? ""] ?? "block";
    }
    // Only now, so that an alias inside what it names is mere text.
    if (value.anchor) anchors.set(value.anchor, { node, size: values - before });
    return node;
  }

  function follow(node: YamlNode, anchor: string): void {
    const { node: target, size = 0 } = anchors.get(anchor) ?? {};
    if (!target) return void Object.assign(node, { text: `*${anchor}`, style: "plain" });
    Object.assign(node, { kind: target.kind, text: target.text, children: target.children, style: "alias", target });
    aliases.push(node);
    values += size;
    if (values > MOST_VALUES)
      throw new InputError("yaml-limit", "This YAML's aliases come to too much; write the values out.");
  }

  function childrenOf(collection: Node & { items: unknown[] }): YamlNode[] {
    if (isMap(collection)) return collection.items.map(readPair);
    const token = collection.srcToken;
    const dashes =
      token?.type === "block-seq"
        ? token.items.flatMap(({ start }) => start.filter(({ type }) => type === "seq-item-ind"))
        : [];
    return collection.items.map((item, index) => {
      const dash = dashes[index]?.offset;
      const start = (isNode(item) && item.range?.[0]) || 0;
      return read(item, index, dash ?? start, dash === undefined ? start : dash + 1);
    });
  }

  function readPair({ key, value, srcToken }: Pair): YamlNode {
    const [from = 0, end = from] = (isNode(key) && key.range) || [];
    const colon = srcToken?.sep?.find(({ type }) => type === "map-value-ind")?.offset;
    const name = unshifted(isScalar(key) ? String(key.value) : twin.slice(from, end));
    return read(value, name, from, colon === undefined ? end : colon + 1);
  }

  const root = read(document.contents, "", 0, 0);
  return { root: root.kind === "text" ? { ...root, kind: "mapping", style: "block" } : root, aliases, twin, isValid };
}
