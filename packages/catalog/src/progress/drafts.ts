import { posix } from "node:path";
import { isWithin, stemOf, tidyPath } from "@stepwright/files";
import { fillVariables, isMapping, scalarsOf, splitLines } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { ASIDE, CLOSING_EVENT, COMPLETE, MARKS_THE_END, RESUMES } from "../cues/progress.ts";
import { readCustomization } from "../open/customization.ts";
import { type Candidate, unlessBroken } from "../open/places.ts";
import { endOfFrontmatter } from "./record.ts";

export const MEMLOG = ".memlog.md";

/** The work of a skill that has no steps: a folder of its own, with its documents and a log of what was decided. */
export interface Draft {
  /** The document that is not finished, or the memlog while there is none. */
  document: string;
  workflow: string;
  folder: string;
  memlog: string | undefined;
  isFinished: boolean;
}

/** A skeleton has its title and headings, and no more. */
const SKELETON_LENGTH = 1200;

/** Tells what a folder holds, if it is such a skill's. Where each skill keeps its runs is read once, when first needed. */
export function draftFinder(
  survey: Survey,
  catalog: () => Promise<Candidate[]>,
): (folder: string) => Promise<Draft | undefined> {
  const { files } = survey;
  let homes: Promise<{ skill: Candidate; home: string }[]> | undefined;

  return async (folder) => {
    const names = (await files.list(folder)).filter(({ kind, name }) => kind === "file" && /\.md$/i.test(name));
    const memlog = names.some(({ name }) => name === MEMLOG) ? tidyPath(folder, MEMLOG) : undefined;
    homes ??= catalog().then((skills) => homesOf(survey, skills));
    // A run's folder has folders of its own, and only a memlog tells those from one that is nested.
    const holds = (home: string): boolean => (memlog ? isWithin(home, folder) : home === posix.dirname(folder));
    const owners = (await homes).filter(({ home }) => home !== folder && holds(home));
    const [nearest] = owners.sort((a, b) => b.home.length - a.home.length);
    const skill = nearest?.skill ?? (memlog && (await catalog()).find(({ name }) => isNamedFor(name, folder)));
    if (!skill || !RESUMES.test((await files.peek(skill.entry)) ?? "")) return undefined;
    const instructions = await instructionsOf(survey, skill);

    const own = names.filter(({ name }) => !name.startsWith(".") && !ASIDE.test(stemOf(name)));
    const documents = await Promise.all(
      own.map(async ({ name }) => {
        const text = (await files.peek(tidyPath(folder, name))) ?? "";
        return { path: tidyPath(folder, name), text, status: statusOf(text) };
      }),
    );
    const named = documents.filter(({ path }) => instructions.includes(posix.basename(path)));
    const rated = (named.length > 0 ? named : documents).filter(({ status }) => status !== undefined);
    const open = rated.find(({ status = "" }) => !COMPLETE.test(status));
    const document = (open ?? rated[0] ?? named[0])?.path ?? memlog;
    if (!document || (!memlog && rated.length === 0)) return undefined;

    const log = (memlog && (await files.peek(memlog))) ?? "";
    const isClosed =
      COMPLETE.test(statusOf(log) ?? "") ||
      splitLines(log.trim())
        .slice(-3)
        .some((line) => CLOSING_EVENT.test(line));
    // A skill that never changes its documents' status leaves only their text to go by.
    const isWritten = named.some(({ text }) => text.length > SKELETON_LENGTH || statusOf(text) === undefined);
    const byStatus = MARKS_THE_END.test(instructions);
    const isFinished = rated.length > 0 && (byStatus || !open) ? !open : isClosed || (!byStatus && isWritten);
    return { document, workflow: skill.name, folder, memlog, isFinished };
  };
}

/** A memlog's head is not always YAML, so the line is read by itself. */
function statusOf(text: string): string | undefined {
  const [, status] = /^status: *["']?([^"'#\r\n]+)/im.exec(text.slice(0, endOfFrontmatter(text))) ?? [];
  return status?.trim();
}

async function homesOf(survey: Survey, skills: readonly Candidate[]): Promise<{ skill: Candidate; home: string }[]> {
  const { files, config, layout } = survey;
  const folders = { output_folder: layout.output, planning_artifacts: layout.planning };
  const homes = skills.map(async (skill) => {
    const { workflow } = (await unlessBroken(readCustomization(files, posix.dirname(skill.entry)))) ?? {};
    const settings = Object.entries(isMapping(workflow) ? scalarsOf(workflow) : {});
    return settings
      .filter(([name, value]) => /output_(?:path|dir)$/.test(name) && value !== "")
      .map(([, value]) => ({ skill, home: files.localPath(fillVariables(value, { ...config.values, ...folders })) }))
      .filter(({ home }) => !layout.searchFolders.includes(home));
  });
  return (await Promise.all(homes)).flat();
}

/** `prd-shop-2026-03-01` is named for `prd`, wherever someone has moved it. */
function isNamedFor(skill: string, folder: string): boolean {
  return posix.basename(folder).split("-")[0] === skill.split("-").at(-1) && /^(?:product-)?[a-z]+$/.test(skill);
}

async function instructionsOf({ files }: Survey, { entry }: Candidate): Promise<string> {
  const folder = tidyPath(posix.dirname(entry), "references");
  const more = (await files.list(folder)).filter(({ name }) => name.endsWith(".md"));
  const paths = [entry, ...more.map(({ name }) => tidyPath(folder, name))];
  return (await Promise.all(paths.map((path) => files.peek(path)))).join("\n");
}
