import { type ProjectFiles, stemOf, tidyPath } from "@stepwright/files";
import { InputError, type Variables } from "@stepwright/parser";
import { NAMES_FOLDER, NAMES_STORY } from "../cues/builds.ts";
import { readSpec, SPEC_PREFIX, type Spec } from "../specs/spec.ts";

/** What a build was asked for, as far as code can tell. Anything else is new work, in the person's words. */
export type Wanted = { spec: Spec } | { folder: string; id: string } | undefined;

/** `known` are the project's free-standing specs, which may be named without their path, or by their story's number. */
export async function readWanted(
  files: ProjectFiles,
  args: readonly string[],
  variables: Variables,
  known: readonly Spec[],
): Promise<Wanted> {
  const request = args.join(" ").trim();
  const words = request.split(/\s+/).map((word) => word.replace(/^["'`(@]+|["'`),.:;]+$/g, ""));
  const candidates = variables.spec_file ? [variables.spec_file] : [...args, ...words];
  const paths = [...new Set(candidates.filter((word) => /^[^\n]{1,250}\.md$/.test(word)))];
  const specs = await Promise.all(
    paths.map(async (path) => readSpec(files.localPath(path), (await files.peek(path)) ?? "")),
  );
  const name = request.replace(/^story +|\.md$/gi, "").replace(/^(\d+)\.(\d+)$/, "$1-$2");
  const isNamed = ({ path }: Spec): boolean => {
    const own = stemOf(path).replace(SPEC_PREFIX, "");
    return [stemOf(path), own].includes(name) || (/^\d+-\d+$/.test(name) && own.startsWith(`${name}-`));
  };
  const found = [...specs.filter(({ status }) => status !== ""), ...known.filter(isNamed)];
  const [spec] = found;
  if (spec && found.every(({ path }) => path === spec.path)) return { spec };
  if (!spec && words.length === 1 && paths.includes(request) && !(await files.kind(request))) {
    throw new InputError("no-such-file", "There is no such file; check the path.", { file: request });
  }

  const folder = variables.spec_folder ?? NAMES_FOLDER.exec(request)?.[1] ?? (await listedFolderIn(files, words));
  if (!folder) return undefined;
  const rest = request.replace(folder, " ");
  const id = variables.story_id ?? NAMES_STORY.exec(rest)?.[1] ?? /^[\s,]*([a-z\d][a-z\d-]*)\s*$/i.exec(rest)?.[1];
  return id ? { folder: files.localPath(folder), id } : undefined;
}

async function listedFolderIn(files: ProjectFiles, words: readonly string[]): Promise<string | undefined> {
  for (const word of words.filter((each) => /^[^:]{1,250}\/|^spec-/.test(each))) {
    if (await files.kind(tidyPath(word, "stories.yaml"))) return word;
  }
  return undefined;
}

/** The path, or the first of `-2`, `-3` and so on that no file has. */
export async function freePath(files: ProjectFiles, path: string): Promise<string> {
  let free = path;
  for (let number = 2; await files.kind(free); number++) free = path.replace(/(?:\.md)?$/, `-${number}.md`);
  return free;
}
