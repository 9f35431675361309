import { posix } from "node:path";
import type { ActionContext } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { anchorKey, citationsIn } from "@stepwright/sprint";
import { protectionOf } from "../protection.ts";
import { surveyFor } from "../survey.ts";

const DOCUMENT = /^[^\s:{}]+\.(?:mdx?|markdown|txt|ya?ml|json|csv)$/i;
const ON_THE_WEB = /^[\w-]+(?:\.[\w-]+)+\//;
const LINES = /^L?\d+(?:-L?\d+)?$/;

/** Each as `path#anchor`. A source may also be a report or a web page, which code cannot check. */
export function fileCitationsIn(text: string): string[] {
  if (!text.includes("[Source: ")) return [];
  return citationsIn(text.replaceAll("`", ""))
    .filter(({ path }) => DOCUMENT.test(path) && !ON_THE_WEB.test(path))
    .map(({ path, anchor }) => (anchor ? `${path}#${anchor}` : path));
}

/**
 * Those whose file is nowhere that a reader would look, or never mentions their anchor. Most workflows prescribe no
 * form, so this is more lenient than the check of a story.
 */
export async function deadAmong(
  run: ActionContext,
  document: string | undefined,
  citations: readonly string[],
): Promise<string[]> {
  if (citations.length === 0) return [];
  const { files } = run;
  const [{ layout }, protection] = await Promise.all([surveyFor(run), protectionOf(files)]);
  const folders = [".", posix.dirname(document ?? "."), layout.implementation, ...layout.searchFolders];

  async function holds(file: string, anchor: string): Promise<boolean> {
    // Such a file is not read, so it cannot be judged.
    if (await protection.faultOf(file)) return true;
    const saved = await files.peek(file);
    const text = file === document ? `${saved ?? ""}\n${run.draft}` : saved;
    if (text === undefined) return false;
    const words = anchorKey(text.replace(/\[Source: [^\]\n]*\]/g, ""));
    const isMentioned = (place: string): boolean => LINES.test(place) || words.includes(anchorKey(place));
    return isMentioned(anchor) || placesIn(anchor).every(isMentioned);
  }

  const dead: string[] = [];
  for (const citation of citations) {
    const [path = "", anchor = ""] = citation.split(/#(.*)/);
    const places = folders.map((folder) => files.localPath(posix.isAbsolute(path) ? path : tidyPath(folder, path)));
    const found = await Promise.all([...new Set(places)].map((file) => holds(file, anchor)));
    if (!found.includes(true)) dead.push(citation);
  }
  return dead;
}

/** `FR1, FR2`, `FR1-FR4` and `Data > Schema` each name two. A remark in brackets, or a further source, names none. */
function placesIn(anchor: string): string[] {
  return anchor
    .replace(/[,;]\s*(?:Source: )?[^\s,;]+\.[a-z]{2,8}(?:[#,;\s].*)?$|\s\(.*/i, "")
    .split(/[,;>→]|(?<=\d) ?[-–] ?(?=\p{Lu}+-?\d)/u)
    .map((place) => place.trim());
}
