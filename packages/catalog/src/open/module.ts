import { posix } from "node:path";
import { isBundled, type ProjectFiles, tidyPath } from "@stepwright/files";
import { fillVariables, type Variables } from "@stepwright/parser";
import type { Chain } from "./chain.ts";

const MOST_LEVELS = 4;

/**
 * The folder of the module that a workflow is part of, where it keeps steps that its workflows share. A skill is
 * installed apart from it, and names its config; a module that is only unpacked has its `module.yaml` above.
 */
export async function moduleOf(files: ProjectFiles, chain: Chain, variables: Variables): Promise<string | undefined> {
  if (chain.last.body.form !== "steps" || isBundled(chain.folder)) return undefined;
  const config = chain.config && tidyPath(fillVariables(chain.config, variables));
  let folder = chain.folder;
  for (let level = 0; level < MOST_LEVELS && posix.dirname(folder) !== "."; level++) {
    folder = posix.dirname(folder);
    for (const mark of ["module.yaml", "config.yaml"]) if (await files.kind(tidyPath(folder, mark))) return folder;
  }
  return config && (await files.kind(config)) ? posix.dirname(config) : undefined;
}
