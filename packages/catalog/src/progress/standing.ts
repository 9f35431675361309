import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { compileStepFile, progressFormOf } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { CLOSING_STEP, LAST_STEP } from "../cues/progress.ts";
import { hasGaps, isStub, lacksContent, looksFinished, saysItIsOver } from "./content.ts";
import { draftFinder, MEMLOG } from "./drafts.ts";
import type { Signs } from "./likeness.ts";
import { type Origins, originFinder, signsOf } from "./origin.ts";
import { endOfFrontmatter, type ProgressRecord, recordIn } from "./record.ts";
import { type Series, stepName, stepsOfMarks } from "./series.ts";

/** How far a document has come, and whose it is. */
export interface Standing {
  /**
   * `finished`: it says so. `written`: its list stops short, but it has what the other steps would write. `open`: it
   * lacks something. `unclear`: it gives no sign.
   */
  state: "finished" | "written" | "open" | "unclear";
  /** The document to go on with, which in a run's folder may not be the one that was asked about. */
  document: string;
  workflow?: string;
  /** The workflow's entry, where it has step files. */
  entry?: string;
  /** The folder and the memlog of the run that it belongs to, where its workflow keeps such. */
  folder?: string;
  memlog?: string;
  /** The first step that a `written` document does not list. */
  next?: string;
  /** With no workflow, those that it might be. */
  likely?: string[];
}

export interface Examiner {
  /** With `thorough`, the workflow is looked for even where the document is not open. */
  standingOf(document: string, thorough: boolean): Promise<Standing>;
}

/** Reads the project's workflows once, however many documents it is asked about. */
export function examinerFor(survey: Survey): Examiner {
  const { files } = survey;
  const origins = originFinder(files);
  const draftIn = draftFinder(survey, origins.catalog);
  return {
    async standingOf(document, thorough) {
      const text = (await files.read(document)) ?? "";
      const signs = signsOf(document, text);
      const record = recordIn(signs.frontmatter);
      const folder = posix.dirname(document);
      const mayBeDraft =
        !record.hasProgress &&
        (thorough || (record.hasStatus && !record.complete) || posix.basename(document) === MEMLOG) &&
        !survey.layout.searchFolders.includes(folder);
      const draft = mayBeDraft ? await draftIn(folder) : undefined;
      if (!draft) return byRecord(files, origins, { text, signs, record }, thorough);
      const { isFinished, ...rest } = draft;
      return { ...rest, state: isFinished ? "finished" : "open" };
    },
  };
}

/**
 * A list that stops short proves little: people skip closing steps, and models forget to keep it. So unless it was kept
 * as the engine keeps it, or the document says that it is under way, content must be lacking.
 */
async function byRecord(
  files: ProjectFiles,
  origins: Origins,
  { text, signs, record }: { text: string; signs: Signs; record: ProgressRecord },
  thorough: boolean,
): Promise<Standing> {
  const { document } = signs;
  const { marks, hasProgress, isUnderWay } = record;
  if (!thorough && (!hasProgress || record.complete)) return { document, state: "unclear" };
  const body = text.slice(endOfFrontmatter(text));
  const isKept = isKeptUp(record);
  const isWritten = hasProgress && !isKept && !isUnderWay && !record.hasStage && looksFinished(body, marks);
  if (!thorough && isWritten) return { document, state: "unclear" };
  const isOver = record.complete || (!isKept && !isUnderWay && saysItIsOver(body));
  if (!thorough && isOver) return { document, state: "unclear" };

  const { origin, likely } = await origins.of(signs, thorough || isKept || isUnderWay || isStub(body));
  const found = { document, workflow: origin?.name, entry: origin?.series && origin.entry, likely };
  if (isOver || (isWritten && marks.some((mark) => LAST_STEP.test(stepName(mark).slug))))
    return { ...found, state: "finished" };
  if (!origin?.series) {
    // With no steps to compare, only the name of the last one done can tell how far it has come.
    const { slug } = stepName(marks.at(-1) ?? "");
    const stopsShort = record.hasStage || (slug !== "" && !CLOSING_STEP.test(slug));
    const isOpen = hasProgress && (isUnderWay || hasGaps(body) || stopsShort);
    if (isOpen && !isWritten) return { ...found, state: "open" };
    return { ...found, state: hasProgress && !hasGaps(body) ? "written" : "unclear" };
  }

  const { furthest, remaining, isWhole } = stepsLeft(origin.series, marks);
  if (!hasProgress) return { ...found, state: hasGaps(body) ? "unclear" : "written" };
  if (remaining.length === 0 && (!isKept || isWhole)) return { ...found, state: "unclear" };
  const isOurs = isKept && (await isInOwnForm(files, furthest, record));
  if (isOurs || isUnderWay || (!isWritten && lacksContent(body, remaining))) return { ...found, state: "open" };
  return { ...found, state: "written", next: remaining[0] };
}

function stepsLeft(
  series: Series,
  marks: readonly string[],
): { furthest: string | undefined; remaining: string[]; isWhole: boolean } {
  const { steps } = series;
  const done = stepsOfMarks(series, marks);
  const at = steps.findLastIndex((step) => done.includes(step));
  return { furthest: steps[at], remaining: steps.slice(at + 1), isWhole: done.length === steps.length };
}

/** The engine sets `lastStep` with every step that it lists. */
function isKeptUp({ marks, lastStep }: ProgressRecord): boolean {
  const mark = marks.at(-1);
  if (!mark || !lastStep) return false;
  const isNumber = progressFormOf(lastStep) === "number";
  return mark === lastStep || (isNumber && stepName(mark).number === stepName(lastStep).number);
}

/** Numbers where the workflow writes names come from another release, whose steps were other ones. */
async function isInOwnForm(files: ProjectFiles, step: string | undefined, record: ProgressRecord): Promise<boolean> {
  if (!step || progressFormOf(record.marks.at(-1) ?? "") !== "number") return true;
  const { progress } = compileStepFile((await files.read(step)) ?? "", step);
  return (progress?.form ?? "number") === "number";
}
