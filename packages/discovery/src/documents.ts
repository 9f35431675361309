import { posix } from "node:path";
import { isWithin, stemOf } from "@stepwright/files";
import { InputError, wordsOf } from "@stepwright/parser";
import type { Survey } from "./survey.ts";

/** A kind of planning document, known by a word in its file or folder name. */
export interface DocumentKind {
  name: string;
  word: RegExp;
}

export interface FoundDocument {
  name: string;
  files: string[];
  warnings: string[];
}

/** Words that mark a file as being about a document, or as a copy that has been set aside. */
const NOT_THE_DOCUMENT =
  /^(?:validation|report|review|readiness|retro|retrospective|checklist|reconcile|reconciliation|changelog|old|backup|bak|copy|archived?|deprecated|superseded|epics?)$/;

/**
 * Finds a document in any of its forms: one file, shards in a folder, or a dated folder further down.
 * `--set <name>_file=…` names a file or folder outright.
 */
export async function findDocument(survey: Survey, kind: DocumentKind): Promise<FoundDocument> {
  const chosen = await chosenDocument(survey, kind.name);
  if (chosen) return { name: kind.name, files: chosen, warnings: [] };

  for (const folder of survey.layout.searchFolders) {
    const candidates = (await survey.layout.documentsIn(folder)).filter((file) => !isImplementation(survey, file));
    const matches = await matchesIn(survey, folder, candidates, kind);
    if (matches.length > 0) return { name: kind.name, ...preferShards(matches) };
  }
  return { name: kind.name, files: [], warnings: [] };
}

/** The files that the person gave for an input, if they did. */
export async function chosenDocument({ files, config, layout }: Survey, name: string): Promise<string[] | undefined> {
  const chosen = config.values[`${name}_file`];
  if (!chosen) return undefined;
  const path = files.localPath(chosen);
  const kind = await files.kind(path);
  if (!kind) throw new InputError("no-such-file", `There is no such file; correct ${name}_file.`, { file: path });
  return kind === "file" ? [path] : layout.documentsIn(path);
}

/** A story about the architecture is not the architecture. */
function isImplementation({ layout }: Survey, file: string): boolean {
  if (/(?:^|\/)(?:stories\/|story[-_]\d)/i.test(file)) return true;
  if (isWithin(layout.implementation, layout.planning)) return /^\d+[-.]\d/.test(posix.basename(file));
  return isWithin(layout.implementation, file);
}

async function matchesIn(survey: Survey, folder: string, files: string[], kind: DocumentKind): Promise<string[]> {
  const matches: string[] = [];
  for (const file of files) {
    const parts = posix.relative(folder, file).split("/").map(wordsOf);
    const at = parts.findIndex((words) => words.some((word) => kind.word.test(word)));
    if (at < 0) continue;
    // The project's own name may hold any word: "code-review-bot".
    const own = wordsOf(survey.config.values.project_name ?? "");
    const marked = parts.map((words) => words.some((word) => NOT_THE_DOCUMENT.test(word) && !own.includes(word)));
    const isShard = at < parts.length - 1;
    if (marked.slice(0, -1).includes(true)) continue;
    if (!marked.at(-1) || (isShard && (await isInIndex(survey, file)))) matches.push(file);
  }
  return matches;
}

/** A shard may well be called "validation-results"; its index vouches for it. */
async function isInIndex({ files, layout }: Survey, shard: string): Promise<boolean> {
  const index = (await layout.documentsIn(posix.dirname(shard))).find(isIndex);
  return index !== undefined && ((await files.read(index))?.includes(posix.basename(shard)) ?? false);
}

function isIndex(file: string): boolean {
  return /^_?index$/i.test(stemOf(file));
}

/** Splitting a document often leaves the whole one behind. Only one form loads, with each index before its parts. */
function preferShards(matches: readonly string[]): Omit<FoundDocument, "name"> {
  const folders = matches.map((file) => posix.dirname(file));
  const shardFolderOf = (file: string): string | undefined =>
    folders.find((folder) => `${folder}.md`.toLowerCase() === file.toLowerCase());
  const passedOver = matches.filter(shardFolderOf);
  const position = (file: string): number => folders.indexOf(posix.dirname(file)) - (isIndex(file) ? 0.5 : 0);
  return {
    files: matches.filter((file) => !passedOver.includes(file)).sort((a, b) => position(a) - position(b)),
    warnings: passedOver.map((file) => `${file} was passed over for the parts in ${shardFolderOf(file)}/.`),
  };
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
