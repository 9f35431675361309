import type { Repository } from "@stepwright/git";
import type { Paths } from "../plan/repository.ts";

/** Hidden files, BMad's folders, documents and settings. */
const NOT_CODE = /^(?:\.|_?bmad[\w-]*\/|docs\/|LICEN[CS]E)|\.(?:md|txt|ya?ml)$|\/\.gitkeep$/i;

/** Whether a commit holds only plans, as a new project's does. Its checks may then fail, until a story sets them up. */
export async function hasNoCode(repository: Repository, commit: string, { prefix }: Paths): Promise<boolean> {
  const top = `${commit}:${prefix === "." ? "" : prefix}`;
  const { exit, stdout } = await repository.attempt(["ls-tree", "-r", "-z", "--name-only", top]);
  return exit === 0 && stdout.split("\0").every((path) => path === "" || NOT_CODE.test(path));
}
