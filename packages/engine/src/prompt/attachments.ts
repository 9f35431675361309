import { findLinked, isWithin, type ProjectFiles } from "@stepwright/files";
import { isStepFile } from "@stepwright/parser";
import { programOf } from "../machine/frame.ts";
import type { Frame } from "../machine/run-data.ts";
import { bullets, fenced, paragraphs } from "./blocks.ts";
import { quotable } from "./quote.ts";

const ATTACHED_CHARACTERS = 40_000;
const MOST_MENTIONS = 60;

/** The workflow's own data files, checklists and templates that a task names. Never another step. */
export async function attachmentsFor(files: ProjectFiles, frame: Frame, task: string): Promise<string> {
  const { entry, folder, programs } = frame.workflow;
  const from = { file: programOf(frame).file, folder };
  const words = task.split(/[\s`'"()[\]<>,;*|]+/).map((word) => word.replace(/^(?:file:)?|[.:]{1,3}$/g, ""));
  const mentions = [...new Set(words.filter((word) => /\w\.(?:md|csv|json|ya?ml|txt)$/i.test(word)))].slice(
    0,
    MOST_MENTIONS,
  );
  const found = await Promise.all(mentions.map((mention) => findLinked(files, mention, from)));
  const seen = [entry, from.file, ...programs.map(({ file }) => file)];
  const isAttachment = (file: string | undefined): file is string =>
    file !== undefined && folder !== "." && isWithin(folder, file) && !seen.includes(file) && !isInstructions(file);

  const attached: string[] = [];
  const leftOut: string[] = [];
  let room = ATTACHED_CHARACTERS;
  for (const file of new Set(found.filter(isAttachment))) {
    const text = await quotable(files, frame.workflow, file);
    if (text === undefined) continue;
    if (text.length > room) leftOut.push(file);
    else attached.push(`${file}:\n\n${fenced(text)}`);
    if (text.length <= room) room -= text.length;
  }
  return paragraphs(
    ...attached,
    leftOut.length > 0 && `Too long to include; read them when you need them:\n${bullets(leftOut)}`,
  );
}

function isInstructions(file: string): boolean {
  return (
    isStepFile(file) ||
    /(?:^|\/)(?:SKILL|workflow[^/]*)\.\w+$/.test(file) ||
    /(?:^|\/)[\w-]*steps[\w-]*\/[^/]+\.md$/.test(file)
  );
}
