import { posix } from "node:path";
import type { Survey } from "@stepwright/project";
import { openWorkflow } from "../open/open.ts";
import { unlessBroken } from "../open/places.ts";
import { MEMLOG } from "./drafts.ts";
import { placeInDocument } from "./place.ts";
import { examinerFor } from "./standing.ts";

export interface UnfinishedDocument {
  document: string;
  workflow: string;
  /** The step file to go on at, relative to the workflow's folder. Null for a workflow that has none. */
  step: string | null;
}

const STORY_FILE = /^(?:story[-_])?\d{1,3}[-.]\d/;

/** The documents that lack something, and that a workflow of the project's could go on with. */
export async function findUnfinishedDocuments(survey: Survey): Promise<UnfinishedDocument[]> {
  const { files, layout } = survey;
  const folders = [...layout.searchFolders, layout.implementation];
  const documents = await Promise.all(folders.map((folder) => layout.documentsIn(folder)));
  const others = await Promise.all(folders.map((folder) => layout.filesIn(folder)));
  const memlogs = others.flat().filter((path) => path.endsWith(`/${MEMLOG}`));
  const examiner = examinerFor(survey);
  const examine = async (path: string): Promise<UnfinishedDocument | undefined> => {
    const { state, document, workflow, entry } = await examiner.standingOf(path, false);
    if (state !== "open" || !workflow) return undefined;
    if (!entry) return { document, workflow, step: null };
    const opened = await openWorkflow(files, entry);
    const { next } = await placeInDocument(files, opened, document);
    return next ? { document, workflow, step: posix.relative(opened.folder, next) } : undefined;
  };
  const paths = [...new Set([...documents.flat(), ...memlogs])].filter(
    (path) => !STORY_FILE.test(posix.basename(path)),
  );
  const found = (await Promise.all(paths.map((path) => unlessBroken(examine(path))))).filter((item) => !!item);
  // Each file of a run's folder leads to the same document.
  return [...new Map(found.map((item) => [item.document, item])).values()];
}
