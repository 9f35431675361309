import { posix } from "node:path";
import { findLinked, type ProjectFiles } from "@stepwright/files";
import { compileStepFile, documentKeys, fillVariables, isResumeStep } from "@stepwright/parser";
import { COMMON_STEP, REVISES } from "../cues/progress.ts";
import { readChain } from "../open/chain.ts";
import { describe } from "../open/list.ts";
import { type Candidate, candidatesByPlace, unlessBroken } from "../open/places.ts";
import { isTypeOf, likenessTo, type Signs, typesOf } from "./likeness.ts";
import { recordIn, tellingKeysOf } from "./record.ts";
import { countNamed, type Series, seriesFrom, seriesOfMarks, stepName, stepsOfMarks } from "./series.ts";

/** The workflow that a document came from. */
export interface Origin {
  name: string;
  entry: string;
  /** The steps of the mode that wrote it. A later release may do the same job with none. */
  series?: Series;
}

export interface Origins {
  /** The project's workflows, each name once. */
  catalog(): Promise<Candidate[]>;
  /**
   * The workflow that the signs point to, or the likely ones where they do not point to one alone. Without `searchAll`,
   * only those that the document hints at are looked at.
   */
  of(signs: Signs, searchAll: boolean): Promise<{ origin?: Origin; likely: string[] }>;
}

/** What a step-file workflow can be known by. */
interface Traits {
  name: string;
  entry: string;
  modes: Series[];
  /** The path of its document, with variables. */
  output: string | undefined;
}

const WEIGHT = { stepNames: 6, output: 3 };
const ENOUGH = 2;

