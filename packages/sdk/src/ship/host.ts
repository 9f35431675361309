import { fileStore, type RunState, stateFolderLock } from "@stepwright/engine";
import { checkExecutor, keyVariablesIn, proveExecutor } from "@stepwright/executors";
import { InputError } from "@stepwright/parser";
import type { NestedWorkflows, ShipHost } from "@stepwright/ship";
import { chooseWorkflow } from "@stepwright/workflows";
import { namesOwnClient, surroundingsOf } from "../executors.ts";
import { startRun } from "../start.ts";
import { openWorkspace, type Workspace } from "../workspace.ts";

/** A workspace as shipping sees it. */
export function shipHostOf(workspace: Workspace): ShipHost {
  const { start, files, secrets, confirm, lock, engine, executors, actions, filesIn } = workspace;
  const environment = process.env;
  return {
    start,
    environment,
    confirm,
    lock,
    filesIn,
    keyVariables: () => keyVariablesIn(surroundingsOf(workspace)),
    mask: (text) => secrets.mask(text),
    unfinished: async () => new Map((await engine.unfinished()).map(({ run, memory }) => [run, memory])),
    checkExecutor: async (name) => {
      if (namesOwnClient(name, executors)) await checkExecutor(name, surroundingsOf(workspace));
    },
    proveExecutor: async (name, run) => {
      if (namesOwnClient(name, executors)) await proveExecutor(name, surroundingsOf(workspace), run);
    },
    findWorkflow: async (name) => (await chooseWorkflow(files, name, "host", {})).folder,
    async workflowsIn(folder) {
      // Its runs stay in the worktree, whatever store the settings name.
      return nestedIn(await openWorkspace(folder, { actions, store: fileStore(folder, stateFolderLock(folder)) }));
    },
  };
}

function nestedIn(workspace: Workspace): NestedWorkflows {
  const { engine } = workspace;
  const unknown = (error: unknown): undefined => {
    if (error instanceof InputError && error.code === "unknown-run") return undefined;
    throw error;
  };
  return {
    start: (workflow, args, set) => startRun(workspace, workflow, { args, set, executor: "host", yolo: true }),
    answer: (run, request, answer) => engine.answer(run, request, answer),
    async goOn(run): Promise<RunState | undefined> {
      const state = await engine.state(run).catch(unknown);
      return state?.status === "running" ? engine.resume(run) : state;
    },
  };
}
