import type { WorkflowGraph } from "@stepwright/catalog";
import type { InputReport } from "@stepwright/discovery";
import type { Answer, LoggedEvent, Watch } from "@stepwright/engine";
import { type FoundExecutors, findExecutors } from "@stepwright/executors";
import type { EvalResult, ReasoningTrace } from "@stepwright/formats/agentool";
import type { Advice } from "@stepwright/guide/advice";
import type { Diagnosis } from "@stepwright/guide/setup";
import { surveyProject } from "@stepwright/project";
import { maskingHost, withMaskedFaults } from "@stepwright/secrets";
import type { ShipPreview } from "@stepwright/ship";
import { openingTask, previewInputs, shipActions } from "@stepwright/workflows";
import type { AgentFileOptions, CompiledAgent, ExportedAgent } from "./agents.ts";
import { surroundingsOf } from "./executors.ts";
import { FORMAT_ACTIONS } from "./formats/actions.ts";
import type { EvalOptions, Evaluation } from "./formats/agentool.ts";
import { reportWithKnowledge } from "./formats/aml.ts";
import type { ExportedPolicy } from "./formats/export-policy.ts";
import type { Initialised, InitOptions } from "./init.ts";
import { graph, list, type Validation, validate } from "./inspect.ts";
import { lastRun } from "./last-run.ts";
import type { Listing } from "./listing.ts";
import { nextFor } from "./next.ts";
import { resume } from "./resume.ts";
import type { ResumeOptions } from "./resume-document.ts";
import type { Scaffolded } from "./scaffold.ts";
import type { ShipOptions } from "./ship/calls.ts";
import type { RunState } from "./ship/state.ts";
import { prepare, type RunAsOptions, type StartOptions, startRun, storedOptions } from "./start.ts";
import { type ProjectStatus, projectStatus } from "./status.ts";
import type { WorkerOptions } from "./worker.ts";
import { openWorkspace, type ProjectOptions, type Workspace } from "./workspace.ts";

/**
 * A project's workflows and runs. Each call does what the command of the same name does, and gives what `--json`
 * prints. Where the command would exit with 2, the call rejects with an `InputError`, and nothing has changed.
 */
export interface Project {
  readonly root: string;
  /** Starts a workflow, by name or path, and takes it to its first request for the caller, or to its end. */
  run(workflow: string, options?: RunAsOptions): Promise<RunState>;
  /** Answers the pending request, and runs on to the next. */
  answer(run: string, request: string, answer: Answer, options?: Watch): Promise<RunState>;
  /** Goes on with a run, a half-finished document, or the one thing that is unfinished. */
  resume(runOrDocument?: string, options?: ResumeOptions): Promise<RunState>;
  /** Takes stories to checked, reviewed commits, on a branch of their own. */
  ship(options?: ShipOptions): Promise<RunState>;
  /** What `ship` would do. Changes nothing. */
  previewShip(options?: ShipOptions): Promise<ShipPreview>;
  /** Abandons a run. Its files stay. */
  cancel(run: string): Promise<RunState>;
  status(): Promise<ProjectStatus>;
  status(run: string): Promise<RunState>;
  /** Where the project stands, and what to run now. Writes nothing. */
  next(): Promise<Advice>;
  /** What is usable here, with a remedy for the rest. Writes nothing, and sends nothing. */
  doctor(): Promise<Diagnosis>;
  /** The models and coding agents that are known, and the one that is named or that the settings choose. */
  executors(name?: string): Promise<FoundExecutors>;
  /** A run's events; with no run named, those of the last. */
  log(run?: string): Promise<LoggedEvent[]>;
  /** Judges a run that has ended by the agentool EvalCase in that file. */
  eval(evalCase: string, run: string, options?: EvalOptions): Promise<Evaluation>;
  /** What `--trace` writes. */
  trace(run: string): Promise<ReasoningTrace>;
  /** What `--verdicts` writes: one for each story of a ship run that has come to rest. */
  verdicts(run: string): Promise<EvalResult[]>;
  list(): Promise<Listing>;
  /** What a run would load and leave out. Writes nothing. */
  inputs(workflow: string, options?: Pick<StartOptions, "args" | "set" | "budget">): Promise<InputReport>;
  graph(workflow: string): Promise<WorkflowGraph>;
  /** Checks the workflows and personas named, or all of the project's. */
  validate(workflows?: readonly string[]): Promise<Validation>;
  /** Sets a project up. Where there was none before, open it again to use it. */
  init(options?: InitOptions): Promise<Initialised>;
  /** Writes a small workflow or persona that runs as it is. `force` accepts a near twin; nothing is ever replaced. */
  scaffold(kind: "workflow" | "agent", name: string, options?: { force?: boolean }): Promise<Scaffolded>;
  /** An `.agent.yaml` in the form that IDEs load. It is written only when `out` says where. */
  compileAgent(agent: string, options?: AgentFileOptions): Promise<CompiledAgent>;
  /** Writes a persona as another tool's agent, and tells what that form keeps of it. */
  exportAgent(agent: string, options: AgentFileOptions & { to: string }): Promise<ExportedAgent>;
  /** Merges the policy into the project's settings for `claude-code` or `codex`, and tells what they keep of it. */
  exportPolicy(options: { to: string }): Promise<ExportedPolicy>;
  /** Takes this project's queued runs from the store, and resolves once `signal` has stopped it. One to a process. */
  worker(options?: WorkerOptions): Promise<void>;
}

