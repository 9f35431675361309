import { type Advice, advise } from "@stepwright/guide/advice";
import { readStanding } from "./status.ts";
import type { Workspace } from "./workspace.ts";

/** `proveShip` throws what would keep a scope from being shipped. */
export async function nextFor(workspace: Workspace, proveShip: (scope: string[]) => Promise<unknown>): Promise<Advice> {
  const { known, project, warnings } = await readStanding(workspace);
  return { project, ...(await advise({ ...known, proveShip }, workspace.found)), warnings };
}
