import { openProject } from "@stepwright/sdk";
import { closestName, shellWord } from "@stepwright/sdk/apps";

/** The command that runs the workflow or persona which a word names. A near miss counts unless `isExact`. */
export async function commandFor(
  word: string,
  folder: string | undefined,
  isExact: boolean,
): Promise<string | undefined> {
  const listing = await openProject(folder ?? ".")
    .then((project) => project.list())
    .catch(() => undefined);
  const name = word.replace(/^\/?bmad[-:](?:bmm[-:])?/, "");
  const workflows = listing?.workflows.map((workflow) => workflow.name) ?? [];
  if (workflows.includes(name)) return `bmad run ${shellWord(name)}`;
  if (listing?.agents.some((agent) => agent.name === name)) return `bmad agent ${shellWord(name)}`;
  if (isExact) return undefined;
  const close = closestName(name, workflows);
  // One that is not installed yet is told so by `run`, with the remedy.
  const likely = close ?? (/^(?:create|dev|quick)-\w/.test(name) ? name : undefined);
  return likely && `bmad run ${shellWord(likely)}`;
}
