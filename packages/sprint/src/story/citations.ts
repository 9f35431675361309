import { posix } from "node:path";
import { type Section, subheadingsOf, trailOf } from "@stepwright/discovery";
import { lighterFor } from "@stepwright/parser";

export interface Citation {
  /** A file, or a kind of document such as `architecture`. */
  path: string;
  anchor: string;
}

/** `[Source: path#Heading]`, the form that BMad's stories use. */
export function cite(file: string, heading: string | undefined): string {
  return `[Source: ${file}${heading ? `#${heading.replaceAll("[", "(").replaceAll("]", ")")}` : ""}]`;
}

/** The citations that `cite` writes. */
export function citationsIn(text: string): Citation[] {
  return Array.from(
    text.matchAll(/\[Source: ([^#\]\n]{1,400})(?:#([^\]\n]{0,400}))?\]/g),
    ([, path = "", anchor = ""]) => ({
      path,
      anchor,
    }),
  );
}

const BETWEEN_WORDS = /[^\p{L}\p{N}]+/gu;

/** Headings and anchors compare by their letters, so that a slug meets the heading that it was made from. */
export function anchorKey(text: string): string {
  return text.toLowerCase().replace(lighterFor(text, BETWEEN_WORDS), "");
}

interface Candidate {
  section: Section;
  /** The keys of the headings above it and inside it. */
  keys: string[];
  /** How its heading is numbered: `d4`, `adr001`, `decision2`. */
  label: string | undefined;
}

const LABEL = /^\W*(\p{L}{0,12}[ -]?\d+(?:\.\d+)*)(?![\p{L}\d])/u;
const LINES = /(?:^L?|\blines? ?)(\d+)(?: ?[-–] ?L?(\d+))?(?![\w.-]| \p{L})/iu;
/** A shorter key would turn up inside other words by chance. */
const TELLING_LENGTH = 6;

/** Looks up which sections a citation means. Anchors are often loose: a label such as `D4`, or a remark after it. */
export function sectionFinder(sections: readonly Section[]): (citation: Citation) => Section[] {
  const byPath = new Map<string, Candidate[]>();
  const candidates = new Map<Section, Candidate>();
  const candidateOf = (section: Section): Candidate => {
    const candidate = candidates.get(section) ?? describe(section);
    candidates.set(section, candidate);
    return candidate;
  };
  const files = [...new Set(sections.map(({ file }) => file))];

  return ({ path, anchor }) => {
    let known = byPath.get(path);
    if (!known) {
      const meant = new Set(filesMeant(path, files));
      known = sections.filter(({ file, input }) => meant.has(file) || input === path).map(candidateOf);
      byPath.set(path, known);
    }
    return known.length > 0 ? matching(known, anchor).map(({ section }) => section) : [];
  };
}

function describe(section: Section): Candidate {
  const keys = [...trailOf(section), ...subheadingsOf(section)].map(anchorKey);
  return { section, keys, label: labelKey(section.headings.at(-1) ?? "") };
}

function labelKey(heading: string): string | undefined {
  const label = lighterFor(heading, LABEL).exec(heading)?.[1];
  return label && anchorKey(label);
}

/** Paths are cited from anywhere, so their ends are compared. A document may have been split since it was cited. */
function filesMeant(path: string, files: readonly string[]): string[] {
  const parts = path.toLowerCase().split("/");
  const endings = [`/${parts.slice(-2).join("/")}`, `/${parts.at(-1)}`];
  const tests = [
    ...endings.map((ending) => (file: string) => file.endsWith(ending)),
    (file: string) => posix.dirname(file).endsWith(`/${parts.at(-1)?.replace(/\.md$/, "")}`),
  ];
  return tests.map((test) => files.filter((file) => test(`/${file.toLowerCase()}`))).find(isSome) ?? [];
}

function matching(candidates: readonly Candidate[], anchor: string): Candidate[] {
  const whole = anchorKey(anchor);
  const pieces = anchor.split(/ (?:[—–/]|--?) |[(（,，、;>|#"”]/).map(anchorKey);
  const [lead = ""] = pieces;
  const label = labelKey(anchor) ?? "";
  const [, from, to = from] = lighterFor(anchor, LINES).exec(anchor) ?? [];
  const isTelling = (key: string): boolean => key.length >= TELLING_LENGTH;
  const tests: ((candidate: Candidate) => boolean)[] = [
    ({ keys }) => whole !== "" && keys.includes(whole),
    ({ keys }) => keys.some((key) => key !== "" && pieces.includes(key)),
    (candidate) => candidate.label === label,
    ({ keys }) =>
      isTelling(lead) && keys.some((key) => isTelling(key) && (key.includes(lead) || whole.startsWith(key))),
    // Last, because lines move as a document is edited.
    ({ section }) => section.startLine <= Number(to) && section.endLine >= Number(from),
  ];
  for (const test of tests) {
    const found = candidates.filter(test);
    if (isSome(found)) return found;
  }
  return [];
}

function isSome(list: readonly unknown[]): boolean {
  return list.length > 0;
}
