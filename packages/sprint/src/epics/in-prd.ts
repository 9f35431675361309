import { findDocument } from "@stepwright/discovery";
import { naturalOrder } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { canonicalId } from "../ids.ts";
import type { Epics } from "./find-epics.ts";
import { readEpicsFile } from "./parse-epics.ts";
import { unreadWarnings } from "./unread.ts";

/** BMad 4 defines its stories in the PRD, and may have split only some of its epics off. */
export async function withStoriesOfPrd(survey: Survey, epics: Epics): Promise<Epics> {
  const { isVersion4, values } = survey.config;
  if (values.epics_file || (epics.stories.length > 0 && !isVersion4)) return epics;
  const { files } = await findDocument(survey, { name: "prd", word: /^prd$/ });
  const parsed = await Promise.all(
    files.map(async (file) => readEpicsFile((await survey.files.read(file)) ?? "", file)),
  );
  const defined = new Set(epics.stories.map(({ epic }) => canonicalId(epic.id)));
  // Later PRDs sketch stories that are no plan yet, and have no epics over them.
  const added = parsed
    .flatMap(({ stories }) => stories)
    .filter(({ epic, specified }) => !defined.has(canonicalId(epic.id)) && (isVersion4 || (specified && epic.heading)));
  if (added.length === 0) return epics;
  const stories = [...epics.stories, ...added].sort((a, b) => naturalOrder(a.epic.id, b.epic.id));
  return {
    ...epics,
    stories,
    areInPrd: true,
    unread: () => unreadWarnings(parsed, stories),
    conflict: epics.conflict ?? parsed.find(({ conflict }) => conflict)?.conflict,
  };
}
