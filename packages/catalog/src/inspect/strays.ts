import { posix } from "node:path";
import { isWithin, type ProjectFiles, tidyPath } from "@stepwright/files";
import { isStepFile, isStepFolder, type Workflow } from "@stepwright/parser";
import { declaredNextStep, entriesAmong, isEntryFile } from "../open/names.ts";
import { unlessBroken } from "../open/places.ts";

const HOLDS_NO_STEPS = /^(?:\..*|node_modules|templates?|data|examples?|assets|scripts)$/;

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
  const isStep = async (file: string): Promise<boolean> =>
    stages.includes(file) ||
    (isStepFile(file) && (stages.length === 0 || /\d/.test(posix.basename(file)))) ||
    declaredNextStep((await unlessBroken(files.read(file))) ?? "") !== undefined;
  const verdicts = await Promise.all(unreached.map(isStep));
  return unreached.filter((_, index) => verdicts[index]);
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
    .filter((home) => isStepFolder(posix.basename(home)))
    .map(async (home) => (await unlessBroken(files.walk(home, (name) => HOLDS_NO_STEPS.test(name)))) ?? []);
  return [folder, ...own, ...(await Promise.all(deeper)).flat().map((file) => posix.dirname(file))];
}

async function markdownIn(files: ProjectFiles, folder: string): Promise<string[]> {
  const listing = (await unlessBroken(files.list(folder))) ?? [];
  return listing.filter(({ name }) => /\.md$/i.test(name)).map(({ name }) => tidyPath(folder, name));
}
