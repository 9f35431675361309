import type { StoryDefinition } from "../epics/parse-epics.ts";
import type { StoryName } from "../story-files.ts";

/** A story that the tracker or the epics know of. */
export interface KnownStory extends StoryName {
  definition: StoryDefinition | undefined;
  /** Null when the tracker has no row for it. */
  status: string | null;
}
