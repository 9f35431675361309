import { posix } from "node:path";
import { findLinked, type ProjectFiles } from "@stepwright/files";
import {
  closestName,
  fillVariables,
  isResumeStep,
  type Link,
  type Problem,
  variablesIn,
  type Workflow,
} from "@stepwright/parser";
import type { Explored, Part } from "./explore.ts";

/** Links to steps that do not exist. A variable that a step sets may yet make one right. */
export function deadLinks({ entries, steps, strays }: Explored, setLater: ReadonlySet<string>): Problem[] {
  const names = [...steps, ...strays].map(({ file }) => posix.basename(file));
  return [...entries, ...steps].flatMap(({ file, links, variables }) =>
    links.flatMap(({ target, line, file: found }): Problem[] => {
      const name = posix.basename(fillVariables(target, variables));
      if (found || variablesIn(name).some((variable) => setLater.has(variable))) return [];
      const others = names.filter((other) => other !== posix.basename(file));
      const likely = closestName(name, others);
      return [
        {
          // The engine finds its place by code, and reads neither a resume step nor its table.
          severity: isResumeStep(file) || isResumeStep(target) ? "warning" : "error",
          code: "missing-step",
          file,
          line,
          message: `The step "${target}" does not exist.`,
          remedy: likely ? `Point to ${likely} if that is meant, or create it.` : "Create it, or correct the path.",
        },
      ];
    }),
  );
}

/** Templates and question files that do not exist. */
export async function missingFiles(
  files: ProjectFiles,
  workflow: Workflow,
  parts: readonly Part[],
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const part of parts) {
    const template = part.step?.template;
    const needed = [...(template ? [{ ...template, what: "template" }] : []), ...questionFilesOf(part)];
    for (const { target, line, what } of needed) {
      const origin = { file: part.file, folder: workflow.folder };
      if (await findLinked(files, fillVariables(target, part.variables), origin)) continue;
      problems.push({
        severity: what === "template" ? "warning" : "error",
        code: "missing-file",
        file: part.file,
        line,
        message: `The ${what} "${target}" does not exist.`,
        remedy: "Create it, or correct the path.",
      });
    }
  }
  return problems;
}

export function questionFilesOf({ program }: Part): (Link & { what: string })[] {
  return program.flatMap((instruction) => {
    if (instruction.op !== "action" || instruction.name !== "questions.ask") return [];
    const { file } = Object(instruction.with) as { file?: unknown };
    return typeof file === "string" ? [{ target: file, line: instruction.line, what: "question file" }] : [];
  });
}