export function signsOf(document: string, text: string): Signs {
  return { document, title: /^# (.*)/m.exec(text.slice(0, 10_000))?.[1] ?? "", frontmatter: tellingKeysOf(text) };
}

/** Whether a document has a type, and it is not this workflow's. */
export function isOfAnother(workflow: string, text: string): boolean {
  const head = tellingKeysOf(text);
  return typesOf(head).length > 0 && !isTypeOf(workflow, head);
}

/** Looks at each workflow once at most, however many documents it is asked about. */
export function originFinder(files: ProjectFiles): Origins {
  let candidates: Promise<Candidate[]> | undefined;
  const catalog = (): Promise<Candidate[]> => {
    candidates ??= liveCandidates(files);
    return candidates;
  };
  const known = new Map<Candidate, Promise<Traits | undefined>>();
  const traitsOf = (candidate: Candidate): Promise<Traits | undefined> => {
    const traits = known.get(candidate) ?? unlessBroken(readTraits(files, candidate));
    known.set(candidate, traits);
    return traits;
  };

  const withSteps = async (among: Candidate[], signs: Signs, thorough: boolean): Promise<Scored[]> => {
    const { key, marks } = recordIn(signs.frontmatter);
    const scoring = among.map(async (candidate) => {
      const traits = await traitsOf(candidate);
      const series = traits && seriesOfMarks(traits.modes, marks);
      if (!traits || !series) return [];
      const output = traits.output ?? (thorough ? await unlessBroken(outputOfStep(files, series.first)) : undefined);
      const score = scoreOf({ ...traits, output }, series, signs, marks);
      return { origin: { name: traits.name, entry: traits.entry, series }, score };
    });
    const found = best((await Promise.all(scoring)).flat());
    if (found.length < 2 || marks.length === 0) return found;
    // Of two that write the same file, one may keep no list of steps in it.
    const firsts = await Promise.all(found.map(({ origin }) => files.peek(origin.series?.first ?? origin.entry)));
    const listing = found.filter((_, index) => firsts[index]?.includes(key));
    return listing.length > 0 ? listing : found;
  };

  const withoutSteps = async (among: Candidate[], signs: Signs): Promise<Scored[]> => {
    const scoring = among.map(async (candidate) => {
      const { name, entry } = candidate;
      const isForeign = typesOf(signs.frontmatter).length > 0 && !isTypeOf(name, signs.frontmatter);
      if (isForeign || REVISES.test(name) || (await traitsOf(candidate))) return [];
      // A name that is kept for old habits only forwards to another.
      const isAlias = /^ +lifecycle: *shim/m.test((await files.peek(entry)) ?? "");
      if (isAlias || !entry.endsWith(".md") || !(await describe(files, candidate))) return [];
      return { origin: { name, entry }, score: likenessTo(name, signs) };
    });
    return best((await Promise.all(scoring)).flat());
  };

  return {
    catalog,
    async of(signs, searchAll) {
      const all = await catalog();
      // The team's own workflows are few; of the rest, those that the document's name hints at nearly always have it.
      const hinted = all.filter(({ name, entry }) => isOwn(entry) || likenessTo(name, signs) > 0);
      let found = await withSteps(
        hinted,
        signs,
        hinted.some(({ entry }) => isOwn(entry)),
      );
      if (found.length !== 1 && searchAll) found = await withSteps(all, signs, true);
      const stepless = await withoutSteps(hinted, signs);
      if ((stepless[0]?.score ?? 0) > (found[0]?.score ?? 0)) found = stepless;
      return {
        origin: found.length === 1 ? found[0]?.origin : undefined,
        likely: found.map(({ origin }) => origin.name),
      };
    },
  };
}

interface Scored {
  origin: Origin;
  score: number;
}

/** Those with the highest score, if it is enough. */
function best(all: readonly Scored[]): Scored[] {
  const most = Math.max(ENOUGH, ...all.map(({ score }) => score));
  return all.filter(({ score }) => score === most);
}

async function outputOfStep(files: ProjectFiles, step: string): Promise<string | undefined> {
  return compileStepFile((await files.read(step)) ?? "", step).output;
}

function isOwn(entry: string): boolean {
  return !/^(?:\.[^/]+\/skills|[_.]?bmad(?!\/custom))\//.test(entry);
}

async function liveCandidates(files: ProjectFiles): Promise<Candidate[]> {
  const byName = new Map<string, Candidate>();
  const entries = new Set<string>();
  for await (const candidates of candidatesByPlace(files)) {
    const fresh = candidates.filter(({ name, entry }) => !byName.has(name) && !entries.has(entry));
    const kinds = await Promise.all(fresh.map(({ entry }) => unlessBroken(files.kind(entry))));
    for (const candidate of fresh.filter((_, index) => kinds[index])) {
      if (!byName.has(candidate.name)) byName.set(candidate.name, candidate);
      entries.add(candidate.entry);
    }
    // Past the place that has BMad's own workflows there are only copies and leftovers.
    if ([...entries].some((entry) => !isOwn(entry) && entry.includes("bmad"))) break;
  }
  return [...byName.values()];
}

async function readTraits(files: ProjectFiles, candidate: Candidate): Promise<Traits | undefined> {
  // Most installed skills have no step files, which a listing shows sooner than their text does.
  const beside = await files.list(posix.dirname(candidate.entry));
  // A skill of one file may only point at a workflow in the install.
  const mayHaveSteps = beside.length === 1 || beside.some(({ name }) => /step/i.test(name));
  if (!isOwn(candidate.entry) && !mayHaveSteps) return undefined;
  const { last, folder, declared } = await readChain(files, candidate.entry);
  if (last.body.form !== "steps") return undefined;
  const workflow = await describe(files, candidate);
  if (!workflow) return undefined;

  const links = last.body.links.filter(({ target }) => !isResumeStep(target));
  const origin = { file: last.file, folder };
  const found = await Promise.all(
    links.map(({ target }) => findLinked(files, fillVariables(target, declared), origin)),
  );
  const firsts = found.filter((path) => path !== undefined);
  const output = declared[documentKeys(declared).output ?? ""];
  const modes = await Promise.all(firsts.map((path) => seriesFrom(files, path)));
  return { name: workflow.name, entry: workflow.entry, modes, output };
}

function scoreOf(traits: Traits, series: Series, signs: Signs, marks: readonly string[]): number {
  if (marks.length > 0 && stepsOfMarks(series, marks).length === 0) return 0;
  const named = marks.length > 0 ? countNamed(series, marks) / marks.length : 0;
  const isOutput =
    traits.output !== undefined && fitsName(posix.basename(traits.output), posix.basename(signs.document));
  const likeness = likenessTo(traits.name, signs);
  // Many workflows start with steps of the same names, and what a document says of itself outranks those.
  const ownNames = marks.filter((mark) => !COMMON_STEP.test(stepName(mark).slug));
  const hasItsNames = countNamed(series, ownNames) > ownNames.length / 2;
  const isForeign = typesOf(signs.frontmatter).length > 0 && !isTypeOf(traits.name, signs.frontmatter);
  const isVouchedFor = isOutput || (isForeign ? hasItsNames && named === 1 : hasItsNames || likeness > 0);
  return isVouchedFor ? WEIGHT.stepNames * named + likeness + (isOutput ? WEIGHT.output : 0) : 0;
}

/** Whether a file could have been named by a pattern such as `brief-{{project_name}}.md`, or renamed from `spec-wip.md`. */
function fitsName(pattern: string, name: string): boolean {
  const [start = "", ...rest] = pattern.toLowerCase().split(/\{+[^{}]*\}+|(?<=-)wip\b/);
  const lower = name.toLowerCase();
  if (rest.length === 0) return lower === start;
  return (
    /[a-z]{3}/.test(pattern.replace(/\{[^{}]*\}|\.md$/g, "")) &&
    lower.startsWith(start) &&
    rest.every((part) => lower.includes(part))
  );
}
