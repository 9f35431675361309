import type { Executor } from "@stepwright/engine";
import { Settings } from "@stepwright/project";
import { definitionsIn } from "./defined/use.ts";
import type { PathCheck } from "./policy/paths.ts";
import { keyVariablesOf, rulesOf, targetOf } from "./settings/settings.ts";
import type { Surroundings } from "./surroundings.ts";

/** The executor that the settings name. */
export async function defaultExecutor({
  files,
  environment,
}: Pick<Surroundings, "files" | "environment">): Promise<string> {
  return (await Settings.read(files, environment)).text("executor") ?? "none";
}

/** Throws an InputError unless the name means a model or a coding agent. */
export async function checkExecutor(name: string, surroundings: Surroundings): Promise<void> {
  targetOf(name, await Settings.read(surroundings.files, surroundings.environment), await definitionsIn(surroundings));
}

/**
 * A model or a coding agent. Nothing is loaded or checked before its first request, so a missing key fails the run
 * there, with every earlier answer kept, and a workflow that needs no model needs no key.
 */
export function executorNamed(name: string, surroundings: Surroundings): Executor {
  let ready: Promise<Executor> | undefined;
  return {
    async answer(request, context) {
      ready ??= import("./executor.ts").then(({ setUp }) => setUp(name, surroundings, context));
      return (await ready).answer(request, context);
    },
  };
}

/** Throws what a first request would, as far as that can be told without one: a missing key, settings that lack trust. */
export async function proveExecutor(name: string, surroundings: Surroundings, run: string): Promise<void> {
  await (await import("./executor.ts")).setUp(name, surroundings, { run, signal: undefined, report() {} });
}

/** The variables from which the project's providers, servers and tools take their keys. No command gets them. */
export async function keyVariablesIn(surroundings: Surroundings): Promise<string[]> {
  const settings = await Settings.read(surroundings.files, surroundings.environment);
  return [...keyVariablesOf(settings), ...(await definitionsIn(surroundings)).keyVariables];
}

/** The policy's word on which paths an executor may see. */
export async function policyOnPaths({ files, system, environment }: Surroundings): Promise<PathCheck> {
  const { pathCheck } = await import("./policy/paths.ts");
  return pathCheck(files.root, system, rulesOf(await Settings.read(files, environment)).protected);
}
