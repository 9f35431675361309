import { resolve } from "node:path";
import { abandonRun, previewRun, type ShipChoices, type ShipPreview } from "@stepwright/ship";
import { SHIP_WORKFLOW } from "@stepwright/workflows";
import { prepare, type StartOptions, storedOptions } from "../start.ts";
import { existingPath, requireProject, type Workspace } from "../workspace.ts";
import { shipHostOf } from "./host.ts";
import type { RunState } from "./state.ts";

export interface ShipOptions extends Omit<StartOptions, "args" | "force">, ShipChoices {
  /** `2.4`, `epic 2`, `all` or a spec folder. The default is the next story. */
  scope?: string;
}

export async function ship(workspace: Workspace, given: ShipOptions): Promise<RunState> {
  const { workflow, options } = await prepareShip(workspace, given);
  if (given.queue) {
    // A worker starts in another folder, and bad input is the caller's to hear of.
    const { repository } = (await previewRun(workspace.files, shipHostOf(workspace), options)).ship;
    options.choices = { ...options.choices, repository };
  }
  return workspace.engine.start(workflow, { options, warnings: workspace.warnings }, given);
}

export async function previewShip(workspace: Workspace, given: ShipOptions): Promise<ShipPreview> {
  return previewRun(workspace.files, shipHostOf(workspace), (await prepareShip(workspace, given)).options);
}

/** Keeps a cancelled run's unlanded work on branches, and removes its worktrees. */
export async function afterCancel(workspace: Workspace, state: RunState): Promise<RunState> {
  const { memory = {} } = (await workspace.engine.outline(state.run)) ?? {};
  return { ...state, messages: await abandonRun(workspace.files, shipHostOf(workspace), memory) };
}

async function prepareShip(workspace: Workspace, given: ShipOptions) {
  requireProject(workspace);
  const { scope = "", checks, setup, parallel, merge, executors, repository } = given;
  const path = /[\\/.]/.test(scope) || scope.startsWith("spec-") ? await existingPath(workspace, scope) : undefined;
  const args = path ? [path.includes("/") ? path : `./${path}`] : scope.split(/\s+/).filter(Boolean);
  const folder = repository && workspace.files.localPath(resolve(workspace.files.root, repository));
  const choices: ShipChoices = { checks, setup, parallel, merge, with: given.with, executors, repository: folder };
  const { workflow, options } = await prepare(workspace, SHIP_WORKFLOW, storedOptions(workspace, given));
  const { set = {}, executor = "none" } = options;
  return {
    workflow,
    options: { ...options, args, set, executor, choices: JSON.parse(JSON.stringify(choices)) as object },
  };
}
