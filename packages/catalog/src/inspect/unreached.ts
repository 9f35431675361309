import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { count, isResumeStep, listSome, type Problem, splitLines, type Workflow } from "@stepwright/parser";
import { USED_APART } from "../cues/skills.ts";
import { type Explored, explore } from "./explore.ts";

/** The step files that nothing leads to. The engine stands in for a resume step, and a subagent's is no part of the order. */
async function unreachedIn(files: ProjectFiles, { steps, strays }: Explored): Promise<string[]> {
  if (strays.length === 0) return [];
  const texts = await Promise.all(steps.map(async ({ file }) => (await files.read(file)) ?? ""));
  const apart = texts.flatMap(splitLines).filter((line) => USED_APART.test(line));
  return strays
    .map(({ file }) => file)
    .filter((file) => !isResumeStep(file) && !apart.some((line) => line.includes(posix.basename(file))));
}

/** One problem for each of them. */
export async function unreachableSteps(files: ProjectFiles, explored: Explored): Promise<Problem[]> {
  const isProse = explored.firsts.length === 0;
  return (await unreachedIn(files, explored)).map((file) => ({
    severity: "warning",
    code: "unreachable-step",
    file,
    line: 1,
    message: "No step that a run can reach leads to this one.",
    remedy: isProse
      ? "Have the entry send its reader to the first step, or remove this file."
      : "Name it as the `nextStepFile` of the step before it, or remove it.",
  }));
}

/** The same in one sentence, for a run or a graph. There is none when every step is reached. */
export async function warningOfUnreached(
  files: ProjectFiles,
  workflow: Workflow,
  explored?: Explored,
): Promise<string | undefined> {
  const whole = explored ?? (await explore(files, workflow));
  const unreached = await unreachedIn(files, whole);
  if (unreached.length === 0) return undefined;
  const names = listSome(unreached.map((file) => posix.relative(workflow.folder, file)));
  const some = `${count(unreached.length, "step file")} (${names})`;
  const isProse = whole.firsts.length === 0 && !workflow.programs.some(hasXmlSteps);
  return isProse
    ? `${workflow.name} runs as prose, though it has ${some}: its entry was not read as starting at any of them, so their order is left to the executor.`
    : `${workflow.name} has ${some} that no run reaches, since no link to ${unreached.length > 1 ? "them" : "it"} was found; see \`bmad validate\`.`;
}

function hasXmlSteps({ instructions }: Workflow["programs"][number]): boolean {
  return instructions.some(({ op }) => op === "step");
}
