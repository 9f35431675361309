import { posix } from "node:path";
import { stemOf } from "@stepwright/files";
import type { Survey } from "@stepwright/project";
import { withoutLookAlikes } from "./look-alikes.ts";

const STORY_HEADING = /^(?:#{2,6} |\*\*|~~)[^\p{L}\n]{0,8}Story +([a-z]{0,3}-?\d+(?:[.-]\d+)+[a-z]?)/gimu;
/** Documents that walk through an epic's stories without defining them. */
const WALKS_THROUGH = /(?:^|[^a-z])(?:tech.?spec|test.(?:design|plan)|trace|atdd|nfr|context)(?![a-z])/i;

/** The ids of the stories that a text has headings for. */
export function storyIdsIn(text: string): string[] {
  return Array.from(text.matchAll(STORY_HEADING), ([, id = ""]) => id.toLowerCase().replaceAll("-", "."));
}

/** Every file named for epics that defines stories, with the other parts of a folder of epics that does. */
export async function epicFiles(survey: Survey): Promise<string[]> {
  const { layout } = survey;
  const usual = await definingIn(survey, [layout.planning, layout.output, layout.implementation]);
  // The config may name folders that the documents are not in.
  return usual.length > 0 ? usual : definingIn(survey, layout.searchFolders);
}

async function definingIn(survey: Survey, folders: readonly string[]): Promise<string[]> {
  const inEpicsFolder = (file: string): boolean => /(?:^|[/_-])epics(?:[-_][^/]*)?\//i.test(file);
  const found = await Promise.all(
    folders.map(async (folder) => {
      const named = (await survey.layout.documentsIn(folder)).filter(
        (file) => (/epic/i.test(stemOf(file)) || inEpicsFolder(file)) && !WALKS_THROUGH.test(stemOf(file)),
      );
      return withoutLookAlikes(survey, folder, named, ["epic"]);
    }),
  );
  const candidates = [...new Set(found.flat())];
  const texts = await Promise.all(candidates.map(async (file) => (await survey.files.read(file)) ?? ""));
  const defining = new Set(candidates.filter((_, index) => storyIdsIn(texts[index] ?? "").length > 0));
  const sharded = new Set([...defining].filter(inEpicsFolder).map((file) => posix.dirname(file)));
  return candidates.filter(
    (file, index) => (defining.has(file) || sharded.has(posix.dirname(file))) && !/^# Story /m.test(texts[index] ?? ""),
  );
}
