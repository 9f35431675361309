import { readdir, realpath, rm } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { disk, memoryLock, unlessMissing, whileLocked } from "@stepwright/files";
import { Repository } from "@stepwright/git";
import { Paths } from "../plan/repository.ts";
import type { RunRecord } from "../state.ts";
import { type Ground, Worktree } from "./worktree.ts";

/**
 * A run's worktrees. Builders have theirs, and checks run in others that no executor is told of, so that nothing but
 * the tree itself can make them pass. Both kinds are used again, which spares a checkout and a set-up for each story.
 */
export class Yard implements Ground {
  private readonly lock = memoryLock();
  private readonly leased = new Set<number>();

  private constructor(
    readonly repository: Repository,
    readonly paths: Paths,
    readonly home: string,
    /** The `.git` that all of the repository's worktrees share. */
    readonly gitFolder: string,
  ) {}

  static async open(projectRoot: string, { repository: path, home }: RunRecord): Promise<Yard> {
    const root = await realpath(projectRoot);
    const repository = new Repository(resolve(root, path));
    const gitFolder = resolve(repository.folder, await repository.run(["rev-parse", "--git-common-dir"]));
    return new Yard(repository, new Paths(root, path), home, gitFolder);
  }

  /** Git reads the list of worktrees without a lock, and fails on one that is half made. */
  alone<T>(work: () => Promise<T>): Promise<T> {
    return whileLocked(this.lock, "worktrees", work);
  }

  /** The command reads this to find the run from within a worktree. Stories that start together write it in turn. */
  noteProject(root: string): Promise<void> {
    return this.alone(() => disk.write(join(this.home, "project"), Buffer.from(root)));
  }

  builder(slot: number): Worktree {
    return new Worktree(this, `${this.run}-${slot}-build`);
  }

  /** Lends a worktree for checking and committing. */
  async withProver<T>(work: (prover: Worktree) => Promise<T>): Promise<T> {
    let slot = 1;
    while (this.leased.has(slot)) slot++;
    this.leased.add(slot);
    try {
      return await work(new Worktree(this, `${this.run}-${slot}-check`));
    } finally {
      this.leased.delete(slot);
    }
  }

  async clear(): Promise<void> {
    const listings = [this.home, join(this.gitFolder, "worktrees")].map((folder) => unlessMissing(readdir(folder)));
    const names = (await Promise.all(listings)).flatMap((listed) => listed ?? []);
    const own = names.filter((name) => name.startsWith(`${this.run}-`) && /-\d+-(?:build|check)$/.test(name));
    await Promise.all([...new Set(own)].map((name) => new Worktree(this, name).remove()));
    await rm(this.home, { recursive: true, force: true });
  }

  private get run(): string {
    return basename(this.home);
  }
}
