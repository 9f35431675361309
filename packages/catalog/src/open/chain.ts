import { posix } from "node:path";
import { findLinked, isWithin, type ProjectFiles, tidyPath } from "@stepwright/files";
import {
  type EntryChain,
  type EntryFile,
  fillVariables,
  InputError,
  isResumeStep,
  isStepFile,
  parseEntry,
  type Variables,
} from "@stepwright/parser";
import { findInstall } from "@stepwright/project";
import { isEntryFile } from "./names.ts";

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

/** Reads an entry and the files that it hands over to. No step file is read. */
export async function readChain(files: ProjectFiles, entry: string): Promise<Chain> {
  const parts: EntryFile[] = [];
  const declared: Variables = {};
  let folder = posix.dirname(entry);
  let last = await readPart(files, entry, declared);
  while (last.body.form === "handover") {
    const { target, line } = last.body.link;
    const { file } = last;
    parts.push(last);
    const known = { ...declared, ...placeVariables(folder, await findInstall(files)) };
    const find = (path: string): Promise<string | undefined> => findLinked(files, path, { file, folder });
    // A `workflow.yaml` that names no instructions may have them in either form.
    const next =
      (await find(fillVariables(target, known))) ??
      (target === "instructions.md" ? await find("instructions.xml") : undefined);
    if (!next || parts.some((part) => part.file === next)) {
      const fault = next ? "leads back to a file that led here" : "does not exist";
      const message = `The instructions are said to be in "${target}", which ${fault}; correct the path.`;
      throw new InputError("missing-instructions", message, { file, line });
    }
    if (!isWithin(folder, next) && file.endsWith("SKILL.md")) folder = posix.dirname(next);
    last = await readPart(files, next, declared);
  }
  last = await (last.body.form === "prose" ? withUnnamedSteps : withStepsFolder)(files, last, folder);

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

/** Some entries link to their first step as if it lay beside them, when it is in `steps/`. */
async function withStepsFolder(files: ProjectFiles, part: EntryFile, folder: string): Promise<EntryFile> {
  if (part.body.form !== "steps") return part;
  const exists = (path: string): Promise<unknown> => findLinked(files, path, { file: part.file, folder });
  const links = part.body.links.map(async (link) => {
    const name = tidyPath(link.target);
    const isMisplaced = !/[/{]/.test(name) && !(await exists(name)) && (await exists(`steps/${name}`));
    return isMisplaced ? { ...link, target: `steps/${name}` } : link;
  });
  return { ...part, body: { form: "steps", links: await Promise.all(links) } };
}

/** An entry that names no step, in a folder that has steps, starts at the first: of each mode, if there are modes. */
async function withUnnamedSteps(files: ProjectFiles, part: EntryFile, folder: string): Promise<EntryFile> {
  if (!isEntryFile(posix.basename(part.file))) return part;
  const firstIn = async (name: string): Promise<string[]> => {
    const names = (await files.list(tidyPath(folder, name))).map((entry) => tidyPath(name, entry.name));
    return names.filter((path) => isStepFile(path) && !isResumeStep(path)).slice(0, 1);
  };
  for (const group of [["steps-c", "steps-e", "steps-v"], ["steps"], ["."]]) {
    const targets = (await Promise.all(group.map(firstIn))).flat();
    const links = targets.map((target) => ({ target, line: 1 }));
    if (links.length > 0) return { ...part, body: { form: "steps", links } };
  }
  return part;
}
