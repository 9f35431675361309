import { posix } from "node:path";
import { isWithin, type ProjectFiles, tidyPath } from "@stepwright/files";
import { InputError, type Variables, variablesIn } from "@stepwright/parser";
import type { Config } from "./config.ts";
import { findTracker } from "./find-tracker.ts";
import { SETTINGS_FILE } from "./settings/schema.ts";

export const STANDARD_OUTPUT = "_bmad-output";
const SET_ASIDE =
  /^(?:\..*|node_modules|(?:.*[-_. ])?(?:archives?d?|backups?|old|deprecated|obsolete|superseded)(?:[-_. ][\dv].*)?)$/i;

/** Where a project really keeps things, which is not always where its config says. */
export interface Layout {
  output: string;
  planning: string;
  implementation: string;
  /** The tracker's path, whether or not it exists yet. */
  tracker: string;
  /** Where documents are looked for, the likeliest folder first. */
  searchFolders: string[];
  /** The files below a folder, without archives. Each folder is walked once. */
  filesIn(folder: string): Promise<string[]>;
  /** Those of them that are Markdown. */
  documentsIn(folder: string): Promise<string[]>;
  warnings: string[];
}

export async function findLayout(files: ProjectFiles, config: Config): Promise<Layout> {
  const warnings: string[] = [];
  const configured = (...names: string[]): Promise<string | undefined> =>
    configuredFolder(files, config, names, warnings);
  const existing = async (...folders: string[]): Promise<string | undefined> =>
    folders[(await Promise.all(folders.map((folder) => files.kind(folder)))).indexOf("folder")];

  const output = (await configured("output_folder")) ?? (await existing(STANDARD_OUTPUT, "docs")) ?? STANDARD_OUTPUT;
  const below = (name: string): string => tidyPath(output, name);
  const planning =
    (await configured("planning_artifacts")) ??
    (await existing(below("planning-artifacts"), below("project-planning-artifacts"))) ??
    (output === STANDARD_OUTPUT ? below("planning-artifacts") : output);
  const declared = await configured("implementation_artifacts", "sprint_artifacts", "dev_story_location");
  const expected =
    declared ??
    (await existing(below("implementation-artifacts"), below("sprint-artifacts"), "docs/sprint-artifacts")) ??
    below(output === "docs" ? "sprint-artifacts" : "implementation-artifacts");
  const searchFolders = [...new Set([planning, output, STANDARD_OUTPUT, "docs"])];
  const filesIn = cachedWalk(
    files,
    searchFolders.filter((folder) => folder !== planning && folder !== expected),
    warnings,
  );

  const isChosen = ["--set", SETTINGS_FILE].includes(config.sources.sprint_status ?? "");
  const chosen = isChosen ? config.values.sprint_status : undefined;
  const search = chosen ? undefined : await findTracker(files, [expected, ...searchFolders], filesIn);
  warnings.push(...(search?.warnings ?? []));
  const found = chosen ? files.localPath(chosen) : search?.tracker;
  const implementation = found ? posix.dirname(found) : expected;
  if (declared && !chosen && !isWithin(implementation, declared)) {
    warnings.push(`The config names ${declared}, but the tracker is in ${implementation}; using that folder.`);
  }
  return {
    output,
    planning,
    implementation,
    tracker: found ?? tidyPath(expected, "sprint-status.yaml"),
    searchFolders,
    filesIn,
    documentsIn: async (folder) => (await filesIn(folder)).filter((file) => /(?:^|\/)[^./][^/]*\.md$/i.test(file)),
    warnings,
  };
}

async function configuredFolder(
  files: ProjectFiles,
  config: Config,
  names: string[],
  warnings: string[],
): Promise<string | undefined> {
  const name = names.find((candidate) => config.values[candidate]);
  const value = name && config.values[name];
  if (!value) return undefined;
  const [unknown] = variablesIn(value);
  const path = tidyPath(value);
  const folder = files.localPath(path);
  // An absolute path is often committed from its author's machine.
  const isElsewhere = /^(?:\/|~\/|[A-Za-z]:)/.test(folder) && !path.startsWith("..");
  if (!unknown && (!isElsewhere || (await files.kind(folder)))) return folder;
  const fault = unknown ? `needs {${unknown}}, which is defined nowhere` : `is ${path}, which is not on this machine`;
  warnings.push(`${config.sources[name]}: ${name} ${fault}; using the standard folder instead.`);
  return undefined;
}

/** A folder that is searched only on the off chance, such as a site's `docs`, may be too large without stopping anything. */
function cachedWalk(
  files: ProjectFiles,
  optional: string[],
  warnings: string[],
): (folder: string) => Promise<string[]> {
  const walks = new Map<string, Promise<string[]>>();
  const walk = async (folder: string): Promise<string[]> => {
    try {
      return await files.walk(
        folder,
        (name) => SET_ASIDE.test(name),
        ({ file, message }) => warnings.push(`${file} was not searched. ${message}`),
      );
    } catch (error) {
      if (!(error instanceof InputError) || !optional.includes(folder)) throw error;
      warnings.push(`${folder} was not searched. ${error.message}`);
      return [];
    }
  };
  return (folder) => {
    const found = walks.get(folder) ?? walk(folder);
    walks.set(folder, found);
    return found;
  };
}

/** The folders by the names that workflows know them by. */
export function folderVariables({ output, planning, implementation }: Layout): Variables {
  return { output_folder: output, planning_artifacts: planning, implementation_artifacts: implementation };
}
