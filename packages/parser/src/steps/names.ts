import { naturalOrder } from "../words.ts";

const NUMBERED = /^step[-_ ]?(?:[a-z]-)?\d[^{}*]*\.md$/i;
const BARE_NUMBER = /^\d{1,2}[a-z]?[-_ .][^{}*]*\.md$/i;
const STEP_FOLDER = /^(?:[a-z]+-)?steps(?:-[a-z]+)?$/i;
const RESUME =
  /^(?:step[-_]?(?:[a-z]-)?\d+[a-z]-(?:continue|continuation|resume)|step-(?:continue|resume)|continue)\.md$/i;
const SUPPORT = /template|checklist|readme|example|guide|rules|[{}]/i;
/** `step-oneshot.md` is a step, while `step-template.md` and `step-file-rules.md` are about steps. */
const NAMED = /^step-(?![\w-]*(?:template|rules|patterns|examples)\.md$|file\b)[\w-]+\.md$/i;

/** The last part of a path. */
export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Is this the path of a step file, such as `steps/step-02-vision.md`? */
export function isStepFile(path: string): boolean {
  const name = fileNameOf(path);
  return NUMBERED.test(name) || NAMED.test(name) || (BARE_NUMBER.test(name) && isInStepFolder(path));
}

/** Is this a Markdown file in a folder such as `steps/` or `steps-c/`? */
export function isInStepFolder(path: string): boolean {
  return /\.md$/i.test(path) && isStepFolder(path.split("/").at(-2) ?? "");
}

/** Is this the name of such a folder? */
export function isStepFolder(name: string): boolean {
  return STEP_FOLDER.test(name);
}

/** Whether `steps-e/` and `steps-v/` edit and validate. Among other letters they are just two activities. */
export function areModeFolders(names: readonly string[]): boolean {
  return names.every((name) => /^steps-[cev]$/.test(name));
}

/** Where steps are named `01-intro.md` or `intro.md`: is this the path of another like `from`, and beside it? */
export function isNamedAlike(target: string, from: string): boolean {
  const [name, own] = [fileNameOf(target), fileNameOf(from)];
  if (!/\.md$/i.test(name) || !own || name === own || /^step[-_ \d]/i.test(own)) return false;
  const folder = target.split("/").at(-2) ?? ".";
  if (folder !== "." && folder !== from.split("/").at(-2)) return false;
  return isUnnumbered(from) ? !SUPPORT.test(name) : BARE_NUMBER.test(name);
}

/** A name such as `intro.md` tells neither that it is a step's nor where it stands in the order. */
export function isUnnumbered(path: string): boolean {
  return !isStepFile(path) && !BARE_NUMBER.test(fileNameOf(path));
}

/** A name with no number, outside a folder of steps. Only the workflow can say whether it is a step or a reference. */
export function isLoose(path: string): boolean {
  return !/\d/.test(fileNameOf(path)) && !isInStepFolder(path);
}

/** Whether a step has a higher number than another of its mode. `02b` is not higher than `02a`. */
export function isNumberedAfter(target: string, from: string): boolean {
  const numberOf = (path: string): number => Number(/\d+/.exec(fileNameOf(path))?.[0]);
  return !stepIdOf(target, from).includes("/") && numberOf(target) > numberOf(from);
}

/** Is this a step that only finds the place in a half-finished document, such as `step-01b-continue.md`? */
export function isResumeStep(path: string): boolean {
  return RESUME.test(fileNameOf(path));
}

/** One spelling for all the ways in which `from` may write a step's path. Modes may reuse a name. */
export function stepIdOf(target: string, from: string): string {
  const mode = target.split("/").at(-2) ?? "";
  const isElsewhere = /^steps-\w+$/.test(mode) && mode !== from.split("/").at(-2);
  return isElsewhere ? `${mode}/${fileNameOf(target)}` : fileNameOf(target);
}

/** Whether a link leads to a later step, going by the names. */
export function leadsForward(target: string, from: string): boolean {
  const sortable = (path: string): string => fileNameOf(path).replaceAll("-", " ");
  const hasNoPlace = from !== "" && (isUnnumbered(from) || (isLoose(from) && isLoose(target)));
  return hasNoPlace || naturalOrder(sortable(target), sortable(from)) > 0;
}
