import { isBuildOutput, type ProjectFiles, tidyPath } from "@stepwright/files";
import { isSetAside } from "./look-alikes.ts";

const WILDCARD = /[*?]|\{[^{}]*,[^{}]*\}/;
/** Folders that `**` stays out of: tools' own files. What a build makes is told by more than its name. */
const NOT_THE_TEAMS = /^(?:\..*|node_modules|_?bmad|venv|__pycache__)$/i;

/** A glob cut before its first wildcard. Without one, the tail is the file's name. */
export function splitGlob(glob: string): { base: string; tail: string } {
  const parts = glob.split("/");
  const at = parts.findIndex((part) => WILDCARD.test(part));
  return { base: parts.slice(0, at).join("/") || (glob.startsWith("/") ? "/" : "."), tail: parts.slice(at).join("/") };
}

export type Glob = (base: string, tail: string) => Promise<string[]>;

/** Matches globs in any letter case. It lists only the folders that a glob can reach, and each of them once. */
export async function globber(files: ProjectFiles): Promise<Glob> {
  const { default: picomatch } = await import("picomatch");
  const entriesOf = once((folder) => files.listIfReadable(folder));
  const filesBelow = once((folder) =>
    files.walk(folder, (name, path) => NOT_THE_TEAMS.test(name) || isSetAside(name) || isBuildOutput(files, path)),
  );
  // Brackets in a file's name are far likelier than a character class in a workflow.
  const matcher = (glob: string): ((path: string) => boolean) =>
    picomatch(glob.replace(/[()[\]!+@|]/g, "\\$&"), { nocase: true });

  async function match(folder: string, [part, ...rest]: string[]): Promise<string[]> {
    if (!part) return [];
    if (part === "**") {
      const fits = matcher([part, ...rest].join("/"));
      return (await filesBelow(folder)).filter((file) => fits(folder === "." ? file : file.slice(folder.length + 1)));
    }
    const fits = matcher(part);
    const wanted = rest.length > 0 ? "folder" : "file";
    const paths = (await entriesOf(folder))
      .filter(({ name, kind }) => kind === wanted && fits(name))
      .map(({ name }) => tidyPath(folder, name));
    return rest.length > 0 ? (await Promise.all(paths.map((path) => match(path, rest)))).flat() : paths;
  }

  return async (base, tail) =>
    base === "." || (await files.kind(base)) === "folder"
      ? match(base, tail.split("/"))
      : match(".", [...base.split("/"), ...tail.split("/")]);
}

function once<T>(read: (folder: string) => Promise<T>): (folder: string) => Promise<T> {
  const known = new Map<string, Promise<T>>();
  return (folder) => {
    const result = known.get(folder) ?? read(folder);
    known.set(folder, result);
    return result;
  };
}
