import { posix } from "node:path";
import { isWithin, type ProjectFiles, stemOf } from "@stepwright/files";
import { type InputPattern, naturalOrder, outlineOf, wordsOf } from "@stepwright/parser";
import { datedVersions, passedOverWarning } from "../versions.ts";
import { storyIdsIn } from "./epics.ts";
import { isIndex } from "./look-alikes.ts";

export interface Chosen {
  files: string[];
  warnings: string[];
}

/** Numbers count by value, and each folder's index comes before its other files. */
export function inReadingOrder(files: Iterable<string>): string[] {
  const keyOf = (file: string): string => (isIndex(file) ? `${posix.dirname(file)}/` : file.replace(/\.\w+$/, ""));
  return [...new Set(files)].sort((a, b) => naturalOrder(keyOf(a), keyOf(b)));
}

/**
 * Splitting a document often leaves the whole one behind, and writing it again an earlier version. Only one form
 * loads, and a warning names the other.
 */
export async function oneForm(
  files: ProjectFiles,
  all: readonly string[],
  first: InputPattern["first"],
): Promise<Chosen> {
  const versions = datedVersions(all);
  const matches = all.filter((file) => !versions.some(({ older }) => older.some((old) => isWithin(old, file))));
  const byFolder = new Map<string, string[]>();
  for (const file of inReadingOrder(matches)) {
    const siblings = byFolder.get(posix.dirname(file)) ?? [];
    byFolder.set(posix.dirname(file), siblings);
    siblings.push(file);
  }
  const passedOver = new Set<string>();
  const warnings = versions.map(passedOverWarning);
  for (const [folder, parts] of byFolder) {
    for (const whole of byFolder.get(posix.dirname(folder)) ?? []) {
      if (folder === "." || isIndex(whole) || !(await isSameDocument(files, whole, folder, parts))) continue;
      const unwanted = first === "whole" ? matches.filter((file) => isWithin(folder, file)) : [whole];
      for (const file of unwanted) passedOver.add(file);
      warnings.push(
        first === "whole"
          ? `The parts in ${folder}/ were passed over for ${whole}, as this workflow takes the whole file first; archive whichever is out of date.`
          : `${whole} was passed over for the parts in ${folder}/; archive whichever is out of date.`,
      );
    }
  }
  return { files: inReadingOrder(matches.filter((file) => !passedOver.has(file))), warnings };
}

async function isSameDocument(files: ProjectFiles, whole: string, folder: string, parts: string[]): Promise<boolean> {
  const isNamesake = stemOf(whole).toLowerCase() === posix.basename(folder).toLowerCase();
  const index = parts.find(isIndex);
  if (!isNamesake && !index) return false;
  const read = async (file: string): Promise<string> => (await files.read(file)) ?? "";
  const text = await read(whole);
  if (!isNamesake) {
    const [title] = titlesIn(text);
    return index !== undefined && title !== undefined && title === titlesIn(await read(index))[0];
  }

  // Later epics are often added in a folder beside the first ones.
  const stories = /epic/i.test(stemOf(whole)) ? new Set(storyIdsIn(text)) : new Set();
  if (index && stories.size === 0) return true;
  const texts = await Promise.all(parts.map(read));
  const theirs = stories.size > 0 ? texts.flatMap(storyIdsIn) : [];
  if (theirs.length > 0) return theirs.some((id) => stories.has(id));
  // With no index, files that repeat none of a full document's headings are additions to it, such as decision records.
  const titles = new Set(titlesIn(text));
  return index !== undefined || titles.size < 3 || texts.some((part) => titles.has(titlesIn(part)[0] ?? ""));
}

function titlesIn(text: string): string[] {
  return outlineOf(text).headings.map(({ title }) => wordsOf(title).join(" "));
}
