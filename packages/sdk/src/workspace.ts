import { resolve } from "node:path";
import { type Action, Engine, type Executor, OPEN_DOCUMENT, type RunStore } from "@stepwright/engine";
import type { Confirm } from "@stepwright/executors";
import { disk, type FileSystem, type Lock, memoryLock, ProjectFiles } from "@stepwright/files";
import { InputError } from "@stepwright/parser";
import { findRoot } from "@stepwright/project";
import { restoringFiles, Secrets } from "@stepwright/secrets";
import { BUILTIN_ACTIONS, BUILTIN_FILES, chooseWorkflow, openingDocument, STEP_ADAPTERS } from "@stepwright/workflows";
import { consentFor } from "./consent.ts";
import { executorSetup, surroundingsOf } from "./executors.ts";
import { describeRun } from "./ship/state.ts";
import { type Storage, storageOf } from "./stores.ts";

/** What an embedder can bring. All of it is optional. */
export interface ProjectOptions {
  /** Executors by the names that `executor` may then take. */
  executors?: Record<string, Executor>;
  /** Actions by the names that steps give after `run:`. */
  actions?: Record<string, Action>;
  /** In place of the disk. Runs are then kept in memory, unless `store` says otherwise. */
  fileSystem?: FileSystem;
  /** Where runs are kept: a `postgres://` URL, which then holds the files' locks too, or a store of your own. */
  store?: RunStore | string;
  /** Keeps two writers off one file, where they share no disk. */
  lock?: Lock;
  /**
   * Asks the person to trust the project's settings, or to approve an executor's action or a write outside the project.
   * Give undefined when there is nobody to ask. Without it, all such things are refused.
   */
  confirm?: Confirm;
  /** Folders outside the project that may be written to without asking. */
  allowOutside?: readonly string[];
  now?(): Date;
}

/** An open project's parts, wired together. */
export interface Workspace {
  /** The folder that relative paths count from. */
  start: string;
  /** Whether a project was found. Without one, `start` serves as the root for workflows given by path. */
  found: boolean;
  warnings: string[];
  system: FileSystem;
  lock: Lock;
  files: ProjectFiles;
  engine: Engine;
  secrets: Secrets;
  database: Storage["database"];
  actions: Record<string, Action>;
  executors: Map<string, Executor>;
  confirm: Confirm;
  /** The files of another folder, such as a worktree, that has one writer. */
  filesIn(folder: string): ProjectFiles;
}

export async function openWorkspace(folder: string, options: ProjectOptions): Promise<Workspace> {
  const start = resolve(folder);
  if (!options.fileSystem && (await disk.kind(start)) !== "folder") {
    throw new InputError("no-such-folder", "There is no such folder; check the path.", { file: folder });
  }
  const root = await findRoot(options.fileSystem ?? disk, start);
  const home = root?.folder ?? start;
  const secrets = new Secrets(process.env);
  const { store, lock, system, database } = storageOf(home, options, secrets);
  const { confirm = async () => undefined, allowOutside = [] } = options;
  const consent = consentFor(system, start, allowOutside, confirm);
  const files = restoringFiles(new ProjectFiles(home, system, lock, BUILTIN_FILES, consent), secrets);
  const filesIn = (other: string): ProjectFiles =>
    restoringFiles(new ProjectFiles(other, disk, memoryLock(), BUILTIN_FILES), secrets);
  const opening = openingDocument(async (document, self) =>
    (await engine.unfinished()).flatMap(({ run, documents, outputs, set = {} }) =>
      run !== self && documents.includes(document) && outputs.includes(document) ? [set] : [],
    ),
  );
  const actions = { ...BUILTIN_ACTIONS, [OPEN_DOCUMENT]: opening, ...options.actions };
  const executors = new Map(Object.entries(options.executors ?? {}));
  const engine: Engine = new Engine({
    files,
    actions,
    adapters: STEP_ADAPTERS,
    store,
    open: (target, from, { executor, set, inputs }) =>
      chooseWorkflow(files, target, executor, { from, overrides: { ...set, ...inputs } }),
    ...executorSetup(surroundingsOf({ files, system, secrets, confirm }), lock, executors, options.now),
    mask: (text) => secrets.mask(text),
    filesIn,
    describe: describeRun,
    restore: (text, earlier) => secrets.restore(text, earlier),
    now: options.now,
  });
  return {
    start,
    found: root !== undefined,
    warnings: root?.warnings ?? [],
    system,
    lock,
    files,
    engine,
    secrets,
    database,
    actions,
    executors,
    confirm,
    filesIn,
  };
}

export function requireProject({ found, start }: Workspace): void {
  if (found) return;
  throw new InputError(
    "no-project",
    `There is no BMad project in ${start} or above it; go to one, pass -C DIR, or run \`bmad init\`.`,
  );
}

/** A path as the person typed it, from the project's root. Undefined when nothing is there. */
export async function existingPath({ start, files }: Workspace, typed: string): Promise<string | undefined> {
  const path = files.localPath(resolve(start, typed));
  return (await files.kind(path)) ? path : undefined;
}

/** A workflow's name as it is, and its path made to count from the root. */
export async function targetOf(workspace: Workspace, typed: string): Promise<string> {
  const path = /[\\/.]/.test(typed) && !typed.startsWith("builtin:") && (await existingPath(workspace, typed));
  return path ? resolve(workspace.files.root, path) : typed;
}
