import { ProjectFiles } from "@stepwright/files";
import { type Diagnosis, diagnose, type Initialised, type InitOptions, setUpProject } from "@stepwright/guide/setup";
import { surroundingsOf } from "./executors.ts";
import type { Workspace } from "./workspace.ts";

export type { Initialised, InitOptions };

export function initProject(workspace: Workspace, options: InitOptions): Promise<Initialised> {
  // A root that was warned of lies outside this checkout, which is then to have its own.
  const isOwn = workspace.found && workspace.warnings.length === 0;
  const files = isOwn ? workspace.files : new ProjectFiles(workspace.start, workspace.system, workspace.lock);
  return setUpProject(surroundingsOf({ ...workspace, files }), options);
}

export function doctor(workspace: Workspace): Promise<Diagnosis> {
  return diagnose(surroundingsOf(workspace), workspace.start);
}
