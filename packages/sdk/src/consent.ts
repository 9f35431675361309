import { dirname, relative, resolve } from "node:path";
import type { Confirm } from "@stepwright/executors";
import { type Consent, type FileSystem, isWithin, tidyPath } from "@stepwright/files";

/** Lets a write outside the project through if its folder was named beforehand, or the person agrees now. */
export function consentFor(system: FileSystem, start: string, named: readonly string[], confirm: Confirm): Consent {
  const folders = named.map((folder) => resolve(start, folder));
  return async (target) => {
    const allowed = await Promise.all(folders.map((folder) => system.realPath(folder)));
    if (allowed.some((folder) => isWithin(".", tidyPath(relative(folder, target))))) return true;
    const text = `${target} lies outside the project.\nAllow writing to ${dirname(target)}?`;
    if (!(await confirm({ kind: "action", text }))) return false;
    folders.push(dirname(target));
    return true;
  };
}
