import { bodyOf, type Section, splitSections } from "@stepwright/discovery";
import { SOURCE_LAYOUT } from "../cues/documents.ts";
import { asideFor, bearingOn } from "./bearing.ts";
import { type Excerpts, type Passage, passageOf, pointerTo, type StoryContext } from "./context.ts";
import type { PickedStory } from "./pick.ts";
import type { StorySection } from "./ranking.ts";
import type { References } from "./references.ts";

export interface Limit {
  count: number;
  bytes: number;
}

const QUOTED = { count: 4, bytes: 6_500 };
const CITED = 10;
/** Of the best section's match. */
const LEAST_BEARING = 0.55;
const TREE_ENTRY = /^[│|\s]*(?:[├└]─+ ?[\w.@[(-]|[|`+]-- [\w.@[(-]|[\w.@-]+\/(?:\s|$))/gm;

/** What to quote of the planning documents, and what only to cite. */
export function choosePassages(
  story: PickedStory,
  references: References,
): Pick<StoryContext, "passages" | "structure" | "further"> {
  const isAside = asideFor(story);
  const structure = sourceLayout(references.sections.filter(({ file }) => !references.foreign.has(file)));
  const placeOf = ({ file, heading }: Pick<Passage, "file" | "heading">): string => `${file}#${heading}`;
  const byValue = references.loaded
    .filter((section) => hasSubstance(section) && !(structure && placeOf(pointerTo(section)) === placeOf(structure)))
    .toSorted((a, b) => b.value - a.value);
  const bearsOnStory = (section: StorySection): boolean =>
    section.isNamed ||
    (section.bearing.match >= LEAST_BEARING &&
      !references.foreign.has(section.file) &&
      !isAside(section) &&
      section.bearing.isOnSubject);
  const pertinent = new Set<Section>(references.sections.filter(bearsOnStory));
  const quoted = fewBest(
    byValue.filter((section) => pertinent.has(section)),
    QUOTED,
  );
  const seen = new Set(quoted.map(pointerTo).map(placeOf));
  const further = byValue.filter((section) => !isAside(section)).map(pointerTo);
  return {
    passages: references.loaded.filter((section) => quoted.includes(section)).map(passageOf),
    structure,
    further: further.filter((pointer) => seen.size < seen.add(placeOf(pointer)).size).slice(0, CITED),
  };
}

/** The few sections of one document that bear on a story most. */
export function excerptsOf(story: PickedStory, input: string, file: string, text: string, limit: Limit): Excerpts {
  const all = splitSections(input, file, text).filter(hasSubstance);
  // A few words under the title only say what the file is.
  const sections = all.filter(({ text, bytes }) => all.length === 1 || !text.startsWith("# ") || bytes > 400);
  const bearings = bearingOn(story, sections);
  const ranked = sections.map((section, index) => ({ ...section, value: bearings[index]?.match ?? 0 }));
  // What fits whole needs no choosing, and a rule seldom shares words with the story that it binds: the best always counts.
  const isShort = Buffer.byteLength(text) <= limit.bytes / 2;
  const best = isShort
    ? ranked
    : fewBest(
        ranked
          .filter(({ value }, index) => value === 1 || bearings[index]?.isOnSubject)
          .sort((a, b) => b.value - a.value),
        limit,
      );
  return { file, passages: ranked.filter((section) => best.includes(section)).map(passageOf) };
}

/** The architecture's source tree, known by its shape under a heading in any language, or else by its heading. */
function sourceLayout(sections: readonly StorySection[]): Passage | null {
  const own = sections.filter((section) => section.input === "architecture" && hasSubstance(section));
  const merit = (section: StorySection): number => {
    const isTree = (section.text.match(TREE_ENTRY)?.length ?? 0) >= 3 && /\w\/(?:\s|$)/.test(section.text);
    return 2 * Number(isTree) + Number(SOURCE_LAYOUT.test(section.headings.at(-1) ?? ""));
  };
  const [best] = own.filter((section) => merit(section) > 0).sort((a, b) => merit(b) - merit(a) || b.value - a.value);
  if (!best) return null;
  const isPiece = (other?: Section): boolean => other?.file === best.file && other.headings === best.headings;
  const pieces = own.filter(isPiece);
  const text = pieces.map((piece) => piece.text).join("\n");
  return passageOf({ ...(pieces[0] ?? best), text, endLine: pieces.at(-1)?.endLine ?? best.endLine });
}

/** The best that fit. Once they are much weaker than the first, fewer is better. */
function fewBest<T extends Section & { value: number }>(byValue: readonly T[], limit: Limit): T[] {
  const chosen: T[] = [];
  let room = limit.bytes;
  for (const section of byValue) {
    if (chosen.length === limit.count || section.value <= (chosen[0]?.value ?? 0) / 3) break;
    if (section.bytes > room) continue;
    chosen.push(section);
    room -= section.bytes;
  }
  return chosen;
}

/** A heading with nothing under it, or a list of links, is nothing to quote. */
function hasSubstance(section: Section): boolean {
  return bodyOf(section).some(
    (line) => /\p{L}/u.test(line) && !/^\s*(?:#|<!--|(?:[-*]|\d+\.) \[[^\]]*\]\()/.test(line),
  );
}
