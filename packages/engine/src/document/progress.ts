import { posix } from "node:path";
import { type ProgressForm, progressFormOf } from "@stepwright/parser";
import type { OtherKeys } from "../machine/run-data.ts";
import { appendToList, asNumberIfOne, readValues, type SplitDocument, setKey, setList } from "./frontmatter-edit.ts";

export interface Progress {
  /** How the workflow says that it records progress, if it does. */
  declared: ProgressForm | null;
  /** The list as the engine last left it. */
  marks: string[] | null;
  /** The step files accepted in this run, the latest last. */
  completed: readonly string[];
  inputDocuments: readonly string[];
}

/** The keys that only the engine writes. */
export function isEngineKey(key: string): boolean {
  return /stepsCompleted$/i.test(key) || key === "lastStep" || key === "inputDocuments";
}

export function readOtherKeys(document: SplitDocument): OtherKeys {
  const [lastStep = null] = readValues(document, "lastStep") ?? [];
  return { lastStep, inputDocuments: readValues(document, "inputDocuments") ?? [] };
}

/** Records the accepted steps in the workflow's own form, and returns the list. */
export function recordProgress(document: SplitDocument, progress: Progress): string[] | null {
  const key = progress.declared?.key ?? "stepsCompleted";
  const listed = readValues(document, key);
  // Some workflows keep their place in a `status` of their own, and never read a list.
  if (!listed && !progress.declared && readValues(document, "status")) return null;

  const marks = [...(progress.marks ?? listed ?? [])];
  const newest = marks.at(-1);
  const form = newest === undefined ? (progress.declared?.form ?? "stem") : progressFormOf(newest);
  const own = new Map<string, string>();
  for (const file of progress.completed) {
    const plain = markOf(file, form, false);
    own.set(
      file,
      [...own.values()].includes(plain) || isSequel(file, plain, marks, progress) ? markOf(file, form, true) : plain,
    );
  }
  marks.push(...[...own.values()].filter((mark) => !marks.includes(mark)));

  // Anything else in the list is an executor's doing, and is put right.
  setList(document, key, marks);

  const last = progress.completed.at(-1);
  const [before] = readValues(document, "lastStep") ?? [];
  const latest =
    last &&
    (progressFormOf(before ?? "") === "number" && form !== "number" ? markOf(last, "number", true) : own.get(last));
  if (latest && latest !== before) setKey(document, "lastStep", asNumberIfOne(latest));

  const inputs = readValues(document, "inputDocuments") ?? [];
  appendToList(
    document,
    "inputDocuments",
    [...new Set(progress.inputDocuments)].filter((file) => !inputs.includes(file)),
  );
  return marks;
}

/** `step-02b` after a step 2 that was done before this run took the document up. */
function isSequel(
  file: string,
  plain: string,
  marks: readonly string[],
  { marks: known, completed }: Progress,
): boolean {
  const lettered = markOf(file, "number", true);
  return marks.includes(lettered) || (known === null && completed[0] === file && marks.includes(plain));
}

/** A number stands for any of `02a`–`02d`; the letter is kept only where the number is taken. */
function markOf(file: string, form: ProgressForm["form"], withLetter: boolean): string {
  const stem = posix.parse(file).name;
  const [, number, letter = ""] = /(\d+)([a-z](?![a-z]))?/i.exec(stem) ?? [];
  if (form === "number" && number) return `${Number(number)}${withLetter ? letter : ""}`;
  return form === "file" ? posix.basename(file) : stem;
}
