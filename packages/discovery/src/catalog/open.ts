import { posix } from "node:path";
import type { LinkOrigin, ProjectFiles } from "@stepwright/files";
import { InputError, parseFrontmatter, scalarsOf, type Variables, type Workflow } from "@stepwright/parser";
import { surveyProject } from "../survey.ts";
import { findWorkflow, shortName } from "./list.ts";

export interface OpenOptions {
  overrides?: Variables;
  from?: LinkOrigin;
}

/** A workflow by name or path, ready to run. */
export async function openWorkflow(
  files: ProjectFiles,
  nameOrPath: string,
  options: OpenOptions = {},
): Promise<Workflow> {
  const path = nameOrPath.startsWith("builtin:") ? nameOrPath : files.localPath(nameOrPath);
  const kind = await files.kind(path);
  const named = async (): Promise<string> =>
    (await findWorkflow(files, nameOrPath))?.entry ?? `builtin:${shortName(nameOrPath)}/workflow.md`;
  const entry = kind === "file" ? path : kind ? `${path}/workflow.md` : await named();
  const text = await files.read(entry);
  if (text === undefined)
    throw new InputError("unknown-workflow", `There is no workflow "${nameOrPath}"; see \`bmad list\`.`);
  const { data, body } = parseFrontmatter(text, entry);
  const head = scalarsOf(data);
  const { config, layout } = await surveyProject(files, options.overrides);
  const folder = posix.dirname(entry);
  const target = head.nextStepFile ?? /[^\s`'"]*step-[\w-]+\.md/.exec(text)?.[0];
  return {
    name: shortName(head.name ?? posix.basename(folder)),
    description: head.description ?? "",
    source: entry.startsWith("builtin:") ? "builtin" : "project",
    entry,
    folder,
    guidance: target ? body : "",
    opening: [],
    facts: [],
    factFiles: [],
    variables: {
      ...config.values,
      planning_artifacts: layout.planning,
      implementation_artifacts: layout.implementation,
      ...head,
    },
    ...(head.outputFile && { output: head.outputFile }),
    automatic: head.automatic === "true",
    programs: [
      { file: entry, instructions: [target ? { op: "enter", target, line: 1 } : { op: "work", text: body, line: 1 }] },
    ],
    problems: [],
  };
}
