import { posix } from "node:path";
import {
  type DocumentKind,
  type FoundDocument,
  findDocument,
  type Packed,
  packSections,
  type RankedSection,
  relevanceTo,
  type Section,
  type Survey,
  splitSections,
} from "@stepwright/discovery";
import { listSome } from "@stepwright/parser";
import { mentionsIn, sectionFinder } from "./citations.ts";
import type { PickedStory } from "./pick.ts";

export const STORY_BUDGET = 10_000;

/** A developer needs the how more than the why, and the epic has already drawn on the PRD. */
const KINDS: (DocumentKind & { label: string; weight: number })[] = [
  { name: "architecture", label: "architecture document", word: /^architectur(?:e|es|al)$/, weight: 1 },
  { name: "prd", label: "PRD", word: /^prds?$/, weight: 0.5 },
  { name: "ux", label: "UX document", word: /^(?:ux|uiux)$/, weight: 0.6 },
];

/** What every story must respect, though its own text seldom mentions it. */
const GROUND_RULES = /structure|naming|convention|pattern|testing|stack|boundar|error handling|security/i;
/** Where a document sums up or checks itself, naming everything and settling nothing. */
const ABOUT_ITSELF =
  /validation results|completion|checklist|table of contents|readiness|coverage|handoff|executive summary/i;

export interface References extends Packed {
  documents: FoundDocument[];
  /** Every section, whether or not it fits the budget. */
  sections: RankedSection[];
  /** Files that seem to be another product's. */
  foreign: Set<string>;
}

/** Ranks the architecture, PRD and UX by what they are worth to a story, and fills the budget with the best. */
export async function findReferences(survey: Survey, story: PickedStory, budget: number): Promise<References> {
  const { files, layout } = survey;
  const documents = await Promise.all(KINDS.map((kind) => findDocument(survey, kind)));
  KINDS.forEach(({ name, label }, index) => {
    const document = documents[index];
    // A product without a user interface has no UX document, and is not missing one.
    if (name === "ux" || !document || document.files.length > 0) return;
    document.warnings.push(
      `No ${label} was found in ${listSome(layout.searchFolders)}; name one with --set ${name}_file=PATH.`,
    );
  });
  const read = async (input: string, file: string): Promise<Section[]> =>
    splitSections(input, file, (await files.read(file)) ?? "");
  const [parts, earlier] = await Promise.all([
    Promise.all(documents.flatMap(({ name, files: paths }) => paths.map((file) => read(name, file)))),
    Promise.all(story.earlierFiles.map(async (file) => (await files.read(file)) ?? "")),
  ]);

  const foreign = otherProducts(documents, story.definition.epic.inputDocuments);
  const sections = rank(parts.flat(), story, earlier, foreign);
  return { documents, sections, foreign, ...packSections(sections, budget) };
}

function rank(sections: Section[], story: PickedStory, earlier: string[], foreign: Set<string>): RankedSection[] {
  const { title, body, epic } = story.definition;
  const relevance = relevanceTo(`${title}\n${title}\n${body}\n${epic.title}`, sections);
  const find = sectionFinder(sections);
  const named = new Set(mentionsIn(body).flatMap(find));
  const cited = citedShare(earlier, find);

  return sections.map((section, index) => {
    const signals: [number, string][] = [
      [relevance[index] ?? 0, "matches the story"],
      [cited.get(section) ?? 0, "earlier stories cite it"],
      [named.has(section) ? 2 : 0, "the story cites it"],
      [
        section.input === "architecture" && GROUND_RULES.test(section.headings.at(-1) ?? "") ? 0.15 : 0,
        "a rule for every story",
      ],
    ];
    const [, why = ""] = signals.toSorted((a, b) => b[0] - a[0])[0] ?? [];
    const weight = KINDS.find(({ name }) => name === section.input)?.weight ?? 1;
    const isAside =
      foreign.has(section.file) || section.headings.slice(-2).some((heading) => ABOUT_ITSELF.test(heading));
    return { ...section, value: signals.reduce((sum, [value]) => sum + value, 0) * weight * (isAside ? 0.3 : 1), why };
  });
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
