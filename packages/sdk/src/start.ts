import { posix } from "node:path";
import type { Executor, RunOptions, RunState, Watch } from "@stepwright/engine";
import { InputError, mapTexts, type Variables, type Workflow } from "@stepwright/parser";
import { ACTING_AGENT, AGENT_WORKFLOW, chooseWorkflow, prefersBuiltin } from "@stepwright/workflows";
import { defaultExecutor } from "./executors.ts";
import { actedBy } from "./persona.ts";
import { requireProject, targetOf, type Workspace } from "./workspace.ts";

const WORKS_IN_A_REPOSITORY = /(?:^|-)(?:code-review|ship)$/;

/** How a run is to go. Resuming may change any of these but `args`. */
export interface StartOptions extends Watch {
  /** `none`, `host`, `provider/model`, `acp:name`, a name given to `openProject`, or the executor itself. */
  executor?: string | Executor;
  args?: string[];
  yolo?: boolean;
  set?: Variables;
  budget?: number;
  force?: boolean;
  /** Leaves the run to workers, from now on. The call returns at once, with the status `running`. */
  queue?: boolean;
}

export interface RunAsOptions extends StartOptions {
  /** A persona, by name or path, in whose voice the workflow and all that it calls are run. */
  as?: string;
}

/** The options that were given, as a run stores them. */
export function storedOptions({ executors }: Workspace, options: StartOptions): Partial<RunOptions> {
  const { args, yolo, budget, force, queue, executor } = options;
  // A value is text, but people write paths as the config does.
  const set = options.set && mapTexts(options.set, (value) => value.replace(/^\{project-root\}(?=$|[\\/])/, "."));
  if (budget !== undefined && !(Number.isInteger(budget) && budget >= 0)) {
    throw new InputError("usage", "The budget must be a whole number of tokens, such as 10000.");
  }
  if (queue && typeof executor === "object") {
    throw new InputError("usage", "A worker finds an executor by its name; give the name that it has in `executors`.");
  }
  let name = executor;
  if (typeof executor === "object") {
    name =
      [...executors].find(([, known]) => known === executor)?.[0] ?? `custom-${Math.random().toString(36).slice(2, 8)}`;
    executors.set(name, executor);
  }
  const given = Object.entries({ args, yolo, set, budget, force, queue, executor: name });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

/** The workflow that a name or path means, and the executor that decided between the project's and the built-in. */
export async function prepare(
  workspace: Workspace,
  typed: string,
  given: Partial<RunOptions>,
): Promise<{ workflow: Workflow; options: Partial<RunOptions> }> {
  const { files } = workspace;
  const executor = given.executor ?? (await defaultExecutor(files));
  const needsSprint = prefersBuiltin(typed.replace(/^builtin:/, ""), "none") !== undefined;
  if (needsSprint) requireProject(workspace);
  try {
    const workflow = await chooseWorkflow(files, await targetOf(workspace, typed), executor, { overrides: given.set });
    return { workflow, options: { ...given, executor } };
  } catch (error) {
    // With no project at all, that is the thing to say.
    if (error instanceof InputError && error.code === "unknown-workflow" && !/[\\/]/.test(typed))
      requireProject(workspace);
    throw error;
  }
}

export async function startRun(workspace: Workspace, typed: string, given: RunAsOptions): Promise<RunState> {
  const stored = storedOptions(workspace, given);
  let { workflow, options } = await prepare(workspace, typed, await actedBy(workspace, stored, given.as));
  const [persona, ...args] = options.args ?? [];
  // Whoever can only name a workflow and its arguments can still talk to a persona.
  if (workflow.entry === AGENT_WORKFLOW && persona && !options.set?.[ACTING_AGENT]) {
    ({ workflow, options } = await prepare(workspace, AGENT_WORKFLOW, {
      ...(await actedBy(workspace, stored, persona)),
      args,
    }));
  }
  const repo = WORKS_IN_A_REPOSITORY.test(workflow.name) && (await repositoryAround(workspace));
  if (repo) options = { ...options, set: { repo, ...options.set } };
  return workspace.engine.start(workflow, { options, warnings: workspace.warnings }, given);
}

/** The repository below the project's root that the person is standing in. */
async function repositoryAround({ files, start }: Workspace): Promise<string | undefined> {
  for (let folder = files.localPath(start); folder !== posix.dirname(folder); folder = posix.dirname(folder))
    if ((await files.kind(`${folder}/.git`)) === "folder") return folder;
  return undefined;
}
