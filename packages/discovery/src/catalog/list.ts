import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { peekFrontmatter, scalarsOf } from "@stepwright/parser";

export interface ListedWorkflow {
  name: string;
  description: string;
  entry: string;
  source: "project";
}

export function shortName(name: string): string {
  return name.replace(/^(?:skill:)?(?:bmad-)?/, "");
}

/** The project's workflows. */
export async function listWorkflows(files: ProjectFiles): Promise<ListedWorkflow[]> {
  const paths = await Promise.all(["workflows", ".claude/skills", "_bmad"].map((at) => files.walk(at, () => false)));
  const found = new Map<string, ListedWorkflow>();
  for (const entry of paths.flat().filter((path) => /\/(?:SKILL|workflow(?:-[\w-]+)?)\.md$/.test(path))) {
    const head = scalarsOf(peekFrontmatter((await files.read(entry)) ?? ""));
    const name = shortName(head.name ?? posix.basename(posix.dirname(entry)));
    if (!found.has(name)) found.set(name, { name, description: head.description ?? "", entry, source: "project" });
  }
  return [...found.values()];
}

/** The project's workflow of that name. */
export async function findWorkflow(files: ProjectFiles, name: string): Promise<ListedWorkflow | undefined> {
  return (await listWorkflows(files)).find((workflow) => workflow.name === shortName(name));
}
