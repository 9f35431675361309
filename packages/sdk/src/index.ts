export { toMermaid, type WorkflowGraph } from "@stepwright/catalog";
export type { InputReport } from "@stepwright/discovery";
export {
  type Action,
  type ActionContext,
  type Answer,
  type Executor,
  type ExecutorContext,
  type HeldRun,
  isFinished,
  type LoggedEvent,
  type Memo,
  memoryStore,
  type Option,
  type Request,
  type RunEvent,
  type RunStatus,
  type RunStore,
  type StoredRun,
  type Watch,
} from "@stepwright/engine";
export { type FoundExecutor, type FoundExecutors, textExecutor } from "@stepwright/executors";
export { type FileSystem, type Lock, memoryFileSystem } from "@stepwright/files";
export type { EvalResult, ReasoningTrace } from "@stepwright/formats/agentool";
export type { Advice, Stage, Suggestion, UnmergedBranch } from "@stepwright/guide/advice";
export type { Check, Diagnosis } from "@stepwright/guide/setup";
export { type Failure, InputError, StepwrightError } from "@stepwright/parser";
export type { ShipPreview, ShippedStory, ShipState } from "@stepwright/ship";
export type { AgentFileOptions, CompiledAgent, ExportedAgent } from "./agents.ts";
export type { EvalOptions, Evaluation } from "./formats/agentool.ts";
export type { ExportedPolicy } from "./formats/export-policy.ts";
export type { Initialised, InitOptions } from "./init.ts";
export type { Validation } from "./inspect.ts";
export type { Listing } from "./listing.ts";
export { openProject, type Project } from "./project.ts";
export type { ResumeOptions } from "./resume-document.ts";
export type { Scaffolded } from "./scaffold.ts";
export type { ShipOptions } from "./ship/calls.ts";
export type { RunState } from "./ship/state.ts";
export type { RunAsOptions, StartOptions } from "./start.ts";
export type { ProjectStatus, Unfinished } from "./status.ts";
export type { WorkerEvent, WorkerOptions } from "./worker.ts";
export type { ProjectOptions } from "./workspace.ts";
