import { checkNewName, homeOf, listAgents, takenBy } from "@stepwright/agents";
import { listWorkflows } from "@stepwright/catalog";
import { InputError } from "@stepwright/parser";
import { builtinWorkflows } from "@stepwright/workflows";
import { sampleAgent, sampleWorkflow } from "./scaffold-samples.ts";
import type { Workspace } from "./workspace.ts";

export interface Scaffolded {
  files: string[];
  /** What exists already that may cover the same ground. */
  warnings: string[];
}

export async function scaffold(
  { files }: Workspace,
  kind: "workflow" | "agent",
  name: string,
  force: boolean,
): Promise<Scaffolded> {
  const taken =
    kind === "agent"
      ? (await listAgents(await homeOf(files))).map(takenBy)
      : [...(await listWorkflows(files)), ...builtinWorkflows()];
  const warnings = checkNewName(kind, name, taken, force);
  const texts = Object.entries(kind === "agent" ? sampleAgent(name) : sampleWorkflow(name));
  const inTheWay = (file: string): InputError =>
    new InputError("file-exists", "This exists already, and is never replaced; move it away, or choose another name.", {
      file,
    });

  for (const [file] of texts) if (await files.kind(file)) throw inTheWay(file);
  // The entry comes last, so that half a workflow is never listed.
  for (const [file, text] of texts.toReversed()) {
    await files.update(file, (present) => (present === undefined ? text : Promise.reject(inTheWay(file))));
  }
  return { files: texts.map(([file]) => file), warnings };
}
