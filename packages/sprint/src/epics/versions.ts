import { datedVersions, passedOverWarning } from "@stepwright/discovery";
import { isWithin } from "@stepwright/files";
import { canonicalId, SAME_STORY, titleFit, titleWords } from "../ids.ts";
import type { StoryDefinition } from "./parse-epics.ts";

/** Of dated epics files that have a story in common, the newest counts. Others are plans of their own. */
export function newestEpics(all: StoryDefinition[]): { stories: StoryDefinition[]; warnings: string[] } {
  const storiesIn = (path: string): StoryDefinition[] => all.filter(({ file }) => isWithin(path, file));
  const replaced = datedVersions([...new Set(all.map(({ file }) => file))]).flatMap(({ newest, older }) => {
    const titles = new Map(storiesIn(newest).map(({ id, title }) => [canonicalId(id), titleWords(title)]));
    const isKept = ({ id, title }: StoryDefinition): boolean =>
      titleFit(titleWords(title), titles.get(canonicalId(id)) ?? new Set()) >= SAME_STORY;
    const earlier = older.filter((path) => storiesIn(path).some(isKept));
    return earlier.length > 0 ? { newest, older: earlier } : [];
  });
  const gone = new Set(replaced.flatMap(({ older }) => older.flatMap(storiesIn)));
  return { stories: all.filter((story) => !gone.has(story)), warnings: replaced.map(passedOverWarning) };
}
