import { posix } from "node:path";
import { isWithin, stemOf } from "@stepwright/files";
import { wordsOf } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";

const SET_ASIDE = /^(?:old|backups?|bak|archives?|archived|deprecated|obsolete|superseded)$/;
/** Words that mark a file as being about a document, or as a document of another kind. */
const ABOUT =
  /^(?:validation|reports?|reviews?|readiness|retros?|retrospectives?|checklist|reconcile|reconciliation|changelog|proposal|traceability|research|brainstorming|epics?)$/;
/** Inputs that are reports themselves, and may be named after any subject. */
const FREELY_NAMED = /^(?:research|brainstorm|report|review|retro|validation|readiness)/;

/** Whether a file is the table of contents of a folder of parts. */
export function isIndex(file: string): boolean {
  return /^_?index$/i.test(stemOf(file));
}

/** The words of a file or folder name, `ShopPRD` included. */
export function nameWords(name: string): string[] {
  return wordsOf(name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "));
}

/** Whether a name says that what it holds is no longer in use. */
export function isSetAside(name: string): boolean {
  return nameWords(name).some((word) => SET_ASIDE.test(word)) || /[ _-]copy(?: \d+)?(?:\.md)?$/i.test(name);
}

/** A story about the architecture is not the architecture. */
export function isImplementation({ layout }: Survey, file: string): boolean {
  if (/(?:^|\/)(?:stories\/|story[-_]\d)/i.test(file)) return true;
  // Some teams keep the tracker among their planning documents.
  if (layout.searchFolders.some((folder) => isWithin(layout.implementation, folder)))
    return /^\d+[-.]\d+[a-z]?-/.test(posix.basename(file));
  return isWithin(layout.implementation, file);
}

/**
 * Keeps the files that are the document, and drops reports about it and copies that were set aside.
 * Only the path below `folder` is judged, and the words that were `asked` for never count against a file.
 */
export async function withoutLookAlikes(
  survey: Survey,
  folder: string,
  files: readonly string[],
  asked: readonly string[],
): Promise<string[]> {
  const isAsked = (word: string): boolean => asked.some((wanted) => word.startsWith(wanted));
  const isFree = asked.some((word) => FREELY_NAMED.test(word));
  // The project's own name may hold any word: "code-review-bot".
  const own = nameWords(survey.config.values.project_name ?? "").join(" ");
  const wordsIn = (name: string): string[] =>
    ` ${nameWords(name).join(" ")} `.replace(` ${own} `, " ").trim().split(" ");
  const isMark = (word: string): boolean => !isAsked(word) && (SET_ASIDE.test(word) || (!isFree && ABOUT.test(word)));
  const isMarked = (name: string): boolean => wordsIn(name).some(isMark) || / copy\b/i.test(name);
  const indexText = indexReader(survey);

  const verdicts = files.map(async (file) => {
    const folders = posix.relative(folder, posix.dirname(file)).split("/");
    if (folders.some(isMarked)) return false;
    if (!isMarked(stemOf(file))) return true;
    if (!folders.some((name) => nameWords(name).some(isAsked))) return false;
    // A part may well be called "data-validation", and its index vouches for any name.
    const words = wordsIn(stemOf(file));
    const isTopic = !isMark(words[0] ?? "") && !words.some(isAsked) && !isSetAside(stemOf(file));
    return isTopic || (await indexText(posix.dirname(file))).includes(posix.basename(file).toLowerCase());
  });
  const kept = await Promise.all(verdicts);
  return files.filter((_, index) => kept[index]);
}

function indexReader({ files }: Survey): (folder: string) => Promise<string> {
  const read = async (folder: string): Promise<string> => {
    const index = (await files.list(folder)).find(({ name, kind }) => kind === "file" && isIndex(name));
    return ((index && (await files.read(`${folder}/${index.name}`))) ?? "").toLowerCase();
  };
  const texts = new Map<string, Promise<string>>();
  return (folder) => {
    const text = texts.get(folder) ?? read(folder);
    texts.set(folder, text);
    return text;
  };
}
