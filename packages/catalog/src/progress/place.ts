import { posix } from "node:path";
import { findLinked, type ProjectFiles } from "@stepwright/files";
import {
  type CompiledStep,
  compileStepFile,
  fillVariables,
  InputError,
  isResumeStep,
  type Link,
  namesOf,
  type ProgressForm,
  parseFrontmatter,
  progressFormOf,
  type Variables,
  type Workflow,
} from "@stepwright/parser";
import { recordIn } from "./record.ts";
import { type Series, seriesFrom, seriesOfMarks, stepName, stepsOfMarks } from "./series.ts";

/** Where a document stands in its workflow. Paths are the project's. */
export interface DocumentPlace {
  done: string[];
  /** The step file to go on at. There is none when the document is finished, or the workflow has no step files. */
  next: string | undefined;
  progress: ProgressForm;
  inputDocuments: string[];
}

/** Finds the place from the frontmatter alone, by the steps' own links. No step beyond the last one done is read. */
export async function placeInDocument(
  files: ProjectFiles,
  workflow: Workflow,
  document: string,
): Promise<DocumentPlace> {
  const text = await files.read(document);
  if (text === undefined) {
    throw new InputError("no-such-file", "There is no such document; check the path.", { file: document });
  }
  const { data } = parseFrontmatter(text, document);
  const { key, marks, lastStep, complete } = recordIn(data);
  const series = seriesOfMarks(await modesOf(files, workflow), marks);
  const listed = series ? stepsOfMarks(series, marks) : [];
  const done =
    series && lastStep && marks.length > 0 && listed.length === 0 ? stepsOfMarks(series, [lastStep]) : listed;
  if (series) await settleTwins(files, workflow, series, done, marks);
  const next = series && !complete ? await nextStep(files, workflow, series, done, marks) : undefined;

  const mark = marks.at(-1);
  const declared = workflow.progress ?? { key, form: "stem" };
  return {
    done,
    next,
    progress: mark ? { key, form: progressFormOf(mark) } : declared,
    inputDocuments: namesOf(data.inputDocuments),
  };
}

async function modesOf(files: ProjectFiles, workflow: Workflow): Promise<Series[]> {
  const entered = workflow.programs.flatMap(({ file, instructions }) =>
    instructions.flatMap((at) => (at.op === "enter" && !isResumeStep(at.target) ? { link: at, file } : [])),
  );
  return Promise.all(
    entered.map(async ({ link, file }) => {
      const first = await linked(files, workflow, link, file);
      if (!first) throw missingStep(link, file);
      return seriesFrom(files, first);
    }),
  );
}

function linked(
  files: ProjectFiles,
  { folder, variables }: Workflow,
  { target }: Link,
  file: string,
  own: Variables = {},
): Promise<string | undefined> {
  return findLinked(files, fillVariables(fillVariables(target, { ...own, ...variables }), variables), { file, folder });
}

function missingStep({ target, line }: Link, file: string): InputError {
  const message = `The next step, "${target}", does not exist; create it, or correct the link.`;
  return new InputError("missing-step", message, { file, line });
}

/** Two steps may have the same number. A mark that is no name means the one that the step before it leads to. */
async function settleTwins(
  files: ProjectFiles,
  workflow: Workflow,
  series: Series,
  done: string[],
  marks: readonly string[],
): Promise<void> {
  for (const [index, step] of done.entries()) {
    const { number, letter, stem } = stepName(step);
    const twins = series.steps.filter(
      (other) => stepName(other).number === number && stepName(other).letter === letter,
    );
    const before = done[index - 1];
    if (!before || twins.length < 2 || marks.some((mark) => stepName(mark).stem === stem)) continue;
    done[index] = (await waysOn(files, workflow, series, before)).find((way) => twins.includes(way)) ?? step;
  }
}

/** Lists skip and repeat steps, so the search starts from the furthest one, and goes on through any that are done. */
async function nextStep(
  files: ProjectFiles,
  workflow: Workflow,
  series: Series,
  done: string[],
  marks: readonly string[],
): Promise<string | undefined> {
  const recorded = new Set(marks.map((mark) => stepName(mark).stem));
  const isDone = (step: string): boolean => done.includes(step) || recorded.has(stepName(step).stem);
  const visited = new Set<string>();
  let current = series.steps.findLast((step) => done.includes(step));
  if (!current) return series.first;

  while (current) {
    visited.add(current);
    // A step in another folder is not in the series, and is known only by its link.
    if (!done.includes(current)) done.push(current);
    const ways = await waysOn(files, workflow, series, current);
    const open = ways.find((step) => !isDone(step));
    if (open) return open;
    current = ways.find((step) => !visited.has(step));
  }
  return undefined;
}

/** The steps that can follow one, the likeliest first. Ways back, and into another mode, lead no further. */
async function waysOn(files: ProjectFiles, workflow: Workflow, series: Series, file: string): Promise<string[]> {
  const step = compileStepFile((await files.read(file)) ?? "", file);
  const links = step.links.filter(({ target }) => !isResumeStep(target) && !leavesMode(target, file));
  const ways = await Promise.all(
    links.map(async (link) => ({ link, path: await linked(files, workflow, link, file, step.variables) })),
  );
  const here = stepName(file);
  const distance = ({ target }: Link): number => {
    if (isDeclared(step, "nextStepFile", target)) return 0;
    if (isDeclared(step, "altStepFile", target)) return series.steps.length;
    const { number, letter } = stepName(target);
    if (number === undefined || here.number === undefined) return series.steps.length;
    // A lettered step that can be passed by is a detour.
    return number - here.number || (letter > here.letter ? 1.5 : -1);
  };
  // A workflow's only way on may run against its numbers; from its highest step, it is a way back.
  const isOnlyWay = ways.length === 1 && series.steps.at(-1) !== file;
  const onward = ways
    .filter(({ link, path }) => path !== file && (isOnlyWay || distance(link) >= 0))
    .sort((a, b) => distance(a.link) - distance(b.link) || Number(!a.path) - Number(!b.path));
  const [likeliest] = onward;
  if (likeliest && !likeliest.path) throw missingStep(likeliest.link, file);
  return onward.flatMap(({ path }) => path ?? []);
}

function isDeclared({ variables }: CompiledStep, key: string, target: string): boolean {
  return posix.basename(variables[key] ?? "") === posix.basename(target);
}

/** An edit that ends by offering validation is finished all the same. */
function leavesMode(target: string, from: string): boolean {
  const modeOf = (path: string): string | undefined => /(?:^|\/)steps-([a-z])\/[^/]*$/.exec(path)?.[1];
  const [there, here] = [modeOf(target), modeOf(from)];
  return there !== undefined && here !== undefined && there !== here;
}
