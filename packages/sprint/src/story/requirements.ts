import { bodyOf, proseOf, type RankedSection, type Section, splitSections } from "@stepwright/discovery";
import { plainText } from "@stepwright/parser";
import type { StoryDefinition } from "../epics/parse-epics.ts";
import { titleFit, titleWords } from "../ids.ts";

export interface Requirement {
  /** Absent in what earlier releases stored. */
  id?: string;
  text: string;
  file: string;
  heading: string | undefined;
}

const ID = String.raw`(?:N?FR|UX-DR|CAP(?=-\d))(?:-[A-Z]{1,4}\d?(?=-))?-?[A-Z]{0,4}\d+(?:\.\d+)*[a-z]?\b(?!\.\d)`;
const NAMED = new RegExp(`\\b${ID}`, "g");
/** `FR7-FR9`, `FR15–27` or `FR-3 to FR-5`. */
const RANGE = /\b(N?FR-?|UX-DR-?|CAP-)(\d{1,4})(?:[-–]| ?[-–] ?(?=\1)| (?:to|through) (?=\1))\1?(\d{1,4})\b(?!\.\d)/g;
const LONGEST_RANGE = 30;
const DEFINED = new RegExp(`^[\\s#|>*+-]{0,12}(${ID})[\\s*]*(?:\\([^()]*\\)[\\s*]*)?[:：|—–.]`);
const LONGEST_LINE = 1_000;

/** Below this, two statements of one id are two different requirements. */
const SAME_REQUIREMENT = 0.3;

/**
 * The requirements that a story names, as the PRD states them. Epics that list their own may number them afresh, and
 * then theirs are meant.
 */
export function requirementsOf(
  { body, file }: StoryDefinition,
  epics: string,
  documents: readonly Section[],
): Requirement[] {
  if (!body.match(NAMED)) return [];
  const stated = namedRequirements(
    body,
    documents.toSorted((a, b) => Number(b.input === "prd") - Number(a.input === "prd")),
  );
  const isInventory = ({ headings }: Section): boolean =>
    /requirements/i.test(headings.slice(1).join()) && !/coverage|stor(?:y|ies)|epic \d/i.test(headings.slice(1).join());
  const own = namedRequirements(body, splitSections("epics", file, epics).filter(isInventory));
  const agree = (a: Requirement, b: Requirement): boolean =>
    titleFit(titleWords(a.text), titleWords(b.text)) >= SAME_REQUIREMENT;
  const renumbered = own.filter((one) => !stated.some((other) => other.id === one.id && agree(one, other)));
  return [...stated.filter(({ id }) => !renumbered.some((one) => one.id === id)), ...renumbered];
}

/** The text of each requirement that a story names by its id, such as FR12. The first section to define one wins. */
export function namedRequirements(story: string, sections: readonly Section[]): Requirement[] {
  const wanted = new Map<string, Requirement | undefined>(keysIn(story).map((key) => [key, undefined]));
  if (wanted.size === 0) return [];

  for (const section of sections) {
    const { file, headings } = section;
    const lines = linesOf(section).map((line) => line.slice(0, LONGEST_LINE));
    lines.forEach((line, index) => {
      const key = keyStatedBy(line);
      if (!wanted.has(key) || wanted.get(key)) return;
      // A requirement that has a heading of its own is stated in the paragraph below it.
      const below = lines.slice(index + 1, statementEnd(lines, index) + 1);
      const paragraph = below.find((next) => next.trim() !== "") ?? "";
      const first = line.replace(/^[\s#|>*+-]+|\|\s*$/g, "");
      const stated = plainText(
        line.startsWith("#")
          ? [first, !DEFINED.test(paragraph) && paragraph].filter(Boolean).join(" — ")
          : runOn(first, below),
      );
      wanted.set(key, { id: key, text: stated.replace(/\s*\|\s*/g, " — "), file, heading: headings.at(-1) });
    });
  }
  return [...wanted.values()].filter((requirement) => requirement !== undefined);
}

/** Requirements may be listed in a fence, but `# FR12: check it` is a comment there. */
function linesOf(section: Section): string[] {
  const prose = proseOf(section).split("\n");
  return section.text.split("\n").map((line, at) => (prose[at] === "" && /^\s*# /.test(line) ? "" : line));
}

function keysIn(story: string): string[] {
  const spelledOut = story.replace(RANGE, (range, prefix: string, from: string, to: string) => {
    const length = Number(to) - Number(from) + 1;
    return length < 2 || length > LONGEST_RANGE
      ? range
      : Array.from({ length }, (_, step) => `${prefix}${Number(from) + step}`).join(" ");
  });
  return (spelledOut.match(NAMED) ?? []).map(keyOf);
}

/** Empty for a line that states no requirement. */
function keyStatedBy(line: string): string {
  return keyOf(DEFINED.exec(line.slice(0, LONGEST_LINE))?.[1] ?? "");
}

function keyOf(id: string): string {
  return id.replaceAll("-", "").replace(/(?<!\d)0+(?=\d)/g, "");
}

/** A statement with its wrapped lines and the items under it, on one line. */
function runOn(first: string, rest: readonly string[]): string {
  return rest.reduce((text, line) => {
    const words = line.trim().replace(/^(?:[-*+]|\d+[.)]) +/, "");
    return `${text}${words === line.trim() || /[.:;：。]$/.test(text) ? "" : ";"} ${words}`;
  }, first.trimEnd());
}

/** A section that is mostly a list of requirements. Those that a story needs, it names or restates. */
export function listsRequirements(section: Section): boolean {
  const lines = bodyOf(section).filter((line) => /^[^#\s]/.test(line));
  const stated = lines.filter((line) => keyStatedBy(line) !== "").length;
  return stated > lines.length / 2;
}

type Essentials = NonNullable<RankedSection["essentials"]>;

/** The lines that state each requirement that a story names. */
export function requirementLines(
  story: string,
  requirements: readonly Requirement[],
  sections: readonly Section[],
): Map<Section, Essentials> {
  const homes = new Set(requirements.map(({ file, heading }) => `${file}#${heading}`));
  const wanted = new Set(keysIn(story));
  const found = new Map<Section, Essentials>();
  for (const section of sections.filter(({ file, headings }) => homes.has(`${file}#${headings.at(-1)}`))) {
    const lines = linesOf(section);
    const essentials: Essentials = [];
    for (let at = 0; at < lines.length; at++) {
      if (!wanted.has(keyStatedBy(lines[at] ?? ""))) continue;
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
  const first = lines[start] ?? "";
  const margin = first.search(/\S/);
  const goesOn = (line: string): boolean =>
    first.startsWith("#")
      ? !line.startsWith("#")
      : (line.search(/\S/) > margin || /^\s*\p{Ll}/u.test(line)) && keyStatedBy(line) === "";
  let end = start;
  while (end + 1 < lines.length && goesOn(lines[end + 1] ?? "")) end++;
  return end;
}
