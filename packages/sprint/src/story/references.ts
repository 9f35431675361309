import { posix } from "node:path";
import {
  type FoundDocument,
  type Packed,
  packSections,
  priorityOf,
  type RankedSection,
  type Section,
  splitSections,
} from "@stepwright/discovery";
import { groupBy, peekFrontmatter, textsOf } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { ABOUT_ITSELF, GROUND_RULES } from "../cues/documents.ts";
import { type Bearing, bearingOn } from "./bearing.ts";
import { mentionsIn, sectionFinder } from "./citations.ts";
import type { PickedStory } from "./pick.ts";
import { findPlanningDocuments, WEIGHTS } from "./planning-documents.ts";
import { namedRequirements, type Requirement, requirementsOf } from "./requirements.ts";

export const STORY_BUDGET = 10_000;

const ASIDE_WEIGHT = 0.3;
const GROUND_RULE_BONUS = 0.05;
/** Every section shares some words with a story. Raising the scores to this power widens the lead of a real match. */
const SHARPNESS = 1.5;
/** Each further piece of one long section adds less than the one before. */
const NEXT_PIECE_WEIGHT = 0.7;

type Prioritised = Section & { priority: number };

/** `bearing` is how much a section has to do with this story itself, where its value also counts what others cited. */
export type StorySection = RankedSection & { bearing: Bearing; isNamed: boolean };

export interface References extends Packed {
  documents: FoundDocument[];
  /** Every section, whether or not it fits the budget. */
  sections: StorySection[];
  /** Files that seem to be another product's. */
  foreign: Set<string>;
  requirements: Requirement[];
}

/** Ranks the architecture, PRD and UX by what they are worth to a story, and fills the budget with the best. */
export async function findReferences(survey: Survey, story: PickedStory, budget: number): Promise<References> {
  const { files } = survey;
  const epics = (await files.read(story.definition.file)) ?? "";
  const sources = textsOf(peekFrontmatter(epics).inputDocuments);
  const documents = await findPlanningDocuments(survey, story, sources);
  // A file named for two kinds, such as ux-architecture.md, counts as the first.
  const inputs = new Map<string, string>();
  for (const { name, files: paths } of documents) for (const file of paths) inputs.set(file, inputs.get(file) ?? name);
  const read = async ([file, input]: [string, string]): Promise<Prioritised[]> => {
    const text = (await files.read(file)) ?? "";
    const priority = priorityOf(text);
    return splitSections(input, file, text).map((section) => ({ ...section, priority }));
  };
  const [parts, earlier] = await Promise.all([
    Promise.all(Array.from(inputs, read)),
    Promise.all(story.earlierFiles.map(async (file) => (await files.peek(file)) ?? "")),
  ]);

  const foreign = otherProducts(documents, sources);
  const own = parts.flat().filter(({ file }) => !foreign.has(file));
  const requirements = requirementsOf(story.definition, epics, own);
  const sections = withFewerPieces(rank(parts.flat(), story, earlier, foreign, requirements));
  return { documents, sections, foreign, requirements, ...packSections(sections, budget) };
}

function rank(
  sections: Prioritised[],
  story: PickedStory,
  earlier: string[],
  foreign: Set<string>,
  requirements: readonly Requirement[],
): StorySection[] {
  const { body } = story.definition;
  const bearings = bearingOn(story, sections);
  const find = sectionFinder(sections);
  const named = new Set(mentionsIn(body).flatMap(find));
  const cited = citedShare(earlier, find);
  const required = requirementLines(body, requirements, sections);

  return sections.map((section, index) => {
    const bearing = bearings[index] ?? { match: 0, isOnSubject: false };
    const signals: [number, string][] = [
      [bearing.match ** SHARPNESS, "matches the story"],
      [cited.get(section) ?? 0, "earlier stories cite it"],
      [named.has(section) ? 2 : 0, "the story cites it"],
      [
        section.input === "architecture" && GROUND_RULES.test(section.headings.at(-1) ?? "") ? GROUND_RULE_BONUS : 0,
        "a rule for every story",
      ],
    ];
    const [strength, strongest] = signals.reduce((best, signal) => (signal[0] > best[0] ? signal : best));
    const essentials = required.get(section) ?? [];
    let why = essentials[0]?.why ?? (strength > 0 ? strongest : "there is room");
    if (section.priority < 0) why = `priority ${section.priority}`;
    const weight = WEIGHTS[section.input] ?? 1;
    const isAside =
      foreign.has(section.file) || section.headings.slice(-2).some((heading) => ABOUT_ITSELF.test(heading));
    const value = signals.reduce((sum, [signal]) => sum + signal, 0) * weight * (isAside ? ASIDE_WEIGHT : 1);
    return { ...section, value, why, essentials, bearing, isNamed: named.has(section) };
  });
}

