import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type GitResult, outputOf, runGit } from "./run.ts";

/** A file that differs between two trees. Paths count from the repository's root. */
export interface TreeChange {
  path: string;
  kind: "added" | "changed" | "deleted";
}

const TIMEOUT_MS = 600_000;
/** Bookkeeping is no event for the person's hooks, and must leave nothing running behind it. */
const SETTINGS = [
  "core.hooksPath=/dev/null",
  "core.fsmonitor=false",
  "core.splitIndex=false",
  "core.quotepath=off",
  "gc.auto=0",
];
const ENVIRONMENT = {
  GIT_TERMINAL_PROMPT: "0",
  GIT_LITERAL_PATHSPECS: "1",
  GIT_OPTIONAL_LOCKS: "0",
  // Some of its messages are read.
  LANGUAGE: "en",
  // Git sets these for a hook, and they would lead us to the person's own index.
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
};
const KINDS: Record<string, TreeChange["kind"]> = { A: "added", D: "deleted" };

/** Git for a repository that the person has asked us to work in, so its filters apply. */
export class Repository {
  constructor(
    readonly folder: string,
    private readonly environment: Readonly<Record<string, string>> = {},
  ) {}

  attempt(args: readonly string[], input?: string): Promise<GitResult> {
    const environment = { ...ENVIRONMENT, ...this.environment };
    return runGit(args, { folder: this.folder, timeout: TIMEOUT_MS, settings: SETTINGS, environment, input });
  }

  /** The output of a command that has no reason to fail, without its last line end. */
  async run(args: readonly string[], input?: string): Promise<string> {
    return outputOf(await this.attempt(args, input)).replace(/\n$/, "");
  }

  /** For a command that was given `-z`. */
  async list(args: readonly string[]): Promise<string[]> {
    return (await this.run(args)).split("\0").filter(Boolean);
  }

  /** The object that a name stands for, if any. */
  async resolve(name: string): Promise<string | undefined> {
    return (await this.attempt(["rev-parse", "--quiet", "--verify", name])).stdout.trim() || undefined;
  }

  async isAncestor(earlier: string, later: string): Promise<boolean> {
    return earlier === later || (await this.attempt(["merge-base", "--is-ancestor", earlier, later])).exit === 0;
  }

  /** A file's text in a commit or a tree. */
  async read(tree: string, path: string): Promise<string | undefined> {
    const { exit, stdout } = await this.attempt(["cat-file", "blob", `${tree}:${path}`]);
    return exit === 0 ? stdout : undefined;
  }

  /** Which of these paths are regular files of a tree, each with the id of its content. */
  async filesAmong(tree: string, paths: readonly string[]): Promise<Map<string, string>> {
    const rows = paths.length > 0 ? await this.list(["ls-tree", "-z", "--full-tree", tree, "--", ...paths]) : [];
    const files = rows.flatMap((row): [string, string][] => {
      const [, id, path] = /^100\d+ blob (\w+)\t(.*)$/s.exec(row) ?? [];
      return id && path ? [[path, id]] : [];
    });
    return new Map(files);
  }

  /** Which of these paths git ignores. One that is tracked is not among them. */
  async ignoredAmong(paths: readonly string[]): Promise<string[]> {
    // This command takes its paths as they are, and refuses to be told so.
    const plain = new Repository(this.folder, { ...this.environment, GIT_LITERAL_PATHSPECS: "0" });
    return (await plain.attempt(["check-ignore", "-z", "--stdin"], paths.join("\0"))).stdout
      .split("\0")
      .filter(Boolean);
  }

  /** A file that was moved counts as deleted and added. */
  async changes(from: string, to: string): Promise<TreeChange[]> {
    const fields = await this.list(["diff-tree", "-r", "-z", "--no-renames", "--name-status", from, to]);
    return fields.flatMap((letter, index) =>
      index % 2 === 0 ? { path: fields[index + 1] ?? "", kind: KINDS[letter] ?? "changed" } : [],
    );
  }

  patch(from: string, to: string, options: readonly string[] = [], paths: readonly string[] = []): Promise<string> {
    return this.run(["diff-tree", "-r", "-p", "--no-ext-diff", "--no-textconv", ...options, from, to, "--", ...paths]);
  }

  /** The tree of `base`, with these files as they are in `other`, or gone if it lacks them. */
  async withFilesOf(base: string, other: string, paths: readonly string[]): Promise<string> {
    const scratch = await mkdtemp(join(tmpdir(), "stepwright-index-"));
    try {
      const apart = new Repository(this.folder, { ...this.environment, GIT_INDEX_FILE: join(scratch, "index") });
      await apart.run(["read-tree", base]);
      await apart.run(["update-index", "-z", "--force-remove", "--stdin"], paths.join("\0"));
      const entries = paths.length > 0 ? await this.run(["ls-tree", "-z", "--full-tree", other, "--", ...paths]) : "";
      await apart.run(["update-index", "-z", "--replace", "--index-info"], entries);
      return await apart.run(["write-tree"]);
    } finally {
      await rm(scratch, { recursive: true, force: true });
    }
  }

  /** Where the person's hooks are, as an absolute path. */
  async hooksFolder(): Promise<string> {
    const asked = await runGit(["rev-parse", "--git-path", "hooks"], { folder: this.folder, timeout: TIMEOUT_MS });
    return resolve(this.folder, outputOf(asked).replace(/\n$/, ""));
  }

  /** A commit for our own bookkeeping: unsigned, on no branch, and seen by no hook. */
  commitTree(tree: string, parents: readonly string[], message: string): Promise<string> {
    return this.run(["commit-tree", "--no-gpg-sign", tree, ...parents.flatMap((parent) => ["-p", parent])], message);
  }
}
