import { stemOf } from "@stepwright/files";
import type { GraphStep, WorkflowGraph } from "./graph.ts";

const LONGEST_LABEL = 48;

/** A graph as a Mermaid flowchart. Dotted arrows lead to steps that do not exist. */
export function toMermaid(graph: WorkflowGraph): string {
  const ids = new Map(graph.steps.map(({ file }, index) => [file, `s${index + 1}`]));
  const nodes = graph.steps.map((step) => `${ids.get(step.file)}["${captionOf(step)}"]`);
  const starts = graph.firsts.map((file) => `start --> ${ids.get(file)}`);
  const edges = graph.steps.flatMap(({ file, edges, missing = [] }) => {
    const from = ids.get(file);
    const arrows = edges
      .filter(({ to }) => ids.has(to))
      .map(({ to, label }) => `${from} -->${label ? `|"${escaped(shortened(label))}"|` : ""} ${ids.get(to)}`);
    return [
      ...arrows,
      ...missing.map((target, index) => `${from} -.-> ${from}m${index}["missing: ${escaped(target)}"]`),
    ];
  });
  const lines = [`start(["${escaped(graph.workflow) || "start"}"])`, ...nodes, ...starts, ...edges];
  return `flowchart TD\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

function captionOf({ file, title, menu }: GraphStep): string {
  const name = file.endsWith(".md") ? stemOf(file) : `Step ${file}`;
  const rows = [name, title, menu.join(" / ")].filter(Boolean);
  return [...new Set(rows)].map(escaped).join("<br/>");
}

function shortened(label: string): string {
  const characters = [...label];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…` : label;
}

/** Within quotes, Mermaid still reads HTML, entities, Markdown and directives. */
function escaped(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").replace(/["#%&<>`|\\$]/g, (character) => `#${character.charCodeAt(0)};`);
}
