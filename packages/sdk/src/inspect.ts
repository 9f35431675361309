import { type ExcerptedProblem, listWorkflows, openWorkflow, validateWorkflow } from "@stepwright/discovery";
import { InputError, naturalOrder, type Workflow } from "@stepwright/parser";
import { builtinWorkflows } from "@stepwright/workflows";
import { targetOf, type Workspace } from "./workspace.ts";

export interface Listing {
  workflows: { name: string; description: string; source: "project" | "builtin"; entry: string }[];
  agents: { name: string }[];
}

export interface Validation {
  /** The workflows that were checked. */
  workflows: string[];
  problems: ExcerptedProblem[];
}

export async function list({ files }: Workspace): Promise<Listing> {
  const own = (await listWorkflows(files)).sort((a, b) => naturalOrder(a.name, b.name));
  return { workflows: [...own, ...builtinWorkflows()], agents: [] };
}

/** A workflow as its files have it, without what a run adds. */
export async function openAsWritten(workspace: Workspace, typed: string): Promise<Workflow> {
  return openWorkflow(workspace.files, await targetOf(workspace, typed));
}

/** Checks the workflows named, or all of the project's. */
export async function validate(workspace: Workspace, named: readonly string[]): Promise<Validation> {
  const { files, actions } = workspace;
  const targets = named.length > 0 ? named : (await listWorkflows(files)).map(({ entry }) => `${files.root}/${entry}`);
  const validation: Validation = { workflows: [], problems: [] };
  for (const target of targets) {
    try {
      const workflow = await openAsWritten(workspace, target);
      validation.workflows.push(workflow.name);
      validation.problems.push(...(await validateWorkflow(files, workflow, { actions: Object.keys(actions) })));
    } catch (error) {
      // A name that means nothing is wrong usage; an entry file that cannot be read is a finding.
      if (!(error instanceof InputError) || !error.file || !(await files.kind(error.file))) throw error;
      validation.workflows.push(files.localPath(target));
      validation.problems.push(await asProblem(workspace, error, error.file));
    }
  }
  const seen = new Set<string>();
  const isNew = ({ file, line, message }: ExcerptedProblem): boolean =>
    seen.size < seen.add(`${file}:${line}:${message}`).size;
  return { ...validation, problems: validation.problems.filter(isNew) };
}

async function asProblem(
  { files }: Workspace,
  { code, message, line = 1 }: InputError,
  file: string,
): Promise<ExcerptedProblem> {
  const at = message.lastIndexOf("; ");
  const remedy = at < 0 ? "Correct that line." : message.charAt(at + 2).toUpperCase() + message.slice(at + 3);
  const excerpt = (await files.read(file))?.split("\n")[line - 1]?.trim().slice(0, 160) ?? "";
  return {
    severity: "error",
    code,
    file,
    line,
    message: at < 0 ? message : `${message.slice(0, at)}.`,
    remedy,
    excerpt,
  };
}