/** Opens the project that a folder is in. Relative paths in later calls count from that folder. */
export async function openProject(folder: string, projectOptions: ProjectOptions = {}): Promise<Project> {
  const shipping = shipActions(async () => (await import("./ship/host.ts")).shipHostOf(workspace));
  const workspace: Workspace = await openWorkspace(folder, {
    ...projectOptions,
    actions: { ...shipping, ...FORMAT_ACTIONS, ...projectOptions.actions },
  });
  const { engine, files, secrets } = workspace;
  const agentool = () => import("./formats/agentool.ts");

  function status(): Promise<ProjectStatus>;
  function status(run: string): Promise<RunState>;
  function status(run?: string): Promise<ProjectStatus | RunState> {
    return run === undefined ? projectStatus(workspace) : engine.state(run);
  }

  const calls: Omit<Project, "root"> = {
    run: (workflow, options = {}) => startRun(workspace, workflow, options),
    answer: (run, request, answer, options) => engine.answer(run, request, answer, options),
    resume: (target, options = {}) => resume(workspace, target, options),
    ship: async (options = {}) => (await import("./ship/calls.ts")).ship(workspace, options),
    previewShip: async (options = {}) => (await import("./ship/calls.ts")).previewShip(workspace, options),
    async cancel(run) {
      const state: RunState = await engine.cancel(run);
      return state.ship && state.status === "cancelled"
        ? (await import("./ship/calls.ts")).afterCancel(workspace, state)
        : state;
    },
    status,
    next: () => nextFor(workspace, (scope) => calls.previewShip({ scope: scope.join(" "), executor: "host" })),
    doctor: async () => (await import("./init.ts")).doctor(workspace),
    executors: (name) => findExecutors(surroundingsOf(workspace), name),
    log: async (run) => engine.events(run ?? (await lastRun(workspace))),
    eval: async (evalCase, run, options = {}) => (await agentool()).evaluate(workspace, evalCase, run, options),
    trace: async (run) => (await agentool()).trace(workspace, run),
    verdicts: async (run) => (await agentool()).verdicts(workspace, run),
    list: () => list(workspace),
    async inputs(typed, given = {}) {
      const { workflow, options } = await prepare(workspace, typed, {
        ...storedOptions(workspace, given),
        executor: "none",
      });
      const { args = [], set = {}, budget } = options;
      const survey = await surveyProject(files, set);
      const report = await reportWithKnowledge(
        await previewInputs(survey, workflow, { args, set, budget }),
        files,
        async () => ({
          task: await openingTask(survey, workflow),
          budget,
          now: projectOptions.now?.() ?? new Date(),
        }),
      );
      return { ...report, warnings: [...workspace.warnings, ...report.warnings] };
    },
    graph: (workflow) => graph(workspace, workflow),
    validate: (workflows = []) => validate(workspace, workflows),
    init: async (options = {}) => (await import("./init.ts")).initProject(workspace, options),
    scaffold: async (kind, name, { force = false } = {}) =>
      (await import("./scaffold.ts")).scaffold(workspace, kind, name, force),
    compileAgent: async (agent, options = {}) => (await import("./agents.ts")).compile(workspace, agent, options),
    exportAgent: async (agent, options) => (await import("./agents.ts")).exportTo(workspace, agent, options),
    exportPolicy: async ({ to }) => (await import("./formats/export-policy.ts")).exportPolicy(workspace, to),
    worker: async (options = {}) => (await import("./worker.ts")).runWorker(workspace, options),
  };
  return { root: files.root, ...withMaskedFaults(maskingHost(calls, secrets), secrets) };
}
