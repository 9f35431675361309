import { basename } from "node:path";
import { ProjectFiles } from "@stepwright/files";
import { SETTINGS_FILE, surveyProject } from "@stepwright/project";
import type { Workspace } from "./workspace.ts";

export interface Initialised {
  root: string;
  /** What was made. Nothing that exists is changed. */
  files: string[];
  /** Where the epics are expected. */
  planning: string;
}

export async function initProject(workspace: Workspace): Promise<Initialised> {
  // A root that was warned of lies outside this checkout, which is then to have its own.
  const isOwn = workspace.found && workspace.warnings.length === 0;
  const files = isOwn ? workspace.files : new ProjectFiles(workspace.start, workspace.system, workspace.lock);
  const { config, layout } = await surveyProject(files);
  const own = {
    project_name: basename(files.root),
    output_folder: layout.output,
    planning_artifacts: layout.planning,
    implementation_artifacts: layout.implementation,
    communication_language: "English",
    document_output_language: "English",
  };
  // An install's config stays the one place for these.
  const values = Object.keys(config.sources).length > 0 ? [] : Object.entries(own);
  const settings = [
    "# Stepwright's settings, for the team to commit. All but `version` are optional.",
    "version: 1",
    "",
    "# Who does the writing: none (you), host, provider/model or acp:name.",
    "executor: none",
    ...(values.length > 0 ? ["", "# The variables that workflows read.", "config:"] : []),
    ...values.map(([name, value]) => `  ${name}: ${JSON.stringify(value)}`),
  ];

  const made: string[] = [];
  if (await files.update(SETTINGS_FILE, (text) => text ?? `${settings.join("\n")}\n`)) made.push(SETTINGS_FILE);
  for (const folder of [layout.planning, layout.implementation]) {
    if (!(await files.kind(folder)) && (await files.update(`${folder}/.gitkeep`, () => "")))
      made.push(`${folder}/.gitkeep`);
  }
  return { root: files.root, files: made, planning: layout.planning };
}
