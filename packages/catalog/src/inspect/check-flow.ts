import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import {
  closestName,
  fillVariables,
  InputError,
  isResumeStep,
  listSome,
  type Problem,
  type Workflow,
} from "@stepwright/parser";
import { openWorkflow } from "../open/index.ts";
import { type Explored, explore, filesAfter, offersBranches, type Part } from "./explore.ts";
import { indexesAfter, reachable, trapped } from "./flow.ts";

export function unknownActions({ file, program }: Part, actions: readonly string[]): Problem[] {
  return program.flatMap((instruction): Problem[] => {
    if (instruction.op !== "action" || actions.includes(instruction.name)) return [];
    const likely = closestName(instruction.name, actions);
    const known = actions.length > 0 ? `, or use one of ${listSome(actions, 8)}` : "";
    return [
      {
        severity: "error",
        code: "unknown-action",
        file,
        line: instruction.line,
        message: `There is no action "${instruction.name}".`,
        remedy: likely ? `Write ${likely} if that is meant, or register the action.` : `Register it${known}.`,
      },
    ];
  });
}

/** Jumps within one file that go round with no way out. */
export function endlessJumps({ file, program }: Part): Problem[] {
  const after = (index: number): number[] => indexesAfter(program, index);
  const stuck = trapped([...reachable([0], after)], after, (index) => after(index).length === 0);
  const back = stuck.sort((a, b) => a - b).findLast((index) => after(index).some((next) => next <= index));
  const line = program[back ?? -1]?.line;
  if (line === undefined) return [];
  const message = "This jump closes a loop that has no way out.";
  const remedy = "Put the jump under a condition, or add one that leaves the loop.";
  return [{ severity: "error", code: "endless-loop", file, line, message, remedy }];
}

/** Step files that lead only to each other. */
export function endlessSteps({ steps }: Explored): Problem[] {
  const byFile = new Map(steps.map((part) => [part.file, part]));
  const after = (part: Part): Part[] =>
    filesAfter(part).flatMap((file) => (isResumeStep(file) ? [] : (byFile.get(file) ?? [])));
  const mayStop = ({ program, links }: Part): boolean =>
    links.some(({ file }) => !file) || program.some(({ op }) => op === "end" || op === "halt");
  const stuck = trapped<Part>(steps, after, mayStop).filter(({ file }) => !isResumeStep(file));
  const last = stuck.findLast((part) => reachable(after(part), after).has(part));
  if (!last) return [];
  const names = Array.from(reachable(after(last), after), ({ file }) => posix.basename(file));
  return [
    {
      severity: "error",
      code: "endless-loop",
      file: last.file,
      line: last.links[0]?.line ?? 1,
      message: `No way leads out of the loop through ${listSome(names)}, so the workflow never ends.`,
      remedy: "Give one of these steps a way to finish, or remove this link.",
    },
  ];
}

/** Calls of a workflow that does not exist, or that comes back to call this one. */
export async function faultyCalls(files: ProjectFiles, workflow: Workflow, parts: readonly Part[]): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { file, line, target, called } of await callsIn(files, workflow, parts)) {
    if (!called) {
      const message = `The workflow "${target}" was not found, so a run that gets here stops.`;
      const remedy = "Install it, or correct the name; `bmad list` shows what there is.";
      problems.push({ severity: "warning", code: "missing-workflow", file, line, message, remedy });
    } else if (await leadsTo(files, called, workflow.entry)) {
      const way = called.entry === workflow.entry ? "" : `, by way of ${called.name}`;
      const message = `The workflow invokes itself${way}.`;
      const remedy = "Remove the call, or go back to an earlier step in its place.";
      problems.push({ severity: "error", code: "self-invocation", file, line, message, remedy });
    }
  }
  return problems;
}

interface Call {
  file: string;
  line: number;
  target: string;
  called: Workflow | undefined;
}

async function callsIn(files: ProjectFiles, workflow: Workflow, parts: readonly Part[]): Promise<Call[]> {
  const calls: Call[] = [];
  for (const { file, program, variables } of parts) {
    for (const instruction of program) {
      if (instruction.op !== "call" || instruction.aside) continue;
      const target = fillVariables(instruction.target, variables);
      const called = await openWorkflow(files, target, { from: { file, folder: workflow.folder } }).catch((error) => {
        if (!(error instanceof InputError)) throw error;
        return undefined;
      });
      calls.push({ file, line: instruction.line, target, called });
    }
  }
  return calls;
}

async function leadsTo(files: ProjectFiles, start: Workflow, entry: string): Promise<boolean> {
  const found = new Map([[start.entry, start]]);
  for (const workflow of found.values()) {
    if (workflow.entry === entry) return true;
    const { entries, steps } = await explore(files, workflow);
    // A hand-over at a menu is the person's choice, and two workflows may well offer each other.
    const parts = [
      ...entries.filter((part) => !offersBranches(part)),
      ...steps.filter(({ step }) => step.menu.length === 0),
    ];
    for (const { called } of await callsIn(files, workflow, parts)) {
      if (called && !found.has(called.entry)) found.set(called.entry, called);
    }
  }
  return false;
}
