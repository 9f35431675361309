import type { EngineSetup, Executor, Subject } from "@stepwright/engine";
import * as executors from "@stepwright/executors";
import { type FileSystem, type Lock, ProjectFiles } from "@stepwright/files";
import { maskingExecutor } from "@stepwright/secrets";
import { BUILTIN_FILES, materialFor } from "@stepwright/workflows";
import { definitionsOf, withKnowledge } from "./formats/aml.ts";

/** Their requests wait for the caller. */
const CALLERS = ["none", "host"];
/** These say where the documents are, and are never quoted as inputs. */
const CONFIG_FILE = /(?:^|\/)(?:stepwright|config(?:\.user)?)\.(?:yaml|toml)$/;

export function defaultExecutor(files: ProjectFiles): Promise<string> {
  return executors.defaultExecutor({ files, environment: process.env });
}

export function surroundingsOf(parts: Omit<executors.Surroundings, "environment">): executors.Surroundings {
  const { files, system, secrets, confirm } = parts;
  return { files, system, secrets, confirm, environment: process.env, definitions: () => definitionsOf(files) };
}

/** Whether a name can only mean a model or a coding agent. `own` are the embedder's executors. */
export function namesOwnClient(name: string, own: ReadonlyMap<string, Executor>): boolean {
  return !own.has(name) && !CALLERS.includes(name);
}

/** The engine's view of who does the work, and of what they are shown. `own` are the embedder's executors. */
export function executorSetup(
  surroundings: executors.Surroundings,
  lock: Lock,
  own: ReadonlyMap<string, Executor>,
  now: () => Date = () => new Date(),
): Pick<EngineSetup, "executor" | "checkExecutor" | "onRest" | "material"> {
  const isOurs = (name: string): boolean => namesOwnClient(name, own);
  return {
    async checkExecutor(name) {
      if (isOurs(name)) await executors.checkExecutor(name, surroundings);
    },
    async executor(name) {
      const executor = isOurs(name) ? executors.executorNamed(name, surroundings) : own.get(name);
      return executor && maskingExecutor(executor, surroundings.secrets);
    },
    onRest: executors.endStay,
    material: (subject) =>
      isOurs(subject.options.executor)
        ? permittedMaterial(surroundings, lock, (files) => materialIn(files, subject, now()))
        : materialIn(surroundings.files, subject, now()),
  };
}

async function materialIn(files: ProjectFiles, subject: Subject, now: Date): ReturnType<typeof materialFor> {
  const { task, options } = subject;
  return withKnowledge(await materialFor(files, subject), files, { task, budget: options.budget, now });
}

/** A model is not handed an input that the policy would not let it read. */
async function permittedMaterial(
  surroundings: executors.Surroundings,
  lock: Lock,
  gather: (files: ProjectFiles) => ReturnType<typeof materialFor>,
): ReturnType<typeof materialFor> {
  const { files, system } = surroundings;
  const check = await executors.policyOnPaths(surroundings);
  const withheld = new Set<string>();
  const confined: FileSystem = {
    modifiedAt: system.modifiedAt?.bind(system),
    list: (path) => system.list(path),
    kind: (path) => system.kind(path),
    realPath: (path) => system.realPath(path),
    write: (path, bytes) => system.write(path, bytes),
    async read(path) {
      const file = files.localPath(path);
      const fault = !CONFIG_FILE.test(file) && (await system.kind(path)) && (await check(path));
      if (!fault) return system.read(path);
      withheld.add(`${file} ${fault}, so it is left out of the prompts.`);
      return new Uint8Array();
    },
  };
  const { text, warnings } = await gather(new ProjectFiles(files.root, confined, lock, BUILTIN_FILES));
  return { text, warnings: [...warnings, ...withheld] };
}
