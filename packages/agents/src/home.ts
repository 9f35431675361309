import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { parseYamlMapping, resolveVariables, scalarsOf, type Variables } from "@stepwright/parser";
import { folderVariables, surveyProject } from "@stepwright/project";
import type { Agent, Home } from "./agent.ts";

export async function homeOf(files: ProjectFiles, given: Variables = {}): Promise<Home> {
  const { config, layout } = await surveyProject(files, given);
  return { files, install: config.install, variables: { ...config.values, ...folderVariables(layout) }, given };
}

/** The values of the variables in a persona's text: the project's config, and what its own module adds. */
export async function variablesFor({ files, install, variables }: Home, agent: Agent): Promise<Variables> {
  const file = `${install}/${agent.module}/config.yaml`;
  const text = /^[\w-]+$/.test(agent.module) ? await files.read(file) : undefined;
  const own = resolveVariables(text ? scalarsOf(parseYamlMapping(text, file)) : {}, variables, file);
  const folder = posix.dirname(agent.file);
  return { ...own, ...variables, "skill-root": folder, "skill-name": posix.basename(folder), "agent-folder": folder };
}
