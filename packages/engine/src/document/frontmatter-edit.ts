import {
  appendYaml,
  dropYaml,
  frontmatterLength,
  type Json,
  namesOf,
  readYaml,
  setYaml,
  type YamlNode,
  yamlChild,
} from "@stepwright/parser";

/** A document as its frontmatter's lines and the rest, each with its own line ends. */
export interface SplitDocument {
  /** The lines between the fences. */
  head: string[];
  /** The first has any blank lines before it. */
  fences: [string, string] | undefined;
  body: string;
  lineEnd: string;
  /** Its lines end in a bare CR. They are held with LF, which is all that YAML knows. */
  isCr: boolean;
}

export function splitDocument(text: string): SplitDocument {
  const isCr = text.includes("\r") && !text.includes("\n");
  const lines = (isCr ? text.replaceAll("\r", "\n") : text).split(/(?<=\n)/);
  const length = frontmatterLength(lines);
  const lineEnd = lines[0]?.endsWith("\r\n") ? "\r\n" : "\n";
  if (length === 0) return { head: [], fences: undefined, body: lines.join(""), lineEnd, isCr };
  const inside = lines.findIndex((line) => line.trim() !== "") + 1;
  const fences: SplitDocument["fences"] = [lines.slice(0, inside).join(""), lines[length - 1] ?? ""];
  return { head: lines.slice(inside, length - 1), fences, body: lines.slice(length).join(""), lineEnd, isCr };
}

export function joinDocument(document: SplitDocument): string {
  if (document.isCr) return joinDocument({ ...document, isCr: false }).replaceAll("\n", "\r");
  const { head, fences, body, lineEnd } = document;
  if (!fences && head.length === 0) return body;
  const [open, close] = fences ?? [`---${lineEnd}`, `---${lineEnd}${body && lineEnd}`];
  return open + head.join("") + close + (body && !close.endsWith("\n") ? lineEnd : "") + body;
}

/** A Markdown text with these keys set in its frontmatter. Every other byte stays. */
export function withFrontmatter(text: string, keys: Readonly<Record<string, Json>>): string {
  const document = splitDocument(text);
  for (const [key, value] of Object.entries(keys)) setKey(document, key, value);
  return joinDocument(document);
}

/** A key's values as text: the names in a list, or its one scalar. Undefined when there is no such key. */
export function readValues({ head }: SplitDocument, key: string): string[] | undefined {
  const node = head.some((line) => line.includes(key)) ? yamlChild(readYaml(head.join("")), key) : undefined;
  return node && namesOf(plainValue(node)).filter((item) => item !== "null" && item !== "~");
}

export function setKey(document: SplitDocument, key: string, value: Json): void {
  edit(document, (yaml) => setYaml(yaml, [key], value));
}

export function appendToList(document: SplitDocument, key: string, items: readonly (string | number)[]): void {
  if (items.length === 0) return;
  edit(document, (yaml) => {
    // Some keep such a list as a mapping, with a remark for each name.
    if (yamlChild(readYaml(yaml), key)?.kind !== "mapping") return appendYaml(yaml, [key], items);
    return items.reduce<string>((text, item) => setYaml(text, [key, String(item)], true), yaml);
  });
}

/** Makes a list hold just these names. Those that it has already keep their form, and the remarks beside them. */
export function setList(document: SplitDocument, key: string, names: readonly string[]): void {
  const isUnwanted = (item: YamlNode): boolean => namesOf([plainValue(item)]).some((name) => !names.includes(name));
  if (yamlChild(readYaml(document.head.join("")), key)?.kind === "list")
    edit(document, (yaml) => dropYaml(yaml, [key], isUnwanted));
  const left = readValues(document, key);
  if (left?.every((name, index) => name === names[index]))
    appendToList(document, key, names.slice(left.length).map(asNumberIfOne));
  else setKey(document, key, names.map(asNumberIfOne));
}

export function asNumberIfOne(text: string): string | number {
  return /^(?:0|[1-9]\d*)$/.test(text) ? Number(text) : text;
}

function edit(document: SplitDocument, change: (yaml: string) => string): void {
  const yaml = document.head.join("");
  const edited = change(yaml);
  document.head = (yaml === "" ? edited.replaceAll("\n", document.lineEnd) : edited).match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function plainValue({ kind, text, children }: YamlNode): unknown {
  if (kind === "text") return text;
  return kind === "list"
    ? children.map(plainValue)
    : Object.fromEntries(children.map((child) => [child.name, plainValue(child)]));
}
