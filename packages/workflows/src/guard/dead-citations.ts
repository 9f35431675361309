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
export async function deadAmong(run: ActionContext, citations: readonly string[]): Promise<string[]> {
  if (citations.length === 0) return [];
  const { files, document } = run;
  const [{ layout }, protection] = await Promise.all([surveyFor(run), protectionOf(files)]);
  const folders = [".", posix.dirname(document ?? "."), layout.implementation, ...layout.searchFolders];

  async function holds(file: string, anchor: string): Promise<boolean> {
    // Such a file is not read, so it cannot be judged.
    if (await protection.faultOf(file)) return true;
    const saved = await files.peek(file);
    const text = file === document ? `${saved ?? ""}\n${run.draft}` : saved;
    if (text === undefined) return false;
    return LINES.test(anchor) || anchorKey(text.replace(/\[Source: [^\]\n]*\]/g, "")).includes(anchorKey(anchor));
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
