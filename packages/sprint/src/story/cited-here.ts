import type { Section } from "@stepwright/discovery";
import { outlineOf, plainText } from "@stepwright/parser";
import { CONTRASTED } from "../cues/stories.ts";
import { anchorKey, type sectionFinder } from "./citations.ts";
import { decisionFinder } from "./decisions.ts";
import { mentionsIn } from "./mentions.ts";
import { namedInProse } from "./named-in-prose.ts";
import { partsAt, type Spot } from "./parts.ts";

/** The sections that a story's own text cites, in whatever form, each with the part of it that is meant. */
export function citedHere(
  body: string,
  sections: readonly Section[],
  find: ReturnType<typeof sectionFinder>,
): Map<Section, Section> {
  const text = body.replace(new RegExp(CONTRASTED, "gi"), "");
  const byAnchor = mentionsIn(text).flatMap((citation) =>
    find(citation).map((section) => spotOf(section, citation.anchor)),
  );
  return partsAt([...byAnchor, ...namedInProse(text, sections), ...decisionFinder(sections)(text)]);
}

/** The subheading that an anchor begins with, or else the section's top. */
function spotOf(section: Section, anchor: string): Spot {
  const heading = outlineOf(section.text).headings.findLast(({ title }) => {
    const key = anchorKey(plainText(title));
    return key !== "" && anchorKey(anchor).startsWith(key);
  });
  return { section, line: heading?.line ?? 1 };
}
