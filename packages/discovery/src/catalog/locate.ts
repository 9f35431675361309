import { posix } from "node:path";
import { findLinked, isBundled, type LinkOrigin, type ProjectFiles, tidyPath } from "@stepwright/files";
import { closestName, InputError } from "@stepwright/parser";
import { findWorkflow, listWorkflows } from "./list.ts";
import { ENTRY_FILES, entriesAmong, nameByPath, shortName } from "./names.ts";

/** The entry file of a workflow that is given by name or path. */
export async function locateEntry(files: ProjectFiles, given: string, from?: LinkOrigin): Promise<string> {
  const isPath = /[/\\]|^\.|\.(?:md|xml|ya?ml)$/.test(given) && !given.startsWith("/bmad:");
  const entry = await (isPath ? byPath(files, given, from) : byName(files, given, from));
  if (entry) return entry;

  const place = from ? { file: from.file } : {};
  if (isPath) {
    const message = `There is no workflow at ${given}; give its entry file, or a folder that holds a workflow.md, workflow.yaml or SKILL.md.`;
    throw new InputError("unknown-workflow", message, place);
  }
  const names = isBundled(given) ? [] : (await listWorkflows(files)).map(({ name }) => name);
  const close = closestName(shortName(given), names);
  const remedy = close ? `did you mean ${close}?` : "`bmad list` shows the ones that there are.";
  throw new InputError("unknown-workflow", `There is no workflow named "${given}"; ${remedy}`, place);
}

async function byName(files: ProjectFiles, name: string, from?: LinkOrigin): Promise<string | undefined> {
  if (name.trim() === "") return undefined;
  if (isBundled(name)) return entryAt(files, `builtin:${shortName(name.slice("builtin:".length))}`);
  return (
    (await findWorkflow(files, name))?.entry ??
    (await entryAt(files, `builtin:${shortName(name)}`)) ??
    (await (from ? linkedEntry(files, name, from) : entryAt(files, name)))
  );
}

async function byPath(files: ProjectFiles, path: string, from?: LinkOrigin): Promise<string | undefined> {
  if (!from || isBundled(path)) return entryAt(files, isBundled(path) ? path : files.localPath(tidyPath(path)));
  // Workflows move between releases, and their callers keep the old path.
  return (await linkedEntry(files, tidyPath(path), from)) ?? byName(files, nameByPath(tidyPath(path)));
}

async function linkedEntry(files: ProjectFiles, path: string, from: LinkOrigin): Promise<string | undefined> {
  const isFile = /\.(?:md|xml|ya?ml)$/.test(path);
  for (const target of isFile ? [path] : ENTRY_FILES.map((name) => tidyPath(path, name))) {
    const found = await findLinked(files, target, from);
    // By its ending alone, any dead path to a workflow.md would lead to the caller's own.
    const folder = posix.basename(posix.dirname(target));
    if (found && (/^\.+$/.test(folder) || nameByPath(found) === nameByPath(target))) return found;
  }
  return undefined;
}

async function entryAt(files: ProjectFiles, path: string): Promise<string | undefined> {
  if ((await files.kind(path)) === "file") return path;
  const entries = entriesAmong((await files.list(path)).map(({ name }) => name));
  const own = shortName(posix.basename(path));
  const entry = entries.find((name) => ENTRY_FILES.includes(name) || nameByPath(name) === own);
  if (!entry && entries.length > 1) {
    throw new InputError(
      "ambiguous-workflow",
      `This folder holds several workflows; give one of ${entries.join(", ")}.`,
      {
        file: path,
      },
    );
  }
  const name = entry ?? entries[0];
  return name && tidyPath(path, name);
}
