import { stemOf } from "@stepwright/files";
import { canonicalId, readKey, SAME_STORY, titleFit, titleFromKey, titleWords } from "../ids.ts";
import { SPEC_PREFIX, type Spec } from "./spec.ts";

/**
 * The story that a spec such as `spec-3-2-digest.md` is for. Its name is in the builder's own words, so the number
 * decides, and titles only choose between stories that share one.
 */
export function ownerOfSpec<Story extends { id: string; key: string; title: string }>(
  spec: Spec,
  stories: readonly Story[],
): Story | undefined {
  for (const { id, name } of readKey(stemOf(spec.path).replace(SPEC_PREFIX, ""))) {
    const numbered = stories.filter((story) => canonicalId(story.id) === canonicalId(id));
    const fits = ({ key, title }: Story): boolean =>
      [title, titleFromKey(key)].some((theirs) =>
        [spec.title, name].some((own) => titleFit(titleWords(own), titleWords(theirs)) >= SAME_STORY),
      );
    const likely = numbered.length > 1 ? numbered.filter(fits) : numbered;
    if (numbered.length > 0) return likely.length === 1 ? likely[0] : undefined;
  }
  return undefined;
}
