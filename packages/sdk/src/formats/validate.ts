import { posix } from "node:path";
import { isRune } from "@stepwright/catalog";
import type { Problem, Workflow } from "@stepwright/parser";
import { existingPath, type Workspace } from "../workspace.ts";

/** The problems of a Runefile or an EvalCase. Undefined for a name that means neither. */
export async function problemsOfFile(workspace: Workspace, typed: string): Promise<Problem[] | undefined> {
  const { files } = workspace;
  const file = await existingPath(workspace, typed);
  if (!file || (await files.kind(file)) !== "file") return undefined;
  if (posix.basename(file) === "Runefile") return (await import("@stepwright/formats/rune")).checkRunefile(files, file);
  if (!file.endsWith(".json")) return undefined;
  return (await (await import("@stepwright/formats/agentool")).openCase(files, file)).problems;
}

/** Undefined for a workflow that is not Rune's. */
export async function problemsOfRune({ files }: Workspace, workflow: Workflow): Promise<Problem[] | undefined> {
  if (!isRune(workflow)) return undefined;
  return (await (await import("@stepwright/formats/rune")).openRune(files, workflow.entry)).problems;
}
