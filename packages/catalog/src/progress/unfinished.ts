import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { compileStepFile, outlineOf, progressFormOf, wordsOf } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { CLOSING_STEP, LAST_STEP } from "../cues/progress.ts";
import { openWorkflow } from "../open/open.ts";
import { unlessBroken } from "../open/places.ts";
import { type OriginFinder, originFinder } from "./origin.ts";
import { placeInDocument } from "./place.ts";
import { endOfFrontmatter, type ProgressRecord, recordIn, tellingKeysOf } from "./record.ts";
import { stepName, stepsOfMarks } from "./series.ts";

export interface UnfinishedDocument {
  document: string;
  workflow: string;
  /** The step file to go on at, relative to the workflow's folder. */
  step: string;
}

const STORY_FILE = /^(?:story[-_])?\d{1,3}[-.]\d/;
const PROGRESS_KEY = /steps_?completed$|^lastStep$/i;
const OPEN_SLOT = /^(?:#+ [^{\n]*)?\{\{\w+\}\}\r?$/m;
/** No finished plan is as short as this. */
const STUB_LENGTH = 3000;

/**
 * The documents that a workflow of the project's could go on with. A list that stops short proves little: people skip
 * closing steps, and models forget to keep it. So unless it was kept as the engine keeps it, content must be lacking.
 */
export async function findUnfinishedDocuments({ files, layout }: Survey): Promise<UnfinishedDocument[]> {
  const folders = [...layout.searchFolders, layout.implementation];
  const documents = new Set((await Promise.all(folders.map((folder) => layout.documentsIn(folder)))).flat());
  const originOf = originFinder(files);
  const found = [...documents]
    .filter((document) => !STORY_FILE.test(posix.basename(document)))
    .map((document) => unlessBroken(examine(files, document, originOf)));
  return (await Promise.all(found)).filter((item) => item !== undefined);
}

async function examine(
  files: ProjectFiles,
  document: string,
  originOf: OriginFinder,
): Promise<UnfinishedDocument | undefined> {
  const text = (await files.read(document)) ?? "";
  const frontmatter = tellingKeysOf(text);
  if (!Object.keys(frontmatter).some((key) => PROGRESS_KEY.test(key))) return undefined;
  const record = recordIn(frontmatter);
  const body = text.slice(endOfFrontmatter(text));
  const isKept = isKeptUp(record);
  if (record.complete || (!isKept && looksFinished(body, record.marks))) return undefined;

  const origin = await originOf(document, frontmatter, isKept || body.length < STUB_LENGTH);
  if (!origin) return undefined;
  const { steps } = origin.series;
  const done = stepsOfMarks(origin.series, record.marks);
  const furthest = steps.findLastIndex((step) => done.includes(step));
  const remaining = steps.slice(furthest + 1);
  if (remaining.length === 0 && (!isKept || done.length === steps.length)) return undefined;
  const isOurs = isKept && (await isInOwnForm(files, steps[furthest], record));
  if (!isOurs && !lacksContent(body, remaining)) return undefined;

  const workflow = await openWorkflow(files, origin.entry);
  const { next } = await placeInDocument(files, workflow, document);
  return next ? { document, workflow: origin.name, step: posix.relative(workflow.folder, next) } : undefined;
}

/** The engine sets `lastStep` with every step that it lists. */
function isKeptUp({ marks, lastStep }: ProgressRecord): boolean {
  const mark = marks.at(-1);
  if (!mark || !lastStep) return false;
  return (
    mark === lastStep || (progressFormOf(lastStep) === "number" && stepName(mark).number === stepName(lastStep).number)
  );
}

/** Numbers where the workflow writes names come from another release, whose steps were other ones. */
async function isInOwnForm(files: ProjectFiles, step: string | undefined, record: ProgressRecord): Promise<boolean> {
  if (!step || progressFormOf(record.marks.at(-1) ?? "") !== "number") return true;
  const { progress } = compileStepFile((await files.read(step)) ?? "", step);
  return (progress?.form ?? "number") === "number";
}

/** What can be told without knowing the workflow, which takes longer to find. */
function looksFinished(body: string, marks: readonly string[]): boolean {
  const names = marks.map(stepName);
  if (body.length < STUB_LENGTH || OPEN_SLOT.test(body)) return false;
  if (names.some(({ slug }) => LAST_STEP.test(slug))) return true;
  if (names.length > 0 && names.every(({ number }) => number === undefined)) return true;
  const furthest = Math.max(names.length, ...names.map(({ number = 0 }) => number));
  // Far more sections than its steps could have written: the list was not kept.
  return (body.match(/^## /gm)?.length ?? 0) > 2 * furthest + 3;
}

function lacksContent(body: string, remaining: readonly string[]): boolean {
  if (body.length < STUB_LENGTH) return remaining.length > 0;
  const lastToWrite = remaining.map((step) => stepName(step).slug).findLast((slug) => !CLOSING_STEP.test(slug));
  if (lastToWrite === undefined) return false;

  if (OPEN_SLOT.test(body)) return true;
  const { headings } = outlineOf(body);
  const sections = headings.filter(({ level }) => level === 2);
  const numbered = headings.filter(({ level, title }) => level === 3 && /\d/.test(title));
  const stem = (word: string): string => word.slice(0, 8).replace(/(?:ies|y|s)$/, "");
  const written = new Set(
    [...sections, ...numbered].flatMap(({ title }) => wordsOf(title.replaceAll("-", "")).map(stem)),
  );
  return !written.has(stem(wordsOf(lastToWrite).at(-1) ?? ""));
}
