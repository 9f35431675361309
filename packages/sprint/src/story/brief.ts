import { ASSEMBLED_MARK } from "./cited-before.ts";
import type { StoryContext } from "./context.ts";
import { draftStory } from "./draft.ts";
import type { PickedStory } from "./pick.ts";

/**
 * What an executor is told of a story besides the planning documents: its own text with the criteria numbered, the
 * files to read, its epic, the rules, and what earlier work has taught.
 */
export function briefOn(story: PickedStory, context: StoryContext): string {
  return draftStory(story, { ...context, passages: [], further: [], structure: null })
    .replace(/^Status: .*\n\n/m, "")
    .replace(new RegExp(`^_${ASSEMBLED_MARK}.*\\n\\n`, "m"), "")
    .replace(/^## Tasks \/ Subtasks\n\n(?: *- \[ \] .*\n)+\n/m, "")
    .replace(/^## Dev Agent Record\n(?:\n### .*\n)+/m, "");
}
