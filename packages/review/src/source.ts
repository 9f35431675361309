import type { ProjectFiles } from "@stepwright/files";
import { InputError, type Variables } from "@stepwright/parser";

/** Where the change to review comes from. */
export type Source =
  | { kind: "uncommitted" | "staged" }
  /** All that differs from a commit now, new files included. */
  | { kind: "since"; commit: string }
  | { kind: "branch"; base: string }
  | { kind: "range"; range: string }
  | { kind: "patch"; file: string }
  | { kind: "pasted"; text: string }
  | { kind: "files"; paths: string[] };

/** What a run was told when it was started. What is undefined is asked for. */
export interface Given {
  source: Source | undefined;
  /** Empty for a review without one. */
  spec: string | undefined;
}

const PATCH_FILE = /\.(?:patch|diff)$/i;
const FORMS = "uncommitted, staged, branch BASE, range A..B, commit REV, patch FILE or files PATH…";

/** The names in a text, with commas or white space between them, and double quotes around one that has either. */
export function splitList(text: string): string[] {
  return [...text.matchAll(/"([^"\n]+)"|[^\s,]+/g)].map(([whole, quoted]) => quoted ?? whole);
}

/** Variables win over arguments, since only they can be corrected when a run is resumed. */
export async function readGiven(files: ProjectFiles, args: readonly string[], variables: Variables): Promise<Given> {
  const words = [...args];
  let spec: string | undefined;
  const at = words.findIndex((word) => word === "spec" || word === "no-spec");
  if (at >= 0) spec = words[at] === "spec" ? words.splice(at, 2)[1] : words.splice(at, 1)[0];
  if (at >= 0 && !spec) throw new InputError("usage", 'Give a file or a story\'s number after "spec".');
  spec = variables.spec_file ?? spec;
  return {
    source: (await sourceInVariables(files, variables)) ?? (await sourceInWords(files, words)),
    spec: spec && meansNoSpec(spec) ? "" : spec,
  };
}

export function meansNoSpec(text: string): boolean {
  return /^(?:n|no|none|no-spec)?$/i.test(text.trim());
}

async function sourceInVariables(files: ProjectFiles, variables: Variables): Promise<Source | undefined> {
  const { source = "", base, range, patch, files: list } = variables;
  if ([base, range, patch, list].filter(Boolean).length > 1)
    throw new InputError("usage", "A review has one source; set only one of base, range, patch and files.");
  if (base) return { kind: "branch", base };
  if (range) return { kind: "range", range };
  if (patch) return { kind: "patch", file: patch };
  return list ? { kind: "files", paths: splitList(list) } : sourceInWords(files, splitList(source));
}

/** A source with the word for its kind in front, or one whose kind can be told from its looks. */
async function sourceInWords(files: ProjectFiles, words: readonly string[]): Promise<Source | undefined> {
  const [first, ...rest] = words;
  if (first === undefined) return undefined;
  const refuse = (): never => {
    throw new InputError("usage", `"${words.join(" ")}" names no change to review; give ${FORMS}.`);
  };
  const only = (): string => (rest.length === 1 && rest[0]) || refuse();
  switch (first) {
    case "uncommitted":
    case "staged":
      return rest.length === 0 ? { kind: first } : refuse();
    case "branch":
      return { kind: "branch", base: only() };
    case "range":
    case "commit":
      return { kind: "range", range: only() };
    case "patch":
      return { kind: "patch", file: only() };
    case "files":
      return rest.length > 0 ? { kind: "files", paths: rest } : refuse();
  }
  if (rest.length > 0 || PATCH_FILE.test(first) || (await files.kind(first))) return sourceInPaths(words);
  const isCommits = first.includes("..") || /^(?:HEAD|[\da-f]{7,64})$/.test(first);
  return isCommits ? { kind: "range", range: first } : { kind: "branch", base: first };
}

export function sourceInPaths(paths: readonly string[]): Source {
  const [file = ""] = paths;
  return paths.length === 1 && PATCH_FILE.test(file) ? { kind: "patch", file } : { kind: "files", paths: [...paths] };
}
