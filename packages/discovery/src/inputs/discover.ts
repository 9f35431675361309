import { posix } from "node:path";
import { type InputPattern, type LoadStrategy, listSome, type Variables, variablesIn } from "@stepwright/parser";
import { folderVariables, type Survey } from "@stepwright/project";
import { chosenDocument } from "../documents.ts";
import { epicFiles } from "./epics.ts";
import { type Chosen, inReadingOrder, oneForm } from "./forms.ts";
import { globber, splitGlob } from "./glob.ts";
import { isIndex } from "./look-alikes.ts";
import { fillGlob, findMatches, isPartNamed, linkedFrom, type Search } from "./search.ts";

/** The files of one input, in the order in which they are read. */
export type InputGroup = { name: string; strategy: LoadStrategy; files: string[] };

export interface Discovered {
  groups: InputGroup[];
  /** Variables that a selective input needs before its files can be chosen. */
  unknown: string[];
  warnings: string[];
}

type Outcome = Chosen & { unknown?: string[] };

/** Finds the files for each of a workflow's inputs. An input with none is a warning, never an error. */
export async function discoverInputs(
  survey: Survey,
  patterns: InputPattern[],
  variables: Variables,
): Promise<Discovered> {
  if (patterns.length === 0) return { groups: [], unknown: [], warnings: [] };
  const { config, layout, files } = survey;
  const known = { project_knowledge: "docs", ...config.values, ...folderVariables(layout), ...variables };
  const search = { survey, glob: await globber(files), variables: known };
  const outcomes = await Promise.all(patterns.map((pattern) => discover(search, pattern)));
  return {
    groups: patterns.map(({ name, strategy }, index) => ({ name, strategy, files: outcomes[index]?.files ?? [] })),
    unknown: [...new Set(outcomes.flatMap((outcome) => outcome.unknown ?? []))],
    warnings: [...new Set(outcomes.flatMap((outcome) => outcome.warnings))],
  };
}

async function discover(search: Search, pattern: InputPattern): Promise<Outcome> {
  const { survey, variables } = search;
  const { name, strategy } = pattern;
  // Workflows call the same document `ux` and `ux_design`.
  const chosen = (await chosenDocument(survey, name)) ?? (await chosenDocument(survey, name.replace(/_design$/, "")));
  if (chosen) return { files: chosen, warnings: [] };

  const globs = [...pattern.whole, ...pattern.sharded, ...pattern.single].map((glob) => fillGlob(glob, variables));
  const isEpics = /^epics?$/i.test(name) && globs.some((glob) => /\*epics?\*/i.test(glob));
  const epics = isEpics ? await epicFiles(survey) : [];
  const matches = epics.length > 0 ? { files: epics, looked: [] } : await findMatches(search, pattern, globs);
  let outcome: Outcome = await oneForm(survey.files, matches.files, pattern.first);
  if (strategy === "INDEX_GUIDED") outcome.files = await guided(search, pattern, outcome.files);
  if (strategy === "SELECTIVE_LOAD") outcome = await selected(search, pattern, globs, outcome);
  if (outcome.files.length > 0 || outcome.unknown || outcome.warnings.length > 0) return outcome;
  return { files: [], warnings: [await notFound(search, pattern, globs, matches.looked)] };
}

async function notFound(search: Search, pattern: InputPattern, globs: string[], looked: string[]): Promise<string> {
  const { name, strategy } = pattern;
  const isSelective = strategy === "SELECTIVE_LOAD";
  const open = isSelective ? globs.map(withWildcards) : globs;
  const places = looked.length === 0 && isSelective ? (await findMatches(search, pattern, open)).looked : looked;
  const sought = [...new Set(open.map((glob) => splitGlob(glob).tail))].join(" or ");
  let reason = `nothing matches ${sought} in ${listSome(places, 6)}`;
  if (strategy === "INDEX_GUIDED") reason = `there is no index.md in ${listSome(places, 6)}`;
  if (places.length === 0) reason = `${globs[0]} holds a variable that has no value`;
  return `No ${name} input was found: ${reason}; name one with --set ${name}_file=PATH.`;
}

/** A glob that matches whatever its unknown variables turn out to be. */
function withWildcards(glob: string): string {
  return fillGlob(glob, Object.fromEntries(variablesIn(glob).map((name) => [name, "*"])));
}

async function guided(search: Search, pattern: InputPattern, files: string[]): Promise<string[]> {
  const indexes = files.filter(isIndex);
  const linked = await Promise.all(indexes.map((index) => linkedFrom(search, index)));
  if (indexes.length > 0)
    return [...new Set(linked.flatMap(([index = "", ...rest]) => [index, ...inReadingOrder(rest)]))];
  // With no index to go by, a document's parts all load. A folder of all the project's documents does not.
  const isEverything = pattern.whole.length === 0;
  return files.filter((file) => !(isEverything && search.survey.layout.searchFolders.includes(posix.dirname(file))));
}

/** Narrows a sharded document to the part that the variables name. They are asked for only if there is a choice. */
async function selected(search: Search, pattern: InputPattern, globs: string[], found: Chosen): Promise<Outcome> {
  const unknown = [...new Set(globs.flatMap(variablesIn))];
  const wanted = globs.slice(globs.length - pattern.single.length);
  if (unknown.length > 0) {
    const open = globs.filter((glob) => variablesIn(glob).length > 0).map(withWildcards);
    const { files } = await findMatches(search, pattern, open);
    const isChoice = found.files.length === 0 ? files.length > 0 : files.some((file) => found.files.includes(file));
    return isChoice ? { files: [], warnings: found.warnings, unknown } : found;
  }
  if (wanted.length === 0) return found;

  const exact = new Set((await findMatches(search, pattern, wanted)).files);
  const isWanted = (file: string): boolean => exact.has(file) || wanted.some((glob) => isPartNamed(glob, file));
  const parts = found.files.filter(isWanted);
  if (parts.length > 0) return { ...found, files: parts };
  const index = found.files.find(isIndex);
  if (!index) return found;
  const warning = `${posix.dirname(index)}/ has no part named ${posix.basename(wanted[0] ?? "")}, so all of ${pattern.name} loads.`;
  return { ...found, warnings: [...found.warnings, warning] };
}
