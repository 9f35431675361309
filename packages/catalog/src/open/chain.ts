import { posix } from "node:path";
import { findLinked, isWithin, type LinkOrigin, type ProjectFiles, tidyPath } from "@stepwright/files";
import {
  type EntryChain,
  type EntryFile,
  fillVariables,
  InputError,
  parseEntry,
  type Variables,
} from "@stepwright/parser";
import { findInstall } from "@stepwright/project";
import { findWorkflow } from "./list.ts";
import { isEntryFile, NAMED_ENTRY } from "./names.ts";
import { withStarts } from "./starts.ts";

/** A workflow's own files as far as its instructions, before any config is applied. */
export interface Chain extends EntryChain {
  /** The entry's folder, unless the entry only points at a workflow somewhere else. */
  folder: string;
  declared: Variables;
  config: string | undefined;
}

/** The variables that say where a workflow is. They hold even when the workflow declares a place that it has left. */
export function placeVariables(folder: string, install: string): Variables {
  return {
    "project-root": ".",
    project_root: ".",
    bmad_folder: install,
    installed_path: folder,
    workflow_path: folder,
    "skill-root": folder,
    "skill-name": posix.basename(folder),
  };
}

/** Reads an entry and the files that it hands over to. No step file is read, unless only its text can show it to be one. */
export async function readChain(files: ProjectFiles, entry: string): Promise<Chain> {
  const parts: EntryFile[] = [];
  const declared: Variables = {};
  let folder = posix.dirname(entry);
  const knownAt = async (at: string): Promise<Variables> => ({
    ...declared,
    ...placeVariables(at, await findInstall(files)),
  });
  let last = await readPart(files, entry, declared);
  while (last.body.form === "handover") {
    const { target, line } = last.body.link;
    const { file } = last;
    parts.push(last);
    const known = await knownAt(folder);
    const find = (path: string): Promise<string | undefined> => findLinked(files, path, { file, folder });
    // A `workflow.yaml` that names no instructions may have them in either form.
    const next =
      (await find(fillVariables(target, known))) ??
      (target === "instructions.md" ? await find("instructions.xml") : await skillAt(files, target));
    if (!next || parts.some((part) => part.file === next)) {
      const fault = next ? "leads back to a file that led here" : "does not exist";
      const message = `The instructions are said to be in "${target}", which ${fault}; correct the path.`;
      throw new InputError("missing-instructions", message, { file, line });
    }
    if (!isWithin(folder, next) && isLauncher(file)) folder = posix.dirname(next);
    last = await readPart(files, next, declared);
  }
  last = await withStarts({ files, part: last, folder, known: await knownAt(folder) });

  const all = [...parts, last];
  const beside = last.body.form === "steps" ? await settingsBeside(files, folder, all) : undefined;
  return {
    before: parts,
    last,
    folder,
    declared: { ...beside?.declared, ...declared },
    config: [...all, beside].find((part) => part?.config)?.config,
  };
}

/** A skill or an IDE's command, which has no files of its own once it points elsewhere. */
function isLauncher(file: string): boolean {
  const name = posix.basename(file);
  return name === "SKILL.md" || (!isEntryFile(name) && !NAMED_ENTRY.test(name));
}

/** A command may name a skill without saying which tool's folder holds it. */
async function skillAt(files: ProjectFiles, target: string): Promise<string | undefined> {
  const name = /^skills\/([\w-]+)\/SKILL\.md$/.exec(target)?.[1];
  return name && (await findWorkflow(files, name))?.entry;
}

/** A chain as one way to start of the entry that calls it, whose role, variables and config it then shares. */
export async function asBranch(files: ProjectFiles, chain: Chain, from: LinkOrigin): Promise<Chain | undefined> {
  const { file: entry } = chain.before[0] ?? chain.last;
  if (!isWithin(from.folder, entry) || !/(?:^|\/)(?:SKILL|workflow[\w-]*)\.md$/i.test(from.file)) return undefined;
  const parent = await readChain(files, from.file);
  const branches = (parent.last.body.form === "steps" && parent.last.body.branches) || [];
  if (!branches.some(({ target }) => posix.basename(target) === posix.basename(entry))) return undefined;
  return {
    ...chain,
    before: [...parent.before, parent.last, ...chain.before],
    declared: { ...parent.declared, ...chain.declared },
    config: chain.config ?? parent.config,
  };
}

/** Reads one file, and adds its declarations to `declared`. */
async function readPart(files: ProjectFiles, file: string, declared: Variables): Promise<EntryFile> {
  const text = await files.read(file);
  if (text === undefined) throw new InputError("no-such-file", "There is no such file; restore it.", { file });
  const part = parseEntry(text, file, declared);
  Object.assign(declared, part.declared);
  return part;
}

/** Some step-file workflows keep their variables in a workflow.yaml that their entry never names. */
async function settingsBeside(files: ProjectFiles, folder: string, read: EntryFile[]): Promise<EntryFile | undefined> {
  const file = tidyPath(folder, "workflow.yaml");
  const text = read.some((part) => part.file === file) ? undefined : await files.read(file);
  return text ? parseEntry(text, file) : undefined;
}
