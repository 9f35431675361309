import {
  BYTES_PER_TOKEN,
  type InputGroup,
  type Packed,
  relevanceTo,
  type Section,
  splitSections,
} from "@stepwright/discovery";
import type { ProjectFiles } from "@stepwright/files";
import { count, listSome, peekFrontmatter, splitLines } from "@stepwright/parser";
import { documentsOf, hasErrors, runWarnings } from "./document.ts";
import { type KnowledgeBase, readKnowledge, timeOf } from "./knowledge.ts";

const DAY_MS = 86_400_000;

/** What the project's knowledge bases give to one piece of work. */
export interface Knowledge extends Packed {
  inputs: InputGroup[];
  /** For the executor: how to treat each. */
  notes: string[];
  /** In tokens: the sum of theirs. */
  budget: number;
  warnings: string[];
}

export interface Query {
  task: string;
  /** The run's own, which no knowledge base exceeds. */
  budget: number | undefined;
  now: Date;
}

interface Text {
  file: string;
  text: string;
}

/** One that is another's fallback stands by, and loads only when that has gone stale. */
export async function retrieve(files: ProjectFiles, { task, budget, now }: Query): Promise<Knowledge> {
  const inUse = (await documentsOf(files, "kb")).filter(({ status }) => status !== "disabled");
  const read = await Promise.all(inUse.map((document) => readKnowledge(files, document)));
  const bases = read.filter(({ document }) => !hasErrors(document.fields));
  const named = (id: string | undefined): KnowledgeBase | undefined => bases.find(({ document }) => document.id === id);
  const standsBy = (base: KnowledgeBase): boolean =>
    bases.some((other) => named(other.fallback) === base) && !leadsBack(base, named);
  const result: Knowledge = {
    loaded: [],
    omitted: [],
    inputs: [],
    notes: [],
    budget: 0,
    warnings: inUse.flatMap(runWarnings),
  };

  // A set's iteration reaches what is added on the way, and each base once.
  const wanted = new Set(bases.filter((base) => !standsBy(base)));
  for (const base of wanted) {
    const { id } = base.document;
    const texts = await Promise.all(base.files.map(async (file) => ({ file, text: (await files.read(file)) ?? "" })));
    const stale = await staleAmong(files, base, texts, now);
    const fallback = stale.length > 0 ? named(base.fallback) : undefined;
    if (fallback) wanted.add(fallback);
    if (stale.length > 0) result.warnings.push(staleWarning(base, stale, fallback));

    const usable = texts.filter(({ file, text }) => text && (base.onStale === "warn" || !stale.includes(file)));
    if (usable.length === 0) continue;
    const room = Math.min(base.budget, budget ?? base.budget);
    const { loaded, omitted } = choose(base, usable, task, room);
    const doubtful = stale.filter((file) => loaded.some((section) => section.file === file));
    result.loaded.push(...loaded);
    result.omitted = result.omitted.concat(omitted);
    result.inputs.push({ name: id, strategy: "SELECTIVE_LOAD", files: usable.map(({ file }) => file) });
    result.notes.push(
      doubtful.length > 0 ? `${base.note} These may be out of date: ${doubtful.join(", ")}.` : base.note,
    );
    result.budget += room;
  }
  return result;
}

/** In a circle of fallbacks none can wait for another. */
function leadsBack(base: KnowledgeBase, named: (id: string | undefined) => KnowledgeBase | undefined): boolean {
  const met = new Set<KnowledgeBase>();
  for (let next = named(base.fallback); next && !met.has(next); next = named(next.fallback)) met.add(next);
  return met.has(base);
}

/** A stated date comes before the file's own. One whose age cannot be told is not known to be fresh. */
async function staleAmong(
  files: ProjectFiles,
  base: KnowledgeBase,
  texts: readonly Text[],
  now: Date,
): Promise<string[]> {
  const { windowDays, verified } = base;
  if (!windowDays) return [];
  const stale = texts.map(async ({ file, text }) => {
    const { last_updated, updated, date } = peekFrontmatter(text);
    const stated = Math.max(verified ?? 0, timeOf(last_updated ?? updated ?? date) ?? 0);
    const time = stated || ((await files.modifiedAt(file)) ?? 0);
    return now.getTime() - time > windowDays * DAY_MS ? [file] : [];
  });
  return (await Promise.all(stale)).flat();
}

function staleWarning(base: KnowledgeBase, stale: string[], fallback: KnowledgeBase | undefined): string {
  const { document, windowDays = 0, onStale } = base;
  const leftOut = fallback ? `left out, and ${fallback.document.id} stands in` : "left out";
  const outcome = onStale === "warn" ? "used with a caveat" : leftOut;
  return `What is older than ${count(windowDays, "day")} in ${document.id} (${listSome(stale, 3)}) is ${outcome}; check it, and set \`freshness.last_verified\` in ${document.fields.file}.`;
}

/** All of it where that fits, and else the pieces that share most words with the task. */
function choose(base: KnowledgeBase, texts: readonly Text[], task: string, budget: number): Packed {
  const input = base.document.id;
  const pieces = texts.flatMap(({ file, text }) =>
    base.takesWholeDocuments ? whole(input, file, text) : splitSections(input, file, text),
  );
  let room = budget * BYTES_PER_TOKEN;
  const fitsWhole = pieces.length <= base.mostPieces && pieces.reduce((sum, { bytes }) => sum + bytes, 0) <= room;
  const scores = fitsWhole ? pieces.map(() => 1) : relevanceTo(task, pieces);
  const why = fitsWhole ? "fits whole" : "matches the step";
  const ranked = pieces.map((piece, index) => ({ ...piece, value: scores[index] ?? 0, why }));
  const chosen = new Set<Section>();
  for (const piece of ranked.toSorted((a, b) => b.value - a.value)) {
    if (piece.value === 0 || piece.bytes > room || chosen.size >= base.mostPieces) continue;
    chosen.add(piece);
    room -= piece.bytes;
  }
  return { loaded: ranked.filter((piece) => chosen.has(piece)), omitted: ranked.filter((piece) => !chosen.has(piece)) };
}

function whole(input: string, file: string, text: string): Section {
  const lines = splitLines(text);
  return {
    input,
    file,
    headings: [],
    startLine: 1,
    endLine: lines.length,
    text: lines.join("\n"),
    bytes: Buffer.byteLength(text),
  };
}
