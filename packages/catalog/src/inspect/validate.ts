import { findLinked, type ProjectFiles } from "@stepwright/files";
import {
  fillVariables,
  InputError,
  naturalOrder,
  type Problem,
  parseQuestions,
  splitLines,
  type Workflow,
} from "@stepwright/parser";
import { endlessJumps, endlessSteps, faultyCalls, unknownActions } from "./check-flow.ts";
import { deadLinks, missingFiles, questionFilesOf } from "./check-links.ts";
import { unknownVariables, variablesSetIn } from "./check-variables.ts";
import { explore, type Part } from "./explore.ts";
import { unreachableSteps } from "./unreached.ts";

export interface ExcerptedProblem extends Problem {
  /** The line that it is about. */
  excerpt: string;
}

export interface ValidateOptions {
  /** The names of the actions that a run could use. */
  actions: readonly string[];
}

/** The actions that the compiler emits by itself. They set nothing that cannot be seen in the files. */
const IMPLIED_ACTIONS = ["inputs.discover", "questions.ask"];
const LONGEST_EXCERPT = 160;

/** Everything that is wrong with a workflow, sorted by file and line. */
export async function validateWorkflow(
  files: ProjectFiles,
  workflow: Workflow,
  options: ValidateOptions,
): Promise<ExcerptedProblem[]> {
  const explored = await explore(files, workflow);
  const parts = [...explored.entries, ...explored.steps];
  const texts = new Map<string, string>();
  for (const file of [workflow.entry, ...parts.map((part) => part.file)])
    texts.set(file, (await files.read(file)) ?? "");

  const asked = await readQuestions(files, workflow, parts);
  const setLater = new Set([...variablesSetIn(parts), ...asked.variables]);
  const declared = new Set([...setLater, ...parts.flatMap(({ variables }) => Object.keys(variables))]);
  // An action may set any variable.
  const runsCode = parts.some(({ program }) =>
    program.some((instruction) => instruction.op === "action" && !IMPLIED_ACTIONS.includes(instruction.name)),
  );
  const actions = [...new Set([...options.actions, ...IMPLIED_ACTIONS])];

  const problems = [
    ...[workflow, ...explored.branches].flatMap((each) => each.problems),
    ...parts.flatMap((part) => [...part.problems, ...unknownActions(part, actions), ...endlessJumps(part)]),
    ...explored.strays.flatMap((part) => part.problems),
    ...asked.problems,
    ...deadLinks(explored, setLater),
    ...(await unreachableSteps(files, explored)),
    ...endlessSteps(explored),
    ...(await missingFiles(files, workflow, parts)),
    ...(await faultyCalls(files, workflow, parts)),
    ...unknownVariables(texts, declared, { onlySlips: runsCode }),
  ];
  const distinct = new Map(problems.map((problem) => [`${problem.file}:${problem.line}:${problem.message}`, problem]));
  const sorted = [...distinct.values()].sort((a, b) => naturalOrder(a.file, b.file) || a.line - b.line);
  return withExcerpts(files, sorted);
}

async function readQuestions(
  files: ProjectFiles,
  { folder }: Workflow,
  parts: readonly Part[],
): Promise<{ variables: string[]; problems: Problem[] }> {
  const variables: string[] = [];
  const problems: Problem[] = [];
  for (const part of parts) {
    for (const { target } of questionFilesOf(part)) {
      const file = await findLinked(files, fillVariables(target, part.variables), { file: part.file, folder });
      if (!file) continue;
      try {
        variables.push(...parseQuestions((await files.read(file)) ?? "", file).map(({ variable }) => variable));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const { code, message, line = 1 } = error;
        problems.push({ severity: "error", code, file, line, message, remedy: "Correct the question file." });
      }
    }
  }
  return { variables, problems };
}

export async function withExcerpts(files: ProjectFiles, problems: readonly Problem[]): Promise<ExcerptedProblem[]> {
  const lines = new Map<string, string[]>();
  for (const file of new Set(problems.map((problem) => problem.file))) {
    lines.set(file, splitLines((await files.read(file)) ?? ""));
  }
  return problems.map((problem) => {
    const line = lines.get(problem.file)?.[problem.line - 1]?.trim() ?? "";
    return { ...problem, excerpt: line.length > LONGEST_EXCERPT ? `${line.slice(0, LONGEST_EXCERPT - 1)}…` : line };
  });
}
