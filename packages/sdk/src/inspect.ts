import type { AgentReport } from "@stepwright/agents";
import {
  type ExcerptedProblem,
  graphOf,
  isRune,
  listWorkflows,
  openWorkflow,
  validateWorkflow,
  type WorkflowGraph,
  withExcerpts,
} from "@stepwright/catalog";
import { phaseOf } from "@stepwright/guide/advice";
import { InputError, naturalOrder, type Workflow } from "@stepwright/parser";
import { builtinWorkflows } from "@stepwright/workflows";
import { checkAml, isAmlFile } from "./formats/aml.ts";
import { problemsOfFile, problemsOfRune } from "./formats/validate.ts";
import type { Listing } from "./listing.ts";
import { existingPath, targetOf, type Workspace } from "./workspace.ts";

export interface Validation {
  /** The workflows that were checked. */
  workflows: string[];
  /** The personas that were checked, with the result for each area. */
  agents: Pick<AgentReport, "name" | "areas">[];
  /** The AML files that were checked, if there were any. */
  definitions?: string[];
  problems: ExcerptedProblem[];
}

export async function list({ files }: Workspace): Promise<Listing> {
  const own = (await listWorkflows(files)).sort((a, b) => naturalOrder(a.name, b.name));
  return {
    workflows: [...own, ...builtinWorkflows()].map((workflow) => ({ ...workflow, phase: phaseOf(workflow) })),
    agents: await (await import("./agents.ts")).listPersonas(files),
  };
}

/** A workflow as its files have it, without what a run adds. */
export async function openAsWritten(workspace: Workspace, typed: string): Promise<Workflow> {
  return openWorkflow(workspace.files, await targetOf(workspace, typed));
}

export async function graph(workspace: Workspace, typed: string): Promise<WorkflowGraph> {
  const workflow = await openAsWritten(workspace, typed);
  const draw = isRune(workflow) ? (await import("@stepwright/formats/rune")).graphOfRune : graphOf;
  return draw(workspace.files, workflow);
}

/** Checks the workflows, personas and definitions named, or all of the project's. */
export async function validate(workspace: Workspace, named: readonly string[]): Promise<Validation> {
  const paths = await Promise.all(
    named.map((typed) => (isAmlFile(typed) ? existingPath(workspace, typed) : undefined)),
  );
  const others = named.filter((_, index) => !paths[index]);
  const { checked, problems } = await checkAml(
    workspace.files,
    named.length > 0 ? paths.flatMap((path) => path ?? []) : undefined,
  );
  const rest =
    named.length > 0 && others.length === 0
      ? { workflows: [], agents: [], problems: [] }
      : await validateRunnable(workspace, others);
  return checked.length > 0 ? { ...rest, definitions: checked, problems: [...rest.problems, ...problems] } : rest;
}

async function validateRunnable(workspace: Workspace, named: readonly string[]): Promise<Validation> {
  const { files } = workspace;
  const { reports, others } = await (await import("./agents.ts")).validatePersonas(workspace, named);
  const targets = named.length > 0 ? others : (await listWorkflows(files)).map(({ entry }) => `${files.root}/${entry}`);
  const validation: Validation = {
    workflows: [],
    agents: reports.map(({ name, areas }) => ({ name, areas })),
    problems: [],
  };
  for (const target of targets) {
    try {
      const { name, problems } = await check(workspace, target);
      validation.workflows.push(name);
      validation.problems.push(...problems);
    } catch (error) {
      // A name that means nothing is wrong usage; an entry file that cannot be read is a finding.
      if (!(error instanceof InputError) || !error.file || !(await files.kind(error.file))) throw error;
      validation.workflows.push(files.localPath(target));
      validation.problems.push(await asProblem(workspace, error, error.file));
    }
  }
  validation.problems.push(...reports.flatMap(({ problems }) => problems));
  const seen = new Set<string>();
  const isNew = ({ file, line, message }: ExcerptedProblem): boolean =>
    seen.size < seen.add(`${file}:${line}:${message}`).size;
  return { ...validation, problems: validation.problems.filter(isNew) };
}

async function check(workspace: Workspace, target: string): Promise<{ name: string; problems: ExcerptedProblem[] }> {
  const { files, actions } = workspace;
  const ofFile = await problemsOfFile(workspace, target);
  if (ofFile) return { name: target, problems: await withExcerpts(files, ofFile) };
  const workflow = await openAsWritten(workspace, target);
  const ofRune = await problemsOfRune(workspace, workflow);
  const found = ofRune
    ? withExcerpts(files, ofRune)
    : validateWorkflow(files, workflow, { actions: Object.keys(actions) });
  return { name: workflow.name, problems: await found };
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
