import { bodyOf, phrasesOf, type Section, trailOf } from "@stepwright/discovery";
import { groupBy } from "@stepwright/parser";
import { NOT_NOW, SETTING_UP, SOURCE_LAYOUT } from "../cues/documents.ts";
import { asideFor, onSubjectOf } from "./bearing.ts";
import { type Passage, passageOf, pointerTo, type StoryContext } from "./context.ts";
import type { PickedStory } from "./pick.ts";
import type { StorySection } from "./ranking.ts";
import type { References } from "./references.ts";
import { listsRequirements } from "./requirements.ts";

export interface Limit {
  count: number;
  bytes: number;
}

const QUOTED = { count: 4, bytes: 6_500 };
const MOST_CITED = 8;
/** Of the best section's match. */
const LEAST_MATCH = { quoted: 0.55, cited: 0.35 };
/** The previous story cites it, or several before that. */
const CUSTOMARY = 0.5;
/** A passage with this share of its phrases in those quoted already says nothing new. */
const REPEATS = 0.5;
const LEAST_TREE = 3;
const TREE_ENTRY = /^[│|\s]*(?:[├└]─+ ?[\w.@[(-]|[|`+]-- [\w.@[(-]|[\w.@-]+\/(?:\s|$))/gm;

/** What to quote of the planning documents, and what only to cite. */
export function choosePassages(
  story: PickedStory,
  { sections, loaded, foreign }: References,
): Pick<StoryContext, "passages" | "structure" | "further"> {
  const [isAside, isOnSubject] = [asideFor(story), onSubjectOf(story)];
  const own = sections.filter(({ file }) => !foreign.has(file));
  const structure = sourceLayout(own, isOnSubject);
  const placeOf = ({ file, heading }: Pick<Passage, "file" | "heading">): string => `${file}#${heading}`;
  const isLoaded = new Set<Section>(loaded);
  const byValue = sections
    .filter((section) => isLoaded.has(section) && hasSubstance(section))
    .filter((section) => !structure || placeOf(pointerTo(section)) !== placeOf(structure))
    .sort((a, b) => b.value - a.value);
  const inPlace = byValue.filter(
    (section) => section.named !== undefined || !(isAside(section) || foreign.has(section.file)),
  );
  const isQuotable = (section: StorySection): boolean =>
    section.named !== undefined ||
    (section.match >= LEAST_MATCH.quoted && isOnSubject(section) && !isInventory(section));

  const quoted = fewBest(inPlace.filter(isQuotable), QUOTED);
  const worthCiting = inPlace.filter(
    ({ named, match, cited }) => named || match >= LEAST_MATCH.cited || cited >= CUSTOMARY,
  );
  const seen = new Set(quoted.map(pointerTo).map(placeOf));
  return {
    passages: sections.flatMap((section, at) =>
      quoted.includes(section) ? quotationOf(section, sections[at + 1], quoted) : [],
    ),
    structure,
    further: (worthCiting.length > 0 ? worthCiting : inPlace.slice(0, 1))
      .map(pointerTo)
      .filter((pointer) => seen.size < seen.add(placeOf(pointer)).size)
      .slice(0, MOST_CITED),
  };
}

/** Where a section goes on past what is quoted of it, an ellipsis says so. */
function quotationOf(section: StorySection, next: Section | undefined, quoted: readonly Section[]): Passage {
  const passage = passageOf(section.named ?? section);
  const isRest = (other: Section): boolean => other.headings === section.headings && other.startLine > section.endLine;
  return next && isRest(next) && !quoted.some(isRest) ? { ...passage, lines: [...passage.lines, "", "…"] } : passage;
}

/** The architecture's source tree, known by its shape under a heading in any language, or else by its heading. */
function sourceLayout(sections: readonly StorySection[], isOnSubject: (section: Section) => boolean): Passage | null {
  const own = sections.filter((section) => section.input === "architecture" && hasSubstance(section));
  const merit = (section: StorySection): number =>
    2 * Number(treeEntries(section) >= LEAST_TREE) + Number(SOURCE_LAYOUT.test(section.headings.at(-1) ?? ""));
  const merits = own.map(merit);
  const most = Math.max(1, ...merits);
  const trees = own.filter((_, at) => merits[at] === most);
  // Where each feature has drawn a tree of its own, another feature's says what is new in that one.
  const isApt = (tree: StorySection): boolean => tree.match >= LEAST_MATCH.cited && isOnSubject(tree);
  const best = trees.filter(isApt).sort((a, b) => b.value - a.value)[0] ?? trees[0];
  if (!best) return null;
  const isPiece = (other?: Section): boolean => other?.file === best.file && other.headings === best.headings;
  const pieces = own.filter(isPiece);
  const text = pieces.map((piece) => piece.text).join("\n");
  return passageOf({ ...(pieces[0] ?? best), text, endLine: pieces.at(-1)?.endLine ?? best.endLine });
}

/** The lines of every section of the architecture that draws a tree of this product's source. */
export function plannedTrees({ sections, foreign }: References): string[] {
  const isOwn = (section: Section): boolean =>
    section.input === "architecture" &&
    !foreign.has(section.file) &&
    !trailOf(section).some((heading) => NOT_NOW.test(heading) || SETTING_UP.test(heading));
  return [...groupBy(sections, ({ headings }) => headings).values()]
    .filter((pieces) => pieces.some((piece) => isOwn(piece) && treeEntries(piece) >= LEAST_TREE))
    .flatMap((pieces) => pieces.flatMap(({ text }) => text.split("\n")));
}

function treeEntries({ text }: Section): number {
  return /\w\/(?:\s|$)/.test(text) ? (text.match(TREE_ENTRY)?.length ?? 0) : 0;
}

/** A list of requirements or of files names every story's subject, and says little about any. */
function isInventory(section: Section): boolean {
  return listsRequirements(section) || treeEntries(section) > bodyOf(section).length / 2;
}

/**
 * The best that fit and do not repeat each other. Once they are much weaker than the first, fewer is better. What a
 * story cites outweighs any match, so it is not the measure of the others.
 */
export function fewBest<T extends Section & { value: number; named?: Section | undefined }>(
  byValue: readonly T[],
  limit: Limit,
): T[] {
  const chosen: T[] = [];
  const said = new Set<string>();
  let room = limit.bytes;
  for (const section of byValue) {
    if (chosen.length === limit.count || section.value <= (chosen.find(({ named }) => !named)?.value ?? 0) / 3) break;
    const phrases = [...phrasesOf(section.text)];
    if (section.bytes > room || phrases.filter((phrase) => said.has(phrase)).length > REPEATS * phrases.length)
      continue;
    for (const phrase of phrases) said.add(phrase);
    chosen.push(section);
    room -= section.bytes;
  }
  return chosen;
}

/** A heading with nothing under it, or a list of links, is nothing to quote. */
export function hasSubstance(section: Section): boolean {
  return bodyOf(section).some(
    (line) => /\p{L}/u.test(line) && !/^\s*(?:#|<!--|(?:[-*]|\d+\.) \[[^\]]*\]\()/.test(line),
  );
}
