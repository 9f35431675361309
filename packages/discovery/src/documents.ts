import { posix } from "node:path";
import { isWithin, tidyPath } from "@stepwright/files";
import { InputError } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { inReadingOrder, oneForm } from "./inputs/forms.ts";
import { isImplementation, nameWords, withoutLookAlikes } from "./inputs/look-alikes.ts";

/** A kind of planning document, known by a word in its file or folder name. */
export interface DocumentKind {
  name: string;
  word: RegExp;
  /** What its path must match too, where the word alone would find other documents. */
  path?: RegExp;
}

export interface FoundDocument {
  name: string;
  files: string[];
  warnings: string[];
}

/**
 * Finds a document in any of its forms: one file, shards in a folder, or a dated folder further down.
 * `--set <name>_file=…` names a file or folder outright.
 */
export async function findDocument(survey: Survey, kind: DocumentKind): Promise<FoundDocument> {
  const chosen = await chosenDocument(survey, kind.name);
  if (chosen) return { name: kind.name, files: chosen, warnings: [] };

  const { searchFolders, planning, documentsIn } = survey.layout;
  const above = isWithin(".", planning) ? [posix.dirname(planning), "."] : ["."];
  for (const folder of new Set([...searchFolders, ...above])) {
    const candidates = searchFolders.includes(folder) ? await documentsIn(folder) : await documentsAt(survey, folder);
    const wordsIn = (file: string): string[] =>
      nameWords(posix.relative(folder, file)).filter((word) => kind.word.test(word));
    const named = candidates.filter(
      (file) => !isImplementation(survey, file) && wordsIn(file).length > 0 && kind.path?.test(file) !== false,
    );
    const matches = await withoutLookAlikes(survey, folder, named, [...new Set(named.flatMap(wordsIn))]);
    if (matches.length > 0) return { name: kind.name, ...(await oneForm(survey.files, matches, "sharded")) };
  }
  return { name: kind.name, files: [], warnings: [] };
}

/** A folder above the documents may hold a whole repository, so only its own files count. */
async function documentsAt({ files }: Survey, folder: string): Promise<string[]> {
  const entries = (await files.list(folder)).filter(({ name, kind }) => kind === "file" && /\.md$/i.test(name));
  return entries.map(({ name }) => tidyPath(folder, name));
}

/** The files that the person gave for an input, if they did. */
export async function chosenDocument({ files, config, layout }: Survey, name: string): Promise<string[] | undefined> {
  const chosen = config.values[`${name}_file`];
  if (!chosen) return undefined;
  const path = files.localPath(chosen);
  const kind = await files.kind(path);
  if (!kind) throw new InputError("no-such-file", `There is no such file; correct ${name}_file.`, { file: path });
  return kind === "file" ? [path] : inReadingOrder(await layout.documentsIn(path));
}

/** The rules that a team has written down for whoever codes, if it has. */
export async function findProjectContext({ files, layout }: Survey): Promise<string | undefined> {
  const isContext = (file: string): boolean => /^project[-_]context\.md$/i.test(posix.basename(file));
  for (const folder of layout.searchFolders) {
    const found = (await layout.documentsIn(folder)).find(isContext);
    if (found) return found;
  }
  return (await files.list(".")).map((entry) => entry.name).find(isContext);
}
