import { posix } from "node:path";
import { isWithin, type ProjectFiles, tidyPath } from "@stepwright/files";
import { isStepFile, isStepFolder, naturalOrder, type Workflow } from "@stepwright/parser";
import { declaredNextStep, entriesAmong, isEntryFile } from "../open/names.ts";
import { unlessBroken } from "../open/places.ts";

const HOLDS_NO_STEPS = /^(?:\..*|node_modules|templates?|data|examples?|assets|scripts)$/;
const SUPPORT = /^_|template|checklist|readme|index|example|guide|rules|shared|common/i;

/** The step files of a workflow that are not among those `reached`. `entries` are the entry files that it goes through. */
export async function findStrays(
  files: ProjectFiles,
  workflow: Workflow,
  reached: ReadonlySet<string>,
  entries: readonly string[],
): Promise<string[]> {
  const { folder, stages = [] } = workflow;
  const entered = [...reached].map(posix.dirname).filter((home) => isWithin(folder, home) || home === folder);
  const homes = new Set([...entered, ...(await ownFolders(files, workflow, entries))]);
  const beside = await Promise.all(Array.from(homes, (home) => markdownIn(files, home)));
  const unreached = [...new Set([...beside.flat(), ...stages])].filter(
    (file) => !reached.has(file) && !entries.includes(file) && entriesAmong([posix.basename(file)]).length === 0,
  );
  const unnamed = await unnamedStages(files, unreached, beside.flat(), [...entries, ...reached]);
  const isStep = async (file: string): Promise<boolean> =>
    stages.includes(file) ||
    unnamed.includes(file) ||
    (isStepFile(file) && (stages.length === 0 || /\d/.test(posix.basename(file)))) ||
    declaredNextStep((await unlessBroken(files.read(file))) ?? "") !== undefined;
  const verdicts = await Promise.all(unreached.map(isStep));
  return unreached.filter((_, index) => verdicts[index]);
}

/**
 * Files that nothing which is read so much as names, and that their place shows to be steps: they are in a folder of
 * stages, or go on with a numbered series of which the first is named.
 */
async function unnamedStages(
  files: ProjectFiles,
  unreached: readonly string[],
  all: readonly string[],
  read: readonly string[],
): Promise<string[]> {
  const seriesOf = (file: string): string | undefined => /^(.*\/[^/\d]*)\d{1,2}(?!\d)[^/]*$/.exec(file)?.[1];
  const isPlaced = (file: string): boolean => file.split("/").slice(-3, -1).some(holdsStages);
  const likely = unreached.filter((file) => !SUPPORT.test(posix.basename(file)) && (isPlaced(file) || seriesOf(file)));
  if (likely.length === 0) return [];
  const text = (await Promise.all(read.map((file) => unlessBroken(files.read(file))))).join("\n");
  // Each stage may have a folder of its own, with a file of the same name.
  const nameOf = (file: string): string =>
    file
      .split("/")
      .slice(/(?:^|\/)\d[^/]*\/[^/]*$/.test(file) ? -2 : -1)
      .join("/");
  const isNamed = (file: string): boolean => text.includes(nameOf(file));
  const firstOf = (file: string): string =>
    all.filter((other) => seriesOf(other) === seriesOf(file)).sort(naturalOrder)[0] ?? file;
  return likely.filter((file) => !isNamed(file) && (isPlaced(file) || isNamed(firstOf(file))));
}

function holdsStages(folder: string): boolean {
  return isStepFolder(folder) || /^(?:stages|phases)$/i.test(folder);
}

/** A folder's main entry answers for all of it, but for what another entry there speaks of. */
async function ownFolders(
  files: ProjectFiles,
  { folder, entry }: Workflow,
  entries: readonly string[],
): Promise<string[]> {
  if (![entry, ...entries].some((file) => posix.dirname(file) === folder && isEntryFile(posix.basename(file))))
    return [];
  const listing = await files.list(folder);
  const others = entriesAmong(listing.map(({ name }) => name))
    .map((name) => tidyPath(folder, name))
    .filter((file) => !entries.includes(file) && !isEntryFile(posix.basename(file)));
  const claims = (await Promise.all(others.map((file) => unlessBroken(files.read(file))))).join("\n");
  const below = listing
    .filter(({ name, kind }) => kind === "folder" && !HOLDS_NO_STEPS.test(name))
    .filter(({ name }) => !(isStepFolder(name) && claims.includes(`${name}/`)))
    .map(({ name }) => tidyPath(folder, name));
  const nested = await Promise.all(
    below.map(async (home) => (await markdownIn(files, home)).some((file) => isEntryFile(posix.basename(file)))),
  );
  const own = below.filter((_, index) => !nested[index]);
  const deeper = own
    .filter((home) => holdsStages(posix.basename(home)))
    .map(async (home) => (await unlessBroken(files.walk(home, (name) => HOLDS_NO_STEPS.test(name)))) ?? []);
  return [folder, ...own, ...(await Promise.all(deeper)).flat().map((file) => posix.dirname(file))];
}

async function markdownIn(files: ProjectFiles, folder: string): Promise<string[]> {
  const listing = (await unlessBroken(files.list(folder))) ?? [];
  return listing.filter(({ name }) => /\.md$/i.test(name)).map(({ name }) => tidyPath(folder, name));
}
