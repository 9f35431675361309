import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { naturalOrder, peekEntry } from "@stepwright/parser";
import { SPEAKS_OF_PERSONA } from "../cues/skills.ts";
import { isEntryFile, shortName } from "./names.ts";
import { type Candidate, candidatesByPlace, toolSkills, unlessBroken } from "./places.ts";

export interface ListedWorkflow {
  name: string;
  description: string;
  entry: string;
  source: "project";
}

/** The project's workflows, each name once, in order of name. */
export async function listWorkflows(files: ProjectFiles): Promise<ListedWorkflow[]> {
  const byName = new Map<string, ListedWorkflow>();
  const entries = new Set<string>();
  for await (const candidates of candidatesByPlace(files)) {
    const fresh = candidates.filter(({ entry, name, named }) => !entries.has(entry) && !(named && byName.has(name)));
    for (const workflow of await describeAll(files, fresh)) {
      if (!byName.has(workflow.name)) byName.set(workflow.name, workflow);
      entries.add(workflow.entry);
    }
  }
  return [...byName.values()].sort((a, b) => naturalOrder(a.name, b.name));
}

/** The project's workflow of that name, or failing that the one in a folder of that name. */
export async function findWorkflow(files: ProjectFiles, name: string): Promise<ListedWorkflow | undefined> {
  const wanted = shortName(name);
  let byFolder: Candidate | undefined;
  for await (const candidates of candidatesByPlace(files)) {
    const likely = candidates.filter((candidate) => candidate.name === wanted);
    const unnamed = candidates.filter((candidate) => !candidate.named && candidate.name !== wanted);
    for (const group of [likely, unnamed]) {
      const found = (await describeAll(files, group)).find((workflow) => workflow.name === wanted);
      if (found) return found;
    }
    byFolder ??= likely.find((candidate) => !candidate.named);
  }
  return byFolder && describe(files, byFolder);
}

/** The skill of that name among those that the project's tools load. Unlike a workflow, one that is missing is soon told. */
export async function findSkill(
  files: ProjectFiles,
  install: string,
  name: string,
): Promise<ListedWorkflow | undefined> {
  const skill = (await toolSkills(files, install)).find((candidate) => candidate.name === name);
  return skill && describe(files, skill);
}

async function describeAll(files: ProjectFiles, candidates: readonly Candidate[]): Promise<ListedWorkflow[]> {
  const described = await Promise.all(candidates.map((candidate) => describe(files, candidate)));
  return described.filter((workflow) => workflow !== undefined);
}

/** The workflow that a candidate starts, if it starts one. */
export async function describe(files: ProjectFiles, candidate: Candidate): Promise<ListedWorkflow | undefined> {
  const { entry, named } = candidate;
  // One that cannot be read keeps its place, so that running it tells why.
  const read = await unlessBroken(files.read(entry).then((found) => ({ found })));
  const text = read ? read.found : "";
  if (text === undefined) return undefined;
  const head = peekEntry(text, entry);
  const file = posix.basename(entry);
  // `workflow-plan.md` is a note, unless it introduces itself as a workflow.
  const isNote = !named && !isEntryFile(file) && !head.name && !head.description;
  const isRunner = entry.endsWith("/tasks/workflow.xml");
  if (head.internal || isRunner || isNote || (file === "SKILL.md" && (await isAgent(files, entry, text))))
    return undefined;
  const name = named || !head.name ? candidate.name : shortName(head.name);
  return { name, description: head.description, entry, source: "project" };
}

async function isAgent(files: ProjectFiles, entry: string, text: string): Promise<boolean> {
  if (/<agent-activation\b/.test(text)) return true;
  if (!SPEAKS_OF_PERSONA.test(text)) return false;
  const beside = async (name: string): Promise<string> =>
    (await unlessBroken(files.read(`${posix.dirname(entry)}/${name}`))) ?? "";
  return (
    /^\[agent\]/m.test(await beside("customize.toml")) ||
    /^type: *"?agent\b/m.test(await beside("bmad-skill-manifest.yaml"))
  );
}
