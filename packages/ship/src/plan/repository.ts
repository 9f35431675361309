import { realpath } from "node:fs/promises";
import { relative, resolve } from "node:path";
import { isWithin, type ProjectFiles, tidyPath } from "@stepwright/files";
import { Repository, repositoriesBelow } from "@stepwright/git";
import { InputError, listSome } from "@stepwright/parser";

/** A repository that can be shipped to. */
export interface Checkout {
  repository: Repository;
  /** Its root, from the project's. */
  path: string;
  head: string;
  /** Null when HEAD is detached. */
  branch: string | null;
  hooks: string;
}

/** The repository that was named, else the one around the starting folder, else the only one below the project. */
export async function findCheckout(files: ProjectFiles, start: string, named: string | undefined): Promise<Checkout> {
  if (!files.isOnDisk) throw new InputError("no-repository", "Shipping needs a git repository on the disk; open one.");
  const folder = named === undefined ? start : resolve(files.root, named);
  const top = (await topOf(folder)) ?? (named === undefined ? await onlyBelow(files) : undefined);
  if (!top) {
    const message = `${named ?? "This project"} is not in a git repository; run \`git init\`, and commit what is there.`;
    throw new InputError("no-repository", message);
  }
  const repository = new Repository(top);
  const [head, branch, hooks, ...identities] = await Promise.all([
    repository.resolve("HEAD^{commit}"),
    repository.attempt(["symbolic-ref", "--quiet", "--short", "HEAD"]),
    repository.hooksFolder(),
    ...["AUTHOR", "COMMITTER"].map((who) =>
      repository.attempt(["-c", "user.useConfigOnly=true", "var", `GIT_${who}_IDENT`]),
    ),
  ]);
  if (!head) throw new InputError("no-commit", "This repository has no commit to start from; commit what is there.");
  if (identities.some(({ exit }) => exit !== 0)) {
    const message = "Git does not know who commits here; set `git config user.name` and `git config user.email`.";
    throw new InputError("no-identity", message);
  }
  const path = tidyPath(relative(await realpath(files.root), top));
  return { repository, path, head, branch: branch.stdout.trim() || null, hooks };
}

async function topOf(folder: string): Promise<string | undefined> {
  const { exit, stdout, problem } = await new Repository(folder).attempt(["rev-parse", "--show-toplevel"]);
  if (exit === 0) return realpath(stdout.replace(/\n$/, ""));
  if (/not a git repository/i.test(problem) || !(await realpath(folder).catch(() => ""))) return undefined;
  throw new InputError("git", `Git cannot be used here (${problem}); put that right.`);
}

async function onlyBelow(files: ProjectFiles): Promise<string | undefined> {
  const [only, ...others] = await repositoriesBelow(files);
  if (only === undefined || others.length === 0) return only && topOf(resolve(files.root, only));
  const message = `This project holds several repositories (${listSome([only, ...others], 6)}); pick one with --set repo=FOLDER, or set \`ship.repository\`.`;
  throw new InputError("several-repositories", message);
}

/** Translates between the project's paths, the repository's, and those that an executor sees in its folder. */
export class Paths {
  /** Where an executor works, from the repository's root: the project's own folder if that is below it. */
  readonly prefix: string;
  /** The repository lies below the project's root, so the plans are most likely outside it. */
  readonly isNested: boolean;

  constructor(
    root: string,
    private readonly repository: string,
  ) {
    this.isNested = repository !== "." && isWithin(".", repository);
    this.prefix = this.isNested ? "." : tidyPath(relative(resolve(root, repository), root));
  }

  /** A path of the project in the repository, if it lies there. */
  inRepository(path: string): string | undefined {
    const inside = this.isNested ? tidyPath(relative(this.repository, path)) : tidyPath(this.prefix, path);
    return isWithin(".", path) && isWithin(".", inside) ? inside : undefined;
  }

  /** A path of the project from a worktree's root. What lies outside the repository has its copy there. */
  inWorktree(path: string): string {
    return this.inRepository(path) ?? tidyPath(this.prefix, path.replace(/^(?:\.\.\/|\/|\w:\/)+/, ""));
  }

  /** A path of the repository as an executor sees it. */
  shown(path: string): string {
    return tidyPath(relative(this.prefix, path));
  }

  /** A path of the project as an executor sees it. */
  inFolder(path: string): string {
    return this.shown(this.inWorktree(path));
  }
}
