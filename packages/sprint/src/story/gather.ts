import { bodyOf, findProjectContext, relevanceTo, type Section, splitSections } from "@stepwright/discovery";
import type { Commit } from "@stepwright/git";
import type { Survey } from "@stepwright/project";
import { titleWords } from "../ids.ts";
import type { PickedStory } from "./pick.ts";
import { type Lessons, readLessons } from "./previous-story.ts";
import { withoutComments } from "./quoting.ts";
import type { References, StorySection } from "./references.ts";
import { namedRequirements, type Requirement } from "./requirements.ts";

export interface Pointer {
  input: string;
  file: string;
  heading: string | undefined;
  startLine: number;
  endLine: number;
}

export interface Passage extends Pointer {
  lines: string[];
}

/** All that a story is written from, besides its own text. */
export interface StoryContext {
  /** The passages to quote, in the documents' order. */
  passages: Passage[];
  /** The part of the architecture that says where code goes. */
  structure: Passage | null;
  /** The next best sections, to be cited and not quoted. */
  further: Pointer[];
  requirements: Requirement[];
  /** The team's rules, and the part of them that bears on this story most. */
  rules: { file: string; passages: Passage[] } | null;
  lessons: Lessons | null;
  commits: Commit[];
}

const QUOTED = { count: 6, bytes: 9_000 };
const RULES = { count: 2, bytes: 2_500 };
const CITED = 10;
const LEAST_BEARING = { onSubject: 0.25, otherwise: 0.6 };
const STRUCTURE =
  /(?:project|directory|folder|file|source|code|repository|module) (?:structure|layout|tree|organi[sz]ation)|目录结构|项目结构|структура проекта/i;

export async function gatherContext(
  survey: Survey,
  story: PickedStory,
  references: References,
  commits: Commit[],
): Promise<StoryContext> {
  const byValue = references.loaded.filter(hasSubstance).toSorted((a, b) => b.value - a.value);
  const own = references.sections.filter(({ file }) => !references.foreign.has(file));
  const structure = own
    .filter(
      (section) =>
        section.input === "architecture" && hasSubstance(section) && STRUCTURE.test(section.headings.at(-1) ?? ""),
    )
    .sort((a, b) => b.value - a.value)[0];
  const others = byValue.filter((section) => section !== structure);
  const pertinent = new Set<Section>(references.sections.filter(bearsOn(story.title)));
  const quoted = fewBest(
    others.filter((section) => pertinent.has(section)),
    QUOTED,
  );
  const placeOf = ({ file, headings }: Section): string => `${file}#${headings.at(-1)}`;
  const seen = new Set([...quoted, ...(structure ? [structure] : [])].map(placeOf));
  const isNewHeading = (section: Section): boolean => seen.size < seen.add(placeOf(section)).size;
  const previous = story.previous && (await survey.files.peek(story.previous.file));
  const prdFirst = own.toSorted((a, b) => Number(b.input === "prd") - Number(a.input === "prd"));

  return {
    passages: references.loaded.filter((section) => quoted.includes(section)).map(passageOf),
    structure: structure ? passageOf(structure) : null,
    further: others.filter(isNewHeading).slice(0, CITED).map(pointerTo),
    requirements: namedRequirements(story.definition.body, prdFirst),
    rules: await gatherRules(survey, story),
    lessons: previous ? readLessons(previous) : null,
    commits,
  };
}

/**
 * What earlier stories happened to need, or what shares only everyday words with this one, is worth a line and not a
 * quotation. So a section must match strongly unless it speaks of something in the title.
 */
function bearsOn(title: string): (section: StorySection) => boolean {
  const stems = Array.from(titleWords(title), (word) => word.slice(0, 6));
  return ({ bearing, text }) => {
    if (bearing < LEAST_BEARING.onSubject) return false;
    const lower = text.toLowerCase();
    return bearing >= LEAST_BEARING.otherwise || stems.some((stem) => lower.includes(stem));
  };
}

/** The best that fit. Once they are much weaker than the first, fewer is better. */
function fewBest<T extends Section & { value: number }>(
  byValue: readonly T[],
  limit: { count: number; bytes: number },
): T[] {
  const chosen: T[] = [];
  let room = limit.bytes;
  for (const section of byValue) {
    if (chosen.length === limit.count || section.value <= (chosen[0]?.value ?? 0) / 4) break;
    if (section.bytes > room) continue;
    chosen.push(section);
    room -= section.bytes;
  }
  return chosen;
}

async function gatherRules(survey: Survey, { definition }: PickedStory): Promise<StoryContext["rules"]> {
  const file = await findProjectContext(survey);
  if (!file) return null;
  const all = splitSections("project_context", file, (await survey.files.read(file)) ?? "").filter(hasSubstance);
  // A few words under the title only say what the file is.
  const sections = all.filter(({ text, bytes }) => all.length === 1 || !text.startsWith("# ") || bytes > 400);
  const relevance = relevanceTo(`${definition.title}\n${definition.body}`, sections);
  const ranked = sections.map((section, index) => ({ ...section, value: relevance[index] ?? 0 }));
  const best = fewBest(
    ranked.toSorted((a, b) => b.value - a.value),
    RULES,
  );
  return { file, passages: ranked.filter((section) => best.includes(section)).map(passageOf) };
}

/** A heading with nothing under it, or a list of links, is nothing to quote. */
function hasSubstance(section: Section): boolean {
  return bodyOf(section).some(
    (line) => /\p{L}/u.test(line) && !/^\s*(?:#|<!--|(?:[-*]|\d+\.) \[[^\]]*\]\()/.test(line),
  );
}

function pointerTo({ input, file, headings, startLine, endLine }: Section): Pointer {
  return { input, file, heading: headings.at(-1), startLine, endLine };
}

function passageOf(section: Section): Passage {
  return { ...pointerTo(section), lines: withoutComments(bodyOf(section)) };
}
