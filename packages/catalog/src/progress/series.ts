import { posix } from "node:path";
import { type ProjectFiles, tidyPath } from "@stepwright/files";
import { isInStepFolder, isResumeStep, isStepFile } from "@stepwright/parser";

/** The step files of one mode of a workflow, in the order of their names. They are listed, not read. */
export interface Series {
  first: string;
  steps: string[];
}

/** The parts of `step-v-02b-parity-check.md`, or of as much of that as a mark has. */
export interface StepName {
  stem: string;
  mode: string;
  number: number | undefined;
  letter: string;
  slug: string;
}

export function stepName(pathOrMark: string): StepName {
  const stem = posix.basename(pathOrMark.trim().toLowerCase().replaceAll("\\", "/"), ".md");
  const [, mode = "", digits, letter = "", slug = stem] =
    /^(?:step[-_ ]?)?(?:([a-z])-)?(\d+)([a-z]?)(?:$|[-_:. ]+(.*))/.exec(stem) ?? [];
  const number = digits === undefined ? undefined : Number(digits);
  return { stem, mode, number, letter, slug: number !== undefined && slug === stem ? "" : slug };
}

export async function seriesFrom(files: ProjectFiles, first: string): Promise<Series> {
  const folder = posix.dirname(first);
  const isNamed = (path: string): boolean => isInStepFolder(path) && stepName(first).number === undefined;
  const isNumbered = (path: string): boolean => /\.md$/i.test(path) && stepName(path).number !== undefined;
  const steps = (await files.list(folder))
    .map(({ name }) => tidyPath(folder, name))
    .filter((path) => isStepFile(path) || path === first || isNumbered(path) || isNamed(path))
    .filter((path) => !isResumeStep(path));
  // In natural order `step-02b-x` may come before `step-02-x`.
  const rank = (path: string): number => {
    const { number = Number.MAX_SAFE_INTEGER, letter } = stepName(path);
    return number + (letter.charCodeAt(0) || 0) / 1000;
  };
  return { first, steps: steps.sort((a, b) => rank(a) - rank(b)) };
}

/**
 * The step that a mark stands for: by its name, else by its number, since people and models reword names.
 * A number stands for the first of its lettered alternatives.
 */
function stepOfMark(steps: readonly (StepName & { path: string })[], mark: string): string | undefined {
  const wanted = stepName(mark);
  const named = steps.find(({ stem }) => stem === wanted.stem)?.path;
  if (named || isResumeStep(`${wanted.stem}.md`)) return named;
  if (wanted.number === undefined) return steps.find(({ slug }) => slug === wanted.slug)?.path;
  const numbered = steps.filter(
    ({ mode, number }) =>
      number === wanted.number && (mode === wanted.mode || (wanted.mode === "" && wanted.slug === "")),
  );
  return (numbered.find(({ letter }) => letter === wanted.letter) ?? numbered[0])?.path;
}

/** The steps that some marks stand for, each once, in the order of the list. */
export function stepsOfMarks(series: Series, marks: readonly string[]): string[] {
  const steps = series.steps.map((path) => ({ ...stepName(path), path }));
  return [...new Set(marks.flatMap((mark) => stepOfMark(steps, mark) ?? []))];
}

/** How many of the marks are the very names of steps. */
export function countNamed({ steps }: Series, marks: readonly string[]): number {
  const stems = new Set(steps.map((step) => stepName(step).stem));
  return marks.filter((mark) => stems.has(stepName(mark).stem)).length;
}

/** The mode that the marks come from. The first mode, which creates the document, wins a tie. */
export function seriesOfMarks(modes: readonly Series[], marks: readonly string[]): Series | undefined {
  const [series] = modes.toSorted((a, b) => countNamed(b, marks) - countNamed(a, marks));
  if (!series || series.steps.some((step) => stepName(step).number !== undefined)) return series;
  // Names with no numbers have no order but the one in which they were done.
  return { ...series, steps: [...new Set([...stepsOfMarks(series, marks), ...series.steps])] };
}
