import { posix } from "node:path";
import { findLinked, type ProjectFiles, tidyPath } from "@stepwright/files";
import {
  type CompiledStep,
  compileStepFile,
  fillVariables,
  InputError,
  type Instruction,
  isStepFile,
  type Link,
  type Problem,
  resolveVariables,
  type Variables,
  type Workflow,
} from "@stepwright/parser";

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
  entries: Part[];
  /** The step files that links lead to, nearest first. */
  steps: StepPart[];
  /** The step files beside them that no link leads to. */
  strays: StepPart[];
}

export async function explore(files: ProjectFiles, workflow: Workflow): Promise<Explored> {
  const follow = (links: readonly Link[], file: string, variables: Variables): Promise<FollowedLink[]> =>
    Promise.all(
      links.map(async ({ target, line }) => {
        const found = await findLinked(files, fillVariables(target, variables), { file, folder: workflow.folder });
        return { target, line, file: found };
      }),
    );

  async function readStep(file: string): Promise<StepPart> {
    const step = compileStepFile((await files.read(file)) ?? "", file);
    const { variables, problems } = variablesOf(step, workflow, file);
    const links = await follow(step.links, file, variables);
    return { file, program: step.program, variables, links, problems: [...step.problems, ...problems], step };
  }

  const entries = await Promise.all(
    workflow.programs.map(async ({ file, instructions: program }): Promise<Part> => {
      const enters = program.filter((instruction) => instruction.op === "enter");
      const { variables } = workflow;
      return { file, program, variables, links: await follow(enters, file, variables), problems: [] };
    }),
  );
  const steps: StepPart[] = [];
  const linked = new Set(entries.flatMap(filesAfter));
  for (const file of linked) {
    const part = await readStep(file);
    steps.push(part);
    for (const next of filesAfter(part)) linked.add(next);
  }

  const folders = new Set(steps.map(({ file }) => posix.dirname(file)));
  const beside = await Promise.all(
    Array.from(folders, async (folder) => (await files.list(folder)).map(({ name }) => tidyPath(folder, name))),
  );
  const strays = beside.flat().filter((file) => isStepFile(file) && !linked.has(file));
  return { entries, steps, strays: await Promise.all(strays.map(readStep)) };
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
