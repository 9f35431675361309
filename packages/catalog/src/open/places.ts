import { posix } from "node:path";
import { type ProjectFiles, tidyPath } from "@stepwright/files";
import { parseCsv, StepwrightError } from "@stepwright/parser";
import { findInstall, Settings } from "@stepwright/project";
import { entriesAmong, nameByPath, shortName } from "./names.ts";

/** A file that may start a workflow. It has not been read, and may not exist. */
export interface Candidate {
  entry: string;
  name: string;
  /** The name is certain, whatever the file says. */
  named: boolean;
}

const NEVER_WORKFLOWS = /^(?:\..*|node_modules|templates|steps(?:-\w)?)$/;
const INSTALL_SUPPORT = /^(?:_.*|custom|render|agents|scripts|data|docs|references?|assets|resources|\w+-steps)$/;
const TASK = /\/(?:tasks|tools)\/[^/]+\.(?:xml|md)$/;

/**
 * The candidates of each place that workflows are kept in, looked at only when asked for. An earlier place wins a
 * name: the team's own, the skills that its tools load, what the installer lists, and last what lies in the install.
 */
export async function* candidatesByPlace(files: ProjectFiles): AsyncGenerator<Candidate[]> {
  const [install, settings] = await Promise.all([findInstall(files), Settings.read(files)]);
  const own = [...settings.workflowFolders, "workflows"];
  const walks = [...own, `${install}/custom`].map((folder) => entriesBelow(files, files.localPath(folder)));
  yield (await Promise.all(walks)).flat();
  yield await toolSkills(files, install);
  yield (await Promise.all(["skill", "workflow", "task"].map((kind) => manifest(files, install, kind)))).flat();
  const installed = await entriesBelow(files, install, INSTALL_SUPPORT);
  // A release that has skills leaves its older entries behind.
  yield installed.sort((a, b) => Number(b.entry.endsWith("/SKILL.md")) - Number(a.entry.endsWith("/SKILL.md")));
}

/** A file or folder that cannot be read hides nothing else. */
export async function unlessBroken<T>(attempt: Promise<T>): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (error instanceof StepwrightError) return undefined;
    throw error;
  }
}

async function entriesBelow(files: ProjectFiles, top: string, support?: RegExp): Promise<Candidate[]> {
  const skip = (name: string): boolean => NEVER_WORKFLOWS.test(name) || (support?.test(name) ?? false);
  const paths = (await unlessBroken(files.walk(top, skip))) ?? [];
  const folders = new Map<string, string[]>();
  for (const path of paths) {
    const folder = posix.dirname(path);
    folders.set(folder, [...(folders.get(folder) ?? []), posix.basename(path)]);
  }
  const entries = [...folders].flatMap(([folder, names]) => entriesAmong(names).map((name) => tidyPath(folder, name)));
  const tasks = support ? paths.filter((path) => TASK.test(path)) : [];
  return [...new Set([...entries, ...tasks])].map((entry) => ({ entry, name: nameByPath(entry), named: false }));
}

export async function toolSkills(files: ProjectFiles, install: string): Promise<Candidate[]> {
  const tools = (await files.list(".")).filter(({ name, kind }) => kind === "folder" && name.startsWith("."));
  const listings = tools.map(async ({ name: tool }) => {
    const skills = (await unlessBroken(files.list(`${tool}/skills`))) ?? [];
    return skills
      .filter(({ kind }) => kind === "folder")
      .map(({ name }) => ({ entry: `${tool}/skills/${name}/SKILL.md`, name: shortName(name), named: true }));
  });
  const sets = (await Promise.all(listings)).filter((skills) => skills.length > 0);
  if (sets.length < 2) return sets.flat();
  // A tool's folder from an earlier install lacks skills that the present one lists.
  const current = new Set((await manifest(files, install, "skill")).map(({ name }) => name));
  const fit = (skills: Candidate[]): number => skills.filter(({ name }) => current.has(name)).length;
  return sets.sort((a, b) => fit(b) - fit(a)).flat();
}

async function manifest(files: ProjectFiles, install: string, kind: string): Promise<Candidate[]> {
  const rowsOf = async (file: string): Promise<Record<string, string>[]> => {
    const text = await files.read(file);
    return text ? parseCsv(text, file) : [];
  };
  const tables = ["_config", "_cfg"].map((at) => unlessBroken(rowsOf(`${install}/${at}/${kind}-manifest.csv`)));
  return (await Promise.all(tables))
    .flatMap((rows) => rows ?? [])
    .flatMap(({ name, path }) => (name && path ? [{ entry: tidyPath(path), name: shortName(name), named: true }] : []));
}
