import { posix } from "node:path";
import { isWithin } from "@stepwright/files";
import type { Survey } from "@stepwright/project";
import { displayId, sameId } from "../ids.ts";

/** The documents that a story draws on unasked, as far as the policy lets them be read. */
export interface Shelf {
  /** The Markdown files in the planning, output and tracker's folders. */
  documents: string[];
  /** Nothing for a file that is missing, protected, or a link to one that is protected or outside the project. */
  read(file: string): Promise<string | undefined>;
}

export async function shelfOf({ files, layout }: Survey, isProtected: (path: string) => boolean): Promise<Shelf> {
  const folders = new Set([layout.implementation, ...layout.searchFolders]);
  const documents = await Promise.all(Array.from(folders, layout.documentsIn));
  const read = async (file: string): Promise<string | undefined> => {
    if (isProtected(file) || (await files.kind(file)) !== "file") return undefined;
    const real = await files.realPath(file);
    // The config may keep all documents outside the project.
    return isProtected(real) || (isWithin(".", file) && !isWithin(".", real)) ? undefined : files.peek(file);
  };
  const texts = new Map<string, Promise<string | undefined>>();
  return {
    documents: [...new Set(documents.flat())],
    read(file) {
      const text = texts.get(file) ?? read(file);
      texts.set(file, text);
      return text;
    },
  };
}

/** Whether a file, or else its folder, is named for this epic: `epic-1-retro-2026-02-08.md`, but not `epic-10-…`. */
export function isOfEpic(file: string, id: string): boolean {
  const undated = (name: string): string => name.replace(/[-_]?\d{4}-?\d\d-?\d\d/, "");
  const numberIn = (name: string): string | undefined =>
    /epic[-_ ]?((?:[a-z]{1,4}-?)?\d+[a-z]?(?:[-.]\d+)*)(?![a-z\d])/i.exec(undated(name))?.[1];
  const number = numberIn(posix.basename(file)) ?? numberIn(posix.basename(posix.dirname(file)));
  return number !== undefined && sameId(displayId(number), id);
}
