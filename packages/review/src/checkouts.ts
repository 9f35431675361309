import { join } from "node:path";
import { isWithin, type ProjectFiles } from "@stepwright/files";
import { type Git, gitWithoutFilters, outputOf, repositoriesBelow } from "@stepwright/git";
import { InputError } from "@stepwright/parser";
import { type FilePatch, parsePatch } from "./patch.ts";

const PLAIN = ["-p", "--no-color", "--no-ext-diff", "--no-textconv"];
/** Looking into a submodule would start a git with that submodule's config. */
const COMPARE = ["-M", "--relative", "--ignore-submodules=dirty", "--submodule=short"];

/** Git in one folder of the project. The paths that it gives count from the project's root. */
export class Checkout {
  private readonly prefix: string;

  private constructor(
    readonly folder: string,
    readonly git: Git,
  ) {
    this.prefix = folder === "." ? "" : `${folder}/`;
  }

  static async at(files: ProjectFiles, folder: string): Promise<Checkout> {
    const settings = ["core.bigFileThreshold=8m"];
    return new Checkout(folder, await gitWithoutFilters(join(files.root, folder), 120_000, settings));
  }

  /** Only the hash that a name resolves to is given to other commands. */
  async commitNamed(name: string): Promise<string | undefined> {
    if (/^[-^]|\p{Cc}/u.test(name)) return undefined;
    const { exit, stdout } = await this.git("rev-parse", "--verify", "--quiet", `${name}^{commit}`);
    return exit === 0 ? stdout.trim() : undefined;
  }

  async requireCommit(name: string): Promise<string> {
    const commit = await this.commitNamed(name);
    if (commit) return commit;
    throw new InputError("unknown-revision", `Git knows no branch, tag or commit "${name}"; check it, or fetch it.`);
  }

  /** What the working tree, or with `--cached` the index, has that a commit has not. */
  async since(name?: string, ...options: string[]): Promise<FilePatch[]> {
    const commit = name
      ? await this.requireCommit(name)
      : ((await this.commitNamed("HEAD")) ?? (await this.emptyTree()));
    return this.patches("diff-index", ...options, commit);
  }

  /** What `tip` has done since the two parted. What the base has done meanwhile is no part of the change. */
  async between(base: string, tip: string): Promise<FilePatch[]> {
    const [from, to] = [await this.requireCommit(base), await this.requireCommit(tip)];
    const fork = (await this.git("merge-base", from, to)).stdout.trim();
    if (fork) return this.patches("diff-tree", "-r", fork, to);
    const message = `${base} and ${tip} share no history here; name another base, or deepen a shallow clone.`;
    throw new InputError("unknown-revision", message);
  }

  async ofCommit(name: string): Promise<FilePatch[]> {
    const commit = await this.requireCommit(name);
    // The commit's own text, since in a shallow clone git speaks of the oldest one as if it had no parent.
    const parent = /^tree \w+\nparent (\w+)/.exec(outputOf(await this.git("cat-file", "commit", commit)))?.[1];
    return this.patches("diff-tree", "-r", parent ? await this.requireCommit(parent) : await this.emptyTree(), commit);
  }

  /** A file as a new one. This needs no repository. */
  async whole(path: string): Promise<FilePatch | undefined> {
    const prefixes = ["--src-prefix=a/", "--dst-prefix=b/"];
    const { stdout } = await this.git(
      "diff",
      "--no-index",
      ...PLAIN,
      ...prefixes,
      "--",
      "/dev/null",
      path === "-" ? "./-" : path,
    );
    const [patch] = parsePatch(stdout);
    return patch && { ...patch, path };
  }

  async names(which: "--cached" | "--others"): Promise<string[]> {
    const names = outputOf(await this.git("ls-files", "-z", "--exclude-standard", which)).split("\0");
    return [...new Set(names.filter(Boolean))].map((name) => this.prefix + name);
  }

  private async patches(command: string, ...rest: string[]): Promise<FilePatch[]> {
    const prefixes = [`--src-prefix=a/${this.prefix}`, `--dst-prefix=b/${this.prefix}`];
    const text = outputOf(await this.git(command, ...PLAIN, ...COMPARE, ...prefixes, ...rest, "--"));
    // Git gives the names of a rename no prefix.
    return parsePatch(text.replace(/(?<=\n(?:rename|copy) (?:from|to) (?:"|(?!")))/g, () => this.prefix));
  }

  private async emptyTree(): Promise<string> {
    return outputOf(await this.git("hash-object", "-t", "tree", "--stdin")).trim();
  }
}

/** The repository that `repo` names. Without one: the project's own, if it has one, and those below its root. */
export async function checkoutsOf(
  files: ProjectFiles,
  root: Checkout,
  repo: string | undefined,
): Promise<{ checkouts: Checkout[]; problem: string; hasGit: boolean }> {
  const named = repo && (await files.realPath(repo));
  const isBelow = named && named !== ".";
  if (isBelow && !(isWithin(".", named) && (await files.kind(`${named}/.git`))))
    throw new InputError("no-repository", "This is no repository in the project; correct --set repo.", { file: repo });
  const candidates = await Promise.all(
    (isBelow ? [named] : [".", ...(named ? [] : await repositoriesBelow(files))]).map((folder) =>
      folder === "." ? root : Checkout.at(files, folder),
    ),
  );
  const answers = await Promise.all(candidates.map(({ git }) => git("rev-parse", "--is-inside-work-tree")));
  return {
    checkouts: candidates.filter((_, index) => answers[index]?.stdout.trim() === "true"),
    problem: answers[0]?.problem || "there is no working tree",
    hasGit: answers[0]?.exit !== null,
  };
}

/** Those that know a revision. The same name in two histories means two things, so `onlyOne` has the person say which. */
export async function knowing(
  checkouts: readonly Checkout[],
  names: readonly string[],
  onlyOne: boolean,
): Promise<Checkout[]> {
  if (checkouts.length === 1) return [...checkouts];
  const known: Checkout[] = [];
  for (const checkout of checkouts)
    if ((await Promise.all(names.map((name) => checkout.commitNamed(name)))).every(Boolean)) known.push(checkout);
  // Any of them can say that it does not know the name.
  if (known.length === 0) return checkouts.slice(0, 1);
  if (!onlyOne || known.length === 1) return known;
  if (known[0]?.folder === ".") return known.slice(0, 1);
  const folders = known.map(({ folder }) => folder).join(", ");
  throw new InputError(
    "several-repositories",
    `Each of ${folders} has such a commit; pick one with --set repo=FOLDER.`,
  );
}
