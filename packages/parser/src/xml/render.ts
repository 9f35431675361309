import { OTHERWISE } from "../cues/elements.ts";
import { capital } from "../words.ts";
import { ELEMENTS } from "./scan.ts";
import { type Element, isElement, type Node } from "./tree.ts";

/** Elements whose name says nothing to a reader. */
const UNLABELLED = new Set(["workflow", "task", "flow", "action", "check", "llm", "desc", "i", "li", "item"]);
const LABELS = new Map([
  ["output", "Tell the user"],
  ["ask", "Ask the user"],
  ["goto", "Go to"],
  ["template-output", "Write the section"],
]);
const LIST_ITEMS = new Set(["i", "li", "item"]);
/** Attributes that are there for tools. */
const BOOKKEEPING = new Set(["if", "id", "tag", "internal", "standalone", "critical"]);

/** Nodes as Markdown. Comments between elements are their author's notes, and are left out. */
export function render(nodes: readonly Node[]): string {
  if (!nodes.some(isElement)) return dedent(nodes.map((node) => (isElement(node) ? "" : node.text)).join(""));
  const parts: string[] = [];
  let flowing = "";
  for (const node of nodes) {
    if (node.kind === "text") flowing += node.text;
    else if (isElement(node) && isInline(node, flowing)) flowing += asWritten(node);
    else if (isElement(node)) {
      parts.push(dedent(flowing), renderElement(node));
      flowing = "";
    }
  }
  return joinParagraphs([...parts, dedent(flowing)]);
}

/** An element as Markdown: its name and meaningful attributes become a label. */
export function renderElement(element: Element): string {
  const [label, body] = [labelOf(element), render(element.children)];
  const apart = isElement(element.children.find((node) => isElement(node) || node.text.trim())) || /^[-`#|]/.test(body);
  const text = label && body ? `**${label}:**${apart ? "\n\n" : " "}${body}` : body || (label && `**${label}**`);
  if (element.attributes.if) return conditional(element.attributes.if, text);
  return LIST_ITEMS.has(element.name) && !/^(?:-|\d+\.) /.test(text) ? `- ${indent(text).trimStart()}` : text;
}

export function labelOf({ name, attributes }: Element): string {
  const title = LABELS.get(name) ?? (UNLABELLED.has(name) ? "" : capital(name.replace(/[-_]/g, " ")));
  const { n, name: own, title: heading, ...others } = attributes;
  const details = Object.entries(others).flatMap(([key, value]) => (BOOKKEEPING.has(key) ? [] : `${key}: ${value}`));
  if (attributes.critical === "true") details.unshift("critical");
  const notes = details.join("; ");
  const head = [title, n, own, heading].filter(Boolean).join(" ");
  return head && notes ? `${head} (${notes})` : head || capital(notes);
}

/** Text that applies only under a condition, indented so that its end is plain to see. */
export function conditional(condition: string, text: string): string {
  const lead = OTHERWISE.test(condition) ? "Otherwise:" : `If ${condition}:`;
  return text.includes("\n") ? `${lead}\n\n${indent(text)}` : `${lead} ${text}`;
}

/** Joins with blank lines, but keeps the items of a list together. */
export function joinParagraphs(parts: readonly string[]): string {
  const kept = parts.filter(Boolean);
  const tight = (index: number): boolean => [index - 1, index].every((at) => kept[at]?.startsWith("- "));
  return kept.map((part, index) => (index === 0 ? part : `${tight(index) ? "\n" : "\n\n"}${part}`)).join("");
}

/** Removes the indentation that only the XML gave. Text that starts beside its tag has none on its first line. */
export function dedent(text: string): string {
  const [first = "", ...rest] = text.split("\n").map((line) => line.trimEnd());
  const margin = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), text.length);
  return [first, ...rest.map((line) => line.slice(margin))].join("\n").trim();
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

/** Markup in mid-sentence, such as `<b>` or a sample of HTML, is part of the sentence. */
export function isInline(element: Element, before: string): boolean {
  const sameLine = before.slice(-200).split("\n").at(-1) ?? "";
  return !ELEMENTS.has(element.name) && sameLine.trim() !== "";
}

export function asWritten(node: Node): string {
  if (!isElement(node)) return node.text;
  const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${value}"`);
  return `<${node.name}${attributes.join("")}>${node.children.map(asWritten).join("")}</${node.name}>`;
}
