import type { Resumption, RunOptions, RunOutline } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import { ACTING_AGENT, AGENT_WORKFLOW, chooseWorkflow } from "@stepwright/workflows";
import type { Workspace } from "./workspace.ts";

/** The same options, for a run in this persona's voice. */
export async function actedBy(
  workspace: Workspace,
  options: Partial<RunOptions>,
  persona: string | undefined,
): Promise<Partial<RunOptions>> {
  if (persona === undefined) return options;
  const file = await (await import("./agents.ts")).personaFile(workspace, persona, options.set);
  return { ...options, set: { ...options.set, [ACTING_AGENT]: file } };
}

/** What a run's open workflows tell their executor once a persona has taken over. Their steps stay as they were. */
export async function briefingsFor(
  { files }: Workspace,
  { entries, executor }: RunOutline,
  { set }: Partial<RunOptions>,
): Promise<Resumption["briefings"]> {
  if (entries.includes(AGENT_WORKFLOW)) {
    throw new InputError("usage", "This run is a talk with one persona; start another with `bmad agent NAME`.");
  }
  const briefings = entries.map(async (entry) => {
    const { guidance, facts, factFiles } = await chooseWorkflow(files, entry, executor, { overrides: set });
    return [entry, { guidance, facts, factFiles }];
  });
  return Object.fromEntries(await Promise.all(briefings));
}
