import { findLinked, type ProjectFiles } from "@stepwright/files";
import {
  type CompiledStep,
  compileStepFile,
  fillVariables,
  InputError,
  type Instruction,
  type Link,
  type Problem,
  resolveVariables,
  type Variables,
  type Workflow,
} from "@stepwright/parser";
import { openWorkflow } from "../open/open.ts";
import { unlessBroken } from "../open/places.ts";
import { findStrays } from "./strays.ts";

/** A link, and the file that it means if there is one. */
export interface FollowedLink extends Link {
  file: string | undefined;
}

/** A step file, or one of the entry's programs. */
export interface Part {
  file: string;
  program: Instruction[];
  /** The workflow's variables and its own. */
  variables: Variables;
  links: FollowedLink[];
  problems: Problem[];
  step?: CompiledStep;
}

export interface StepPart extends Part {
  step: CompiledStep;
}

/** A whole workflow, read ahead as no run reads it. */
export interface Explored {
  /** Its own programs first, then those of its branches. */
  entries: Part[];
  /** The workflow files that its entry offers as ways to start. */
  branches: Workflow[];
  /** Where a run can start: step files, and branches that have none. */
  firsts: string[];
  /** The step files that links lead to, nearest first. */
  steps: StepPart[];
  /** Its step files that no link leads to. */
  strays: StepPart[];
}

export async function explore(files: ProjectFiles, workflow: Workflow): Promise<Explored> {
  const explored: Explored = { entries: [], branches: [], firsts: [], steps: [], strays: [] };
  const linked = new Set<string>();

  async function visit(owner: Workflow): Promise<void> {
    const own: string[] = [];
    for (const { file, instructions: program } of owner.programs) {
      const { variables } = owner;
      const enters = program.filter((instruction) => instruction.op === "enter");
      const entry = {
        file,
        program,
        variables,
        links: await follow(files, owner, enters, file, variables),
        problems: [],
      };
      explored.entries.push(entry);
      own.push(...filesAfter(entry));
      explored.firsts.push(...filesAfter(entry));
      for (const branch of await branchesOf(files, owner, entry)) {
        if ([workflow, ...explored.branches].some((known) => known.entry === branch.entry)) continue;
        explored.branches.push(branch);
        const before = explored.firsts.length;
        await visit(branch);
        if (explored.firsts.length === before) explored.firsts.push(branch.entry);
      }
    }
    for (const file of own) {
      if (linked.has(file)) continue;
      linked.add(file);
      const part = await readStep(files, owner, file);
      explored.steps.push(part);
      own.push(...filesAfter(part));
    }
  }

  await visit(workflow);
  const entries = [workflow.entry, ...explored.entries.map(({ file }) => file)];
  const strays = await findStrays(files, workflow, linked, entries);
  return { ...explored, strays: await Promise.all(strays.map((file) => readStep(files, workflow, file))) };
}

/** Outside XML steps, an entry calls another only from its menu. */
export function offersBranches({ program }: Part): boolean {
  return !program.some(({ op }) => op === "step");
}

/** The workflow files that an entry's menu offers. One that cannot be opened is a faulty call. */
async function branchesOf(files: ProjectFiles, { folder }: Workflow, entry: Part): Promise<Workflow[]> {
  const { file, program, variables } = entry;
  const calls = offersBranches(entry) ? program.filter((each) => each.op === "call") : [];
  const opened = calls.map(({ target }) =>
    unlessBroken(openWorkflow(files, fillVariables(target, variables), { from: { file, folder } })),
  );
  return (await Promise.all(opened)).filter((branch) => branch !== undefined);
}

function follow(
  files: ProjectFiles,
  { folder, module }: Workflow,
  links: readonly Link[],
  file: string,
  variables: Variables,
): Promise<FollowedLink[]> {
  return Promise.all(
    links.map(async ({ target, line }) => {
      const found = await findLinked(files, fillVariables(target, variables), { file, folder, module });
      return { target, line, file: found };
    }),
  );
}

async function readStep(files: ProjectFiles, workflow: Workflow, file: string): Promise<StepPart> {
  const step = compileStepFile((await files.read(file)) ?? "", file, workflow);
  const { variables, problems } = variablesOf(step, workflow, file);
  const links = await follow(files, workflow, step.links, file, variables);
  return { file, program: step.program, variables, links, problems: [...step.problems, ...problems], step };
}

/** The step files that a part leads to, each once. */
export function filesAfter({ links }: Part): string[] {
  return [...new Set(links.flatMap(({ file }) => file ?? []))];
}

function variablesOf(step: CompiledStep, workflow: Workflow, file: string): Pick<Part, "variables" | "problems"> {
  try {
    const own = resolveVariables(step.variables, workflow.variables, file);
    return { variables: { ...workflow.variables, ...own }, problems: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `${error.message.split(";")[0]}.`;
    const remedy = "Give one of them a plain value.";
    const problem: Problem = { severity: "error", code: error.code, file, line: 1, message, remedy };
    return { variables: workflow.variables, problems: [problem] };
  }
}
