import type { ProjectFiles } from "@stepwright/files";
import { count, splitLines } from "@stepwright/parser";
import { BYTES_PER_TOKEN, type Packed, packSections, priorityOf, type RankedSection } from "../pack.ts";
import { relevanceTo } from "../relevance.ts";
import { type Section, splitSections } from "../sections.ts";
import type { InputGroup } from "./discover.ts";

/** In tokens. Most workflows need every requirement, so theirs is large. */
export const WORKFLOW_BUDGET = 100_000;

/** What any section is worth, so that room left by those that match the step is still put to use. */
const BASE_VALUE = 0.02;
/** A document's first section says what it is. */
const OPENING_VALUE = 0.2;

interface Document {
  input: string;
  file: string;
  text: string;
}

/** Loads inputs whole if they fit the budget, and otherwise the sections that bear most on the task. */
export async function packInputs(
  files: ProjectFiles,
  groups: InputGroup[],
  task: string,
  budget: number,
): Promise<Packed & { warnings: string[] }> {
  const owners = new Map<string, string>();
  for (const group of groups) for (const file of group.files) owners.set(file, owners.get(file) ?? group.name);
  const read = await Promise.all(
    Array.from(owners, async ([file, input]) => ({ input, file, text: await files.read(file) })),
  );
  const warnings = read.filter(({ text }) => text === undefined).map(({ file }) => `The input ${file} is gone.`);
  const documents = read.filter((document): document is Document => Boolean(document.text));

  const tokens = Math.ceil(documents.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0) / BYTES_PER_TOKEN);
  if (tokens <= budget) return { loaded: documents.map(whole), omitted: [], warnings };

  const packed = packSections(rank(documents, task), budget);
  // It names no figure that changes from step to step, so that a run can give it once.
  warnings.push(
    `The inputs come to ${count(tokens, "token")}, over the budget of ${budget}, so each step gets the sections that bear on it most and a list of the rest; raise --budget to load them whole.`,
  );
  return { ...packed, warnings };
}

function whole({ input, file, text }: Document): RankedSection {
  const lines = splitLines(text);
  const place = { input, file, headings: [], startLine: 1, endLine: lines.length };
  return { ...place, text: lines.join("\n"), bytes: Buffer.byteLength(text), value: 1, why: "fits whole" };
}

function rank(documents: readonly Document[], task: string): RankedSection[] {
  const parts = documents.flatMap((document) => {
    const priority = priorityOf(document.text);
    const sections = splitSections(document.input, document.file, document.text);
    return [
      ...before(document, sections[0]).map((section) => ({ section, priority, opens: false })),
      ...sections.map((section, index) => ({ section, priority, opens: index === 0 })),
    ];
  });
  const relevance = relevanceTo(
    task,
    parts.map(({ section }) => section),
  );
  return parts.map(({ section, priority, opens }, index) => {
    const match = relevance[index] ?? 0;
    const opening = opens ? OPENING_VALUE : 0;
    let why = match > 0 ? "matches the step" : "there is room";
    if (opening > match) why = "opens the document";
    if (priority < 0) why = `priority ${priority}`;
    return { ...section, value: BASE_VALUE + match + opening, priority, why };
  });
}

/** The frontmatter, so that every line is either loaded or listed. */
function before({ input, file, text }: Document, first: Section | undefined): Section[] {
  if (first?.startLine === 1) return [];
  const lines = first ? text.split(/\r\n|\n|\r/, first.startLine - 1) : splitLines(text);
  const bytes = Buffer.byteLength(lines.join(text.includes("\r\n") ? "\r\n" : "\n")) + 2;
  return [{ input, file, headings: [], startLine: 1, endLine: lines.length, text: lines.join("\n"), bytes }];
}
