import { posix } from "node:path";
import { isWithin, type ProjectFiles, tidyPath } from "@stepwright/files";
import { variablesIn } from "@stepwright/parser";
import type { Config } from "./config.ts";

export const STANDARD_OUTPUT = "_bmad-output";
const TRACKER_NAME = /^sprint-status\.ya?ml$/i;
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
  /** The Markdown files below a folder, without archives. Each folder is walked once. */
  documentsIn(folder: string): Promise<string[]>;
  warnings: string[];
}

export async function findLayout(files: ProjectFiles, config: Config): Promise<Layout> {
  const warnings: string[] = [];
  const configured = (...names: string[]): string | undefined => configuredFolder(files, config, names, warnings);
  const existing = async (...folders: string[]): Promise<string | undefined> =>
    folders[(await Promise.all(folders.map((folder) => files.kind(folder)))).indexOf("folder")];
  const filesIn = cachedWalk(files);

  const output = configured("output_folder") ?? (await existing(STANDARD_OUTPUT, "docs")) ?? STANDARD_OUTPUT;
  const below = (name: string): string => tidyPath(output, name);
  const planning =
    configured("planning_artifacts") ??
    (await existing(below("planning-artifacts"), below("project-planning-artifacts"))) ??
    (output === STANDARD_OUTPUT ? below("planning-artifacts") : output);
  const declared = configured("implementation_artifacts", "sprint_artifacts", "dev_story_location");
  const expected =
    declared ??
    (await existing(below("implementation-artifacts"), below("sprint-artifacts"), "docs/sprint-artifacts")) ??
    below(output === "docs" ? "sprint-artifacts" : "implementation-artifacts");
  const searchFolders = [...new Set([planning, output, STANDARD_OUTPUT, "docs"])];

  const chosen = config.sources.sprint_status === "--set" ? config.values.sprint_status : undefined;
  const found = chosen ? files.localPath(chosen) : await findTracker([expected, ...searchFolders], filesIn);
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
    documentsIn: async (folder) => (await filesIn(folder)).filter((file) => /(?:^|\/)[^./][^/]*\.md$/i.test(file)),
    warnings,
  };
}

function configuredFolder(
  files: ProjectFiles,
  config: Config,
  names: string[],
  warnings: string[],
): string | undefined {
  const name = names.find((candidate) => config.values[candidate]);
  const value = name && config.values[name];
  if (!value) return undefined;
  const [unknown] = variablesIn(value);
  if (!unknown) return files.localPath(tidyPath(value));
  warnings.push(
    `${config.sources[name]}: ${name} needs {${unknown}}, which is defined nowhere; using the standard folder instead.`,
  );
  return undefined;
}

function cachedWalk(files: ProjectFiles): (folder: string) => Promise<string[]> {
  const walks = new Map<string, Promise<string[]>>();
  return (folder) => {
    const walk = walks.get(folder) ?? files.walk(folder, (name) => SET_ASIDE.test(name));
    walks.set(folder, walk);
    return walk;
  };
}

async function findTracker(
  folders: readonly string[],
  filesIn: (folder: string) => Promise<string[]>,
): Promise<string | undefined> {
  for (const folder of folders) {
    const trackers = (await filesIn(folder)).filter((file) => TRACKER_NAME.test(posix.basename(file)));
    const [shallowest] = trackers.sort((a, b) => a.split("/").length - b.split("/").length);
    if (shallowest) return shallowest;
  }
  return undefined;
}
