import { type RankedSection, type Section, trailOf } from "@stepwright/discovery";
import { groupBy } from "@stepwright/parser";
import { ABOUT_ITSELF, GROUND_RULES } from "../cues/documents.ts";
import { asideFor, matchesOf } from "./bearing.ts";
import { sectionFinder } from "./citations.ts";
import { citedFiles, citedShare } from "./cited-before.ts";
import { citedHere } from "./cited-here.ts";
import type { PickedStory } from "./pick.ts";
import { type Requirement, requirementLines } from "./requirements.ts";

/** A developer needs the how more than the why, and the epic has already drawn on the PRD. */
const DOCUMENT_WEIGHTS: Record<string, number> = { architecture: 1, spec: 1, gdd: 0.8, prd: 0.6, ux: 0.6 };
const WEIGHTS = { aside: 0.6, aboutItself: 0.3, foreign: 0.3 };
/** Every section shares some words with a story. Raising the scores to this power widens the lead of a real match. */
const SHARPNESS = 1.5;
/** Earlier stories cite their own subjects as well as what all need, so a citation counts most where this one matches. */
const CITED = { alone: 0.25, withMatch: 1.5 };
/** Teams differ in which document they build from. The file that has all their citations counts this much more. */
const HABIT = 0.6;
const NAMED = 2;
const GROUND_RULE = 0.06;
/** Each further piece of one long section adds less than the one before. */
const NEXT_PIECE_WEIGHT = 0.4;

export type Candidate = Section & { priority: number };

export interface StorySection extends RankedSection {
  /** From 0 to 1, how much it has to do with this story itself. */
  match: number;
  /** From 0 to 1, how much earlier stories leaned on it. */
  cited: number;
  /** What this story cites of it: the whole, or one decision among several. */
  named: Section | undefined;
}

export interface Evidence {
  story: PickedStory;
  /** The texts of the stories before it, the nearest first. */
  earlier: readonly string[];
  /** Files that seem to be another product's. */
  foreign: ReadonlySet<string>;
  requirements: readonly Requirement[];
}

/** What each section of the planning documents is worth to a story, and why. */
export function rankSections(sections: readonly Candidate[], evidence: Evidence): StorySection[] {
  const { story, earlier, requirements } = evidence;
  const { body } = story.definition;
  const matches = matchesOf(story, sections);
  const find = sectionFinder(sections);
  const named = citedHere(
    body,
    sections.filter(({ file }) => !evidence.foreign.has(file)),
    find,
  );
  const shares = citedShare(earlier, find, new Map(sections.map((section, index) => [section, matches[index] ?? 0])));
  const required = requirementLines(body, requirements, sections);
  const weightOf = weigherFor(evidence, citedFiles(shares));

  const ranked = sections.map((section, index): StorySection => {
    const match = matches[index] ?? 0;
    const cited = shares.get(section) ?? 0;
    const isRule = section.input === "architecture" && GROUND_RULES.test(section.headings.at(-1) ?? "");
    const signals: [number, string][] = [
      [match ** SHARPNESS, "matches the story"],
      [cited * (CITED.alone + CITED.withMatch * match), "earlier stories cite it"],
      [named.has(section) ? NAMED : 0, "the story cites it"],
      [isRule ? GROUND_RULE : 0, "a rule for every story"],
    ];
    const [strength, strongest] = signals.reduce((best, signal) => (signal[0] > best[0] ? signal : best));
    const essentials = required.get(section) ?? [];
    let why = essentials[0]?.why ?? (strength > 0 ? strongest : "there is room");
    if (section.priority < 0) why = `priority ${section.priority}`;
    const value = signals.reduce((sum, [signal]) => sum + signal, 0) * weightOf(section);
    return { ...section, value, why, essentials, match, cited, named: named.get(section) };
  });
  return withFewerPieces(ranked);
}

/** How much a section counts for its place: its kind of document, its file, and the chapter that it stands in. */
function weigherFor({ story, foreign }: Evidence, habits: ReadonlyMap<string, number>): (section: Section) => number {
  const isAside = asideFor(story);
  const ofChapter = (section: Section): number => {
    if (foreign.has(section.file)) return WEIGHTS.foreign;
    if (trailOf(section).some((heading) => ABOUT_ITSELF.test(heading))) return WEIGHTS.aboutItself;
    return isAside(section) ? WEIGHTS.aside : 1;
  };
  return (section) =>
    (DOCUMENT_WEIGHTS[section.input] ?? 1) * (1 + HABIT * (habits.get(section.file) ?? 0)) * ofChapter(section);
}

/** The best piece of a second section is worth more than the next piece of the first. */
function withFewerPieces(sections: StorySection[]): StorySection[] {
  for (const pieces of groupBy(sections, ({ headings }) => headings).values()) {
    for (const [place, piece] of pieces.sort((a, b) => b.value - a.value).entries())
      piece.value *= NEXT_PIECE_WEIGHT ** place;
  }
  return sections;
}
