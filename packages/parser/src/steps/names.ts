import { naturalOrder } from "../words.ts";

const NUMBERED = /^step[-_]?(?:[a-z]-)?\d[\w.-]*\.md$/i;
/** `step-oneshot.md` is a step, while `step-template.md` and `step-file-rules.md` are about steps. */
const NAMED = /^step-(?![\w-]*(?:template|rules|patterns|examples)\.md$|file\b)[\w-]+\.md$/i;

/** The last part of a path. */
export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Is this the path of a step file, such as `steps/step-02-vision.md`? */
export function isStepFile(path: string): boolean {
  const name = fileNameOf(path);
  return NUMBERED.test(name) || NAMED.test(name);
}

/** Is this a step that only finds the place in a half-finished document, such as `step-01b-continue.md`? */
export function isResumeStep(path: string): boolean {
  return /^step[-_]?(?:[a-z]-)?\d+[a-z]-(?:continue|continuation|resume)\.md$/i.test(fileNameOf(path));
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
  return naturalOrder(sortable(target), sortable(from)) > 0;
}
