import { findLinked, isWithin, type ProjectFiles, stemOf } from "@stepwright/files";
import { isStepFile, rendered, wordsOf } from "@stepwright/parser";
import { homeFrame, programOf, topFrame } from "../machine/frame.ts";
import type { Frame, RunData } from "../machine/run-data.ts";
import { bullets, fenced, paragraphs } from "./blocks.ts";
import { quotable } from "./quote.ts";

const ATTACHED_CHARACTERS = 40_000;
const MOST_MENTIONS = 60;
/** Asking for a file this short would cost more than sending it. */
const SHORT = 1_500;
const ON_REQUEST =
  "These are left out until they are needed. Read one before you do the part of the task that names it. If you cannot read files, answer with only `attach`, a list of such paths, and you get the task again with them.";

/** The workflow's own data files, checklists and templates that a task names. Never another step. */
export async function attachmentsFor(files: ProjectFiles, run: RunData, task: string): Promise<string> {
  const frame = topFrame(run);
  const words = task.split(/[\s`'"()[\]<>,;*|]+/).map((word) => word.replace(/^(?:file:)?|[.:]{1,3}$/g, ""));
  const mentions = [...new Set(words.filter((word) => /\w\.(?:md|csv|json|ya?ml|txt)$/i.test(word)))];
  // A step names what that step needs. A skill in prose is one long talk, which names what any of its turns may need.
  const isLongTalk = !homeFrame(run).position && !frame.yolo && !frame.workflow.automatic;
  const given = wordsOf(run.options.args.join(" "));
  const isNeededNow = (file: string, text: string): boolean =>
    !isLongTalk || text.length <= SHORT || /template/i.test(file) || given.includes(stemOf(file));

  const attached: string[] = [];
  const leftOut: string[] = [];
  let room = ATTACHED_CHARACTERS;
  for (const [file, text] of await ownFiles(files, frame, mentions)) {
    if (text.length <= room && isNeededNow(file, text)) {
      attached.push(`${file}:\n\n${fenced(text)}`);
      room -= text.length;
    } else leftOut.push(file);
  }
  return paragraphs(...attached, leftOut.length > 0 && `${ON_REQUEST}\n${bullets(leftOut)}`);
}

/** The files that an executor has asked for with `attach`. */
export async function attachmentsAskedFor(
  files: ProjectFiles,
  frame: Frame,
  paths: readonly string[],
): Promise<string> {
  const found = await ownFiles(files, frame, paths);
  return paragraphs(
    ...Array.from(found, ([file, text]) => `**Attached as you asked:** ${file}\n\n${fenced(text)}`),
    found.size < paths.length &&
      `Of ${paths.join(", ")}, only the workflow's own reference files can be attached. Go on without the others.`,
  );
}

async function ownFiles(files: ProjectFiles, frame: Frame, links: readonly string[]): Promise<Map<string, string>> {
  const { entry, folder, programs, stages = [] } = frame.workflow;
  const from = { file: programOf(frame).file, folder };
  const found = await Promise.all(links.slice(0, MOST_MENTIONS).map((link) => findLinked(files, link, from)));
  // Steps that lie among references have no name to know them by. Prose has to read its own.
  const ahead = programOf(frame).instructions.filter((each) => each.op === "enter");
  const steps = await Promise.all(ahead.map(({ target }) => findLinked(files, target, from)));
  const seen = [entry, from.file, ...programs.map(({ file }) => file), ...steps, ...(frame.position ? stages : [])];
  const texts = new Map<string, string>();
  for (const file of new Set(found)) {
    if (!file || folder === "." || !isWithin(folder, file) || seen.includes(file) || isInstructions(file)) continue;
    const text = await quotable(files, frame.workflow, file);
    if (text !== undefined) texts.set(file, file.endsWith(".md") ? rendered(text, frame.workflow.variables) : text);
  }
  return texts;
}

function isInstructions(file: string): boolean {
  return (
    isStepFile(file) ||
    /(?:^|\/)(?:SKILL|workflow[^/]*)\.\w+$/.test(file) ||
    /(?:^|\/)[\w-]*steps[\w-]*\/[^/]+\.md$/.test(file)
  );
}
