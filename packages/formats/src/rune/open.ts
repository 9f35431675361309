import { posix } from "node:path";
import { agentNamed, briefingOf, type Found, homeOf, listAgents, OWN_FOLDER } from "@stepwright/agents";
import { unlessBroken } from "@stepwright/catalog";
import { bullets, paragraphs } from "@stepwright/engine";
import { isWithin, type ProjectFiles, tidyPath } from "@stepwright/files";
import { closestName, describeFailure, type Problem, type Variables } from "@stepwright/parser";
import { Definition } from "../definition.ts";
import { DEFAULT_CONCURRENCY, readRunefile, type StepAgent } from "./runefile.ts";
import { type RuneWorkflow, readWorkflow } from "./workflow.ts";

const RUNEFILE = "Runefile";

export interface OpenedRune extends RuneWorkflow {
  agents: Map<string, StepAgent>;
  /** Its own, and those of the Runefiles that it uses. */
  problems: Problem[];
}

/** A workflow with the agents that its steps name. A Runefile wins over a persona of the same name. */
export async function openRune(files: ProjectFiles, entry: string, set: Variables = {}): Promise<OpenedRune> {
  const definition = await definitionAt(files, entry);
  const workflow = readWorkflow(definition);
  const runefiles = await runefilesNear(files, posix.dirname(entry));
  const agents = new Map<string, StepAgent>();
  const problems: Problem[] = [];
  let personas: Found[] | undefined;

  for (const { agent: name, path } of workflow.steps) {
    if (!name || agents.has(name)) continue;
    const runefile = runefiles.get(name);
    if (runefile) {
      agents.set(name, readRunefile(runefile));
      problems.push(...runefile.problems);
      continue;
    }
    const home = await homeOf(files, set);
    personas ??= await listAgents(home);
    const persona = agentNamed(personas, name);
    if (persona?.agent) {
      const { guidance, facts, factFiles, problems: own } = await briefingOf(home, persona.agent);
      const reading = factFiles.length > 0 && `Read these first:\n\n${bullets(factFiles)}`;
      const instructions = paragraphs(guidance, facts.length > 0 && `You know this:\n\n${bullets(facts)}`, reading);
      agents.set(name, { instructions, access: "read", concurrency: DEFAULT_CONCURRENCY });
      problems.push(...own);
    } else if (persona) {
      const message = `The persona "${name}" cannot be read: ${describeFailure(persona.error)}`;
      definition.error([...path, "agent_ref"], "unknown-agent", message, "Correct that file.");
    } else {
      const close = closestName(name, [...runefiles.keys(), ...personas.map((each) => each.name)]);
      const remedy = close
        ? `Did you mean ${close}?`
        : `Write ${name}/Runefile beside this file, or see \`bmad list\`.`;
      definition.error([...path, "agent_ref"], "unknown-agent", `No Runefile or persona is named "${name}".`, remedy);
    }
  }
  return { ...workflow, agents, problems: [...definition.problems.sort((a, b) => a.line - b.line), ...problems] };
}

/** The problems of a Runefile by itself. */
export async function checkRunefile(files: ProjectFiles, file: string): Promise<Problem[]> {
  const definition = await definitionAt(files, file);
  readRunefile(definition);
  return definition.problems;
}

async function definitionAt(files: ProjectFiles, file: string): Promise<Definition> {
  return new Definition(file, (await files.read(file)) ?? "");
}

/** By name, the nearest first. One that gives no name goes by its folder's, so that its fault is what is reported. */
async function runefilesNear(files: ProjectFiles, folder: string): Promise<Map<string, Definition>> {
  const above = tidyPath(folder, "..");
  const places = [folder, tidyPath(folder, OWN_FOLDER), ...(isWithin(".", above) ? [above] : []), OWN_FOLDER];
  const byName = new Map<string, Definition>();
  for (const place of new Set(places)) {
    const below = ((await unlessBroken(files.list(place))) ?? []).filter(({ kind }) => kind === "folder");
    for (const home of [place, ...below.map(({ name }) => tidyPath(place, name))]) {
      const file = tidyPath(home, RUNEFILE);
      const text = await unlessBroken(files.read(file));
      if (text === undefined) continue;
      const definition = new Definition(file, text);
      const name = String(definition.at(["name"]) ?? posix.basename(home));
      if (!byName.has(name)) byName.set(name, definition);
    }
  }
  return byName;
}
