import { posix } from "node:path";
import { findLinked, isBundled, type LinkOrigin, type ProjectFiles, tidyPath } from "@stepwright/files";
import { closestName, InputError } from "@stepwright/parser";
import { findWorkflow, listWorkflows } from "./list.ts";
import { ENTRY_FILES, entriesAmong, isEntryFile, nameByPath, shortName } from "./names.ts";

/** The entry file of a workflow that is given by name or path. */
export async function locateEntry(files: ProjectFiles, given: string, from?: LinkOrigin): Promise<string> {
  const isPath = /[/\\]|^\.|\.(?:md|xml|ya?ml)$/i.test(given) && !given.startsWith("/bmad:");
  const entry = await (isPath ? byPath(files, given, from) : byName(files, given, from));
  if (entry) return entry;

  const place = from ? { file: from.file } : {};
  if (isPath) {
    const message = `There is no workflow at ${given}; give its entry file, or a folder that holds a workflow.md, workflow.yaml or SKILL.md.`;
    throw new InputError("unknown-workflow", message, place);
  }
  const own = isBundled(given) ? [] : await listWorkflows(files);
  const builtIn = (await files.list("builtin:")).filter(({ kind }) => kind === "folder");
  const names = [...own, ...builtIn].map(({ name }) => name);
  const wanted = shortName(given.replace(/^builtin:/, ""));
  // Later releases have shortened names: create-prd is prd, and create-ux-design is ux.
  const shortened = names.find((name) => `${wanted}-`.startsWith(`create-${name}-`));
  const close = shortened ?? closestName(wanted, names);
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
  const target = tidyPath(path);
  return (
    (await linkedEntry(files, target, from)) ??
    (await byName(files, nameByPath(target))) ??
    movedAlong(files, target, from)
  );
}

/** A module that is run where it was unpacked still has its own workflows, below a folder that both paths name. */
async function movedAlong(files: ProjectFiles, target: string, { folder }: LinkOrigin): Promise<string | undefined> {
  const [own, parts] = [folder.split("/"), target.split("/")];
  for (const [index, part] of parts.slice(0, -1).entries()) {
    const shared = /^\.*$/.test(part) ? -1 : own.lastIndexOf(part);
    const entry =
      shared < 0 ? undefined : await entryAt(files, [...own.slice(0, shared), ...parts.slice(index)].join("/"));
    if (entry) return entry;
  }
  return undefined;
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
  const entry = entries.find((name) => isEntryFile(name) || nameByPath(name) === own);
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