/** The best piece of a second section is worth more than the next piece of the first. */
function withFewerPieces(sections: StorySection[]): StorySection[] {
  for (const pieces of groupBy(sections, ({ headings }) => headings).values()) {
    for (const [place, piece] of pieces.sort((a, b) => b.value - a.value).entries())
      piece.value *= NEXT_PIECE_WEIGHT ** place;
  }
  return sections;
}

type Essentials = NonNullable<RankedSection["essentials"]>;

/** The lines that state each requirement that a story names. */
function requirementLines(
  story: string,
  requirements: readonly Requirement[],
  sections: readonly Section[],
): Map<Section, Essentials> {
  const homes = new Set(requirements.map(({ file, heading }) => `${file}#${heading}`));
  const found = new Map<Section, Essentials>();
  for (const section of sections.filter(({ file, headings }) => homes.has(`${file}#${headings.at(-1)}`))) {
    const lines = section.text.split("\n");
    const essentials: Essentials = [];
    for (let at = 0; at < lines.length; at++) {
      if (namedRequirements(story, [{ ...section, text: lines[at] ?? "" }]).length === 0) continue;
      const startLine = section.startLine + at;
      at = statementEnd(lines, at);
      essentials.push({ startLine, endLine: section.startLine + at, why: "the story names this requirement" });
    }
    found.set(section, essentials);
  }
  return found;
}

/** A requirement runs to the next heading if it has one of its own, and otherwise over the lines that continue it. */
function statementEnd(lines: readonly string[], start: number): number {
  const continues = lines[start]?.startsWith("#") ? /^(?!#)/ : /^(?:\s+\S|\p{Ll})/u;
  let end = start;
  while (end + 1 < lines.length && continues.test(lines[end + 1] ?? "")) end++;
  return end;
}

/** From 0 to 1, how much the stories before this one leaned on each section. The nearest count most. */
function citedShare(stories: readonly string[], find: ReturnType<typeof sectionFinder>): Map<Section, number> {
  const shares = new Map<Section, number>();
  // What Stepwright cited says only what it ranked highly then, and would feed on itself.
  const byAuthors = stories.filter((text) => !text.includes(ASSEMBLED_MARK));
  byAuthors.forEach((text, distance) => {
    const strengths = new Map<Section, number>();
    for (const found of mentionsIn(text).map(find)) {
      for (const section of found)
        strengths.set(section, Math.max(strengths.get(section) ?? 0, 1 / Math.sqrt(found.length)));
    }
    for (const [section, strength] of strengths) {
      const chance = (0.5 * strength) / Math.sqrt(1 + distance);
      shares.set(section, 1 - (1 - (shares.get(section) ?? 0)) * (1 - chance));
    }
  });
  return shares;
}

/** Stands in every story that was put together without a model. */
export const ASSEMBLED_MARK = "No model wrote this story";

/** Where an epic names the PRD or architecture that it came from, the others beside it are another product's. */
function otherProducts(documents: readonly FoundDocument[], inputDocuments: readonly string[]): Set<string> {
  const sources = new Set(inputDocuments.map((path) => posix.basename(path).toLowerCase()));
  const isSource = (file: string): boolean => sources.has(posix.basename(file).toLowerCase());
  return new Set(
    documents.flatMap(({ name, files }) => {
      const folders = files.filter(isSource).map((file) => posix.dirname(file));
      const isRival = (file: string): boolean => posix.basename(file).toLowerCase().includes(name);
      return files.filter((file) => !isSource(file) && isRival(file) && folders.includes(posix.dirname(file)));
    }),
  );
}
