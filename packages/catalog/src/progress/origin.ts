import { posix } from "node:path";
import { findLinked, type ProjectFiles, stemOf } from "@stepwright/files";
import {
  compileStepFile,
  documentKeys,
  fillVariables,
  isResumeStep,
  type Mapping,
  textsOf,
  wordsOf,
} from "@stepwright/parser";
import { VERB } from "../cues/progress.ts";
import { readChain } from "../open/chain.ts";
import { describe } from "../open/list.ts";
import { shortName } from "../open/names.ts";
import { type Candidate, candidatesByPlace, unlessBroken } from "../open/places.ts";
import { recordIn, tellingKeysOf } from "./record.ts";
import { countNamed, type Series, seriesFrom, seriesOfMarks, stepsOfMarks } from "./series.ts";

/** The workflow that a document came from, and the steps of the mode that wrote it. */
export interface Origin {
  name: string;
  entry: string;
  series: Series;
}

/** Without `searchAll`, only workflows that the document hints at are looked at. */
export type OriginFinder = (document: string, frontmatter: Mapping, searchAll: boolean) => Promise<Origin | undefined>;

/** What a step-file workflow can be known by. */
interface Traits {
  name: string;
  entry: string;
  modes: Series[];
  /** The path of its document, with variables. */
  output: string | undefined;
}

/** What each sign counts for. A word in the file's name is enough only for a workflow that creates such documents. */
const WEIGHT = { stepNames: 6, type: 4, output: 3, fileName: 1.5, creates: 0.5 };
const ENOUGH = 2;

/** The name of the workflow that a document came from, when the signs point to one alone. */
export async function workflowOfDocument(files: ProjectFiles, document: string): Promise<string | undefined> {
  const text = await files.read(document);
  return text === undefined ? undefined : (await originFinder(files)(document, tellingKeysOf(text), true))?.name;
}

/** Looks at each workflow once at most, however many documents it is asked about. */
export function originFinder(files: ProjectFiles): OriginFinder {
  let catalog: Promise<Candidate[]> | undefined;
  const known = new Map<Candidate, Promise<Traits | undefined>>();
  const traitsOf = (candidate: Candidate): Promise<Traits | undefined> => {
    const traits = known.get(candidate) ?? unlessBroken(readTraits(files, candidate));
    known.set(candidate, traits);
    return traits;
  };

  return async (document, frontmatter, searchAll) => {
    catalog ??= liveCandidates(files);
    const candidates = await catalog;
    const { marks } = recordIn(frontmatter);
    const best = async (among: Candidate[], thorough: boolean): Promise<Origin | undefined> => {
      const scoring = among.map(async (candidate) => {
        const traits = await traitsOf(candidate);
        const series = traits && seriesOfMarks(traits.modes, marks);
        if (!traits || !series) return [];
        const output = traits.output ?? (thorough ? await unlessBroken(outputOfStep(files, series.first)) : undefined);
        const score = scoreOf({ ...traits, output }, series, document, frontmatter, marks);
        return { origin: { name: traits.name, entry: traits.entry, series }, score };
      });
      const [first, second] = (await Promise.all(scoring)).flat().sort((a, b) => b.score - a.score);
      return first && first.score >= ENOUGH && first.score !== second?.score ? first.origin : undefined;
    };
    // The team's own workflows are few; of the rest, those that the document's name hints at nearly always have it.
    const hinted = candidates.filter(({ name, entry }) => isOwn(entry) || hintFor(name, document, frontmatter) > 0);
    const hasOwn = hinted.some(({ entry }) => isOwn(entry));
    return (await best(hinted, hasOwn)) ?? (searchAll ? best(candidates, true) : undefined);
  };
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

function scoreOf(traits: Traits, series: Series, document: string, head: Mapping, marks: readonly string[]): number {
  if (marks.length > 0 && stepsOfMarks(series, marks).length === 0) return 0;
  const named = marks.length > 0 ? countNamed(series, marks) / marks.length : 0;
  const isOutput = traits.output !== undefined && fitsName(posix.basename(traits.output), posix.basename(document));
  const hint = hintFor(traits.name, document, head);
  return (
    WEIGHT.stepNames * named +
    hint +
    (isOutput ? WEIGHT.output : 0) +
    (traits.name.startsWith("create-") && hint > 0 ? WEIGHT.creates : 0)
  );
}

/** How far a document's type and file name agree with a workflow's name. */
function hintFor(name: string, document: string, head: Mapping): number {
  const words = wordsOf(name).filter((word) => !VERB.test(word));
  const types = textsOf([head.workflowType, head.workflow]).map((type) => wordsOf(shortName(type)));
  const isType = types.some((type) => type.length > 0 && type.every((word) => wordsOf(name).includes(word)));
  const inName = wordsOf(stemOf(document)).some((word) => words.includes(word) || words.includes(`${word}s`));
  return (isType ? WEIGHT.type : 0) + (inName ? WEIGHT.fileName : 0);
}

/** Whether a file could have been named by a pattern such as `brief-{{project_name}}.md`. */
function fitsName(pattern: string, name: string): boolean {
  const [start = "", ...rest] = pattern.toLowerCase().split(/\{+[^{}]*\}+/);
  const lower = name.toLowerCase();
  if (rest.length === 0) return lower === start;
  return (
    /[a-z]{3}/.test(pattern.replace(/\{[^{}]*\}|\.md$/g, "")) &&
    lower.startsWith(start) &&
    rest.every((part) => lower.includes(part))
  );
}
