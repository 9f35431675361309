import { XMLParser } from "fast-xml-parser";
import type { Problem } from "../errors.ts";
import { oneLine } from "../one-line.ts";
import { repair } from "./repair.ts";
import { scan } from "./scan.ts";

export interface Element {
  kind: "element";
  name: string;
  attributes: Record<string, string>;
  children: Node[];
  line: number;
}

export type Node = Element | { kind: "text" | "comment"; text: string; line: number };

/** What fast-xml-parser gives with `preserveOrder`: the element's name as a key, and its attributes under `:@`. */
type Parsed = { [name: string]: Parsed[] } & { ":@"?: Record<string, string>; "#text"?: string };

const ESCAPES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

/** Reads XML, or Markdown with XML in it, however ill-formed. No entity but XML's own five is ever expanded. */
export function parseTree(text: string, file: string): { nodes: Node[]; problems: Problem[] } {
  const { xml, problems } = repair(scan(text), file);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
  });
  const [root]: Parsed[] = parser.parse(xml);
  return { nodes: toNodes(root?._file ?? []), problems };
}

function toNodes(parsed: readonly Parsed[]): Node[] {
  const nodes: Node[] = [];
  for (const node of parsed.map(toNode)) {
    const last = nodes.at(-1);
    if (node.kind === "text" && last?.kind === "text") last.text += node.text;
    else nodes.push(node);
  }
  return nodes;
}

function toNode(parsed: Parsed): Node {
  const name = Object.keys(parsed).find((key) => key !== ":@") ?? "";
  const content = parsed[name] ?? [];
  const { "@__line": at, ...written } = parsed[":@"] ?? {};
  const line = Number(at);
  if (name === "_text" || name === "_comment") {
    return { kind: name === "_text" ? "text" : "comment", text: unescaped(content[0]?.["#text"] ?? ""), line };
  }
  const attributes = Object.entries(written).map(([key, value]) => [key.slice("@_".length), oneLine(unescaped(value))]);
  return { kind: "element", name, attributes: Object.fromEntries(attributes), children: toNodes(content), line };
}

function unescaped(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos);/g, (entity, name: string) => ESCAPES[name] ?? entity);
}

export function isElement(node: Node | undefined): node is Element {
  return node?.kind === "element";
}

/** Is there an element of such a name somewhere inside? */
export function holds(element: Element, wanted: (name: string) => boolean): boolean {
  return element.children.some((child) => isElement(child) && (wanted(child.name) || holds(child, wanted)));
}
