import { draftStory } from "./draft.ts";
import type { StoryContext } from "./gather.ts";
import type { PickedStory } from "./pick.ts";
import { ASSEMBLED_MARK } from "./references.ts";

/**
 * What an executor is told of a story besides the planning documents: its own text with the criteria numbered, its
 * epic, what the previous story learned, and the latest commits.
 */
export function briefOn(story: PickedStory, context: StoryContext): string {
  return draftStory(story, { ...context, passages: [], further: [], structure: null })
    .replace(/^Status: .*\n\n/m, "")
    .replace(new RegExp(`^_${ASSEMBLED_MARK}.*\\n\\n`, "m"), "")
    .replace(/^## Tasks \/ Subtasks\n\n(?:- \[ \] .*\n)+\n/m, "")
    .replace(/^The planning documents give no source layout.*\n\n/m, "")
    .replace(/^## Dev Agent Record\n(?:\n### .*\n)+/m, "");
}
