import { cp, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join, posix } from "node:path";
import { disk, isWithin, unlessMissing } from "@stepwright/files";
import { Repository } from "@stepwright/git";
import { StepwrightError } from "@stepwright/parser";
import type { Paths } from "../plan/repository.ts";

/** What all of a run's worktrees share. */
export interface Ground {
  readonly repository: Repository;
  readonly paths: Paths;
  readonly home: string;
  readonly gitFolder: string;
  alone<T>(work: () => Promise<T>): Promise<T>;
}

/** What is known of a worktree, kept beside it. One without a note was cut short, and is made again. */
interface Note {
  version: 1;
  /** Whose work is in it. */
  holds: string | null;
  /** The tree for which the set-up last ran, and the untracked paths that it left. */
  setUpFor: string | null;
  made: string[];
}

/** Dependencies and caches. They never land, and are too costly to make anew for each run of the checks. */
const CACHES = ["node_modules", ".venv", ".gradle", ".turbo"];
/** A compiler's own, where git ignores them. */
const BUILD_CACHES = ["/target", "/.build", "/_build"];
const RESIDUE = new Set([...CACHES, "__pycache__", ".pytest_cache", ".DS_Store"]);

/**
 * A git worktree that only holds what a commit or a branch has too, so it can always be made again. It is read through
 * an index of our own: whatever an executor does to the real one, to HEAD or to `.git`, the content is what counts.
 */
export class Worktree {
  readonly root: string;
  /** Where work is done and commands run. */
  readonly folder: string;
  private readonly gitFolder: string;
  private readonly index: string;
  readonly git: Repository;

  constructor(
    private readonly yard: Ground,
    name: string,
  ) {
    this.root = join(yard.home, name);
    this.folder = join(this.root, yard.paths.prefix);
    this.gitFolder = join(yard.gitFolder, "worktrees", name);
    this.index = join(this.gitFolder, "stepwright-index");
    this.git = new Repository(this.root, {
      GIT_DIR: this.gitFolder,
      GIT_WORK_TREE: this.root,
      GIT_INDEX_FILE: this.index,
    });
  }

  async note(): Promise<Note | undefined> {
    const [text, root, index] = await Promise.all([
      unlessMissing(readFile(`${this.root}.json`, "utf8")),
      disk.kind(this.root),
      disk.kind(this.index),
    ]);
    return text && root && index ? JSON.parse(text) : undefined;
  }

  async amend(changes: Partial<Note>): Promise<void> {
    const note: Note = { version: 1, holds: null, setUpFor: null, made: [], ...(await this.note()), ...changes };
    await disk.write(`${this.root}.json`, Buffer.from(JSON.stringify(note)));
  }

  /** Its content no longer counts as anyone's work. */
  async release(): Promise<void> {
    if ((await this.note())?.holds) await this.amend({ holds: null });
  }

  /** Makes it hold this tree and nothing else but what the set-up made, with HEAD at `base`. */
  async load(base: string, tree: string): Promise<void> {
    await this.release();
    const note = await this.note();
    try {
      if (note) return await this.fill(base, tree, note.made);
    } catch {
      // Whatever has broken it, a new one does as well.
    }
    await this.remove();
    await mkdir(this.yard.home, { recursive: true }).catch((error: Error) => {
      throw new StepwrightError(
        "disk",
        `No worktree can be made (${error.message}); put that right, or cancel the run and set \`ship.worktrees\`.`,
      );
    });
    await this.yard.alone(() =>
      this.yard.repository.run(["worktree", "add", "--detach", "--no-checkout", this.root, base]),
    );
    await this.fill(base, tree, []);
    await this.amend({});
  }

  private async fill(base: string, tree: string, made: readonly string[]): Promise<void> {
    await this.detach(base);
    await this.git.run(["read-tree", "--reset", "-u", tree]);
    const prefix = this.yard.paths.prefix.replace(/^\.$|^/, (dot) => (dot ? "" : "/"));
    const literal = (path: string): string => `/${path.replace(/[\\*?[\s]/g, "\\$&")}`;
    const spared = [...CACHES, ...BUILD_CACHES.map((path) => prefix + path), ...made.map(literal)];
    await this.git.run(["clean", "-ffdxq", ...spared.flatMap((pattern) => ["-e", pattern])]);
    await writeFile(join(this.root, ".git"), `gitdir: ${this.gitFolder}\n`);
    await this.publishIndex();
  }

  /** Takes HEAD off any branch that an executor has put it on, and clears the locks that a kill has left. */
  async detach(commit: string): Promise<void> {
    const locks = ["HEAD", "index", "stepwright-index"].map((name) => join(this.gitFolder, `${name}.lock`));
    await Promise.all(locks.map((lock) => rm(lock, { force: true })));
    const head = await unlessMissing(readFile(join(this.gitFolder, "HEAD"), "utf8"));
    if (head?.trim() !== commit) await this.git.run(["update-ref", "--no-deref", "HEAD", commit]);
  }

  /** Lets plain git see what our index holds. Its age tells git which files it has to read again. */
  publishIndex(): Promise<void> {
    return cp(this.index, join(this.gitFolder, "index"), { preserveTimestamps: true });
  }

  /** Tracked files that differ from the tree that was loaded. */
  touched(): Promise<string[]> {
    return this.git.list(["ls-files", "-z", "--modified", "--deduplicate"]);
  }

  /** Takes these paths as they are now, and gives the whole as a tree. */
  async stage(paths: readonly string[]): Promise<string> {
    if (paths.length > 0)
      await this.git.run(["update-index", "-z", "--add", "--remove", "--replace", "--stdin"], paths.join("\0"));
    return this.git.run(["write-tree"]);
  }

  /** Its content as a tree, less the changes that `isBarred` names, which are given too. */
  async snapshot(
    base: string,
    isBarred: (path: string) => Promise<boolean>,
  ): Promise<{ tree: string; barred: string[] }> {
    await this.detach(base);
    const { made = [] } = (await this.note()) ?? {};
    const [changed, added] = await Promise.all([
      this.touched(),
      this.git.list(["ls-files", "-z", "--others", "--exclude-standard"]),
    ]);
    const isResidue = (path: string): boolean =>
      path.split("/").some((name) => RESIDUE.has(name)) || made.some((other) => isWithin(other, path));
    const paths = [...changed, ...added.filter((path) => !isResidue(path))];
    // Git lists a repository within the worktree as a folder, and could only record a link to it.
    const verdicts = await Promise.all(paths.map(async (path) => path.endsWith("/") || isBarred(path)));
    const tree = await this.stage(paths.filter((_, index) => !verdicts[index]));
    const barred = paths.filter((_, index) => verdicts[index]);
    const mayIgnoreMore = paths.some((path) => posix.basename(path) === ".gitignore");
    return { tree: mayIgnoreMore ? await this.withoutIgnored(base, tree) : tree, barred };
  }

  /** What an earlier attempt swept in, and the builder has had git ignore since. */
  private async withoutIgnored(base: string, tree: string): Promise<string> {
    const ignored = new Set(await this.git.list(["ls-files", "-z", "--cached", "--ignored", "--exclude-standard"]));
    const swept = (await this.git.changes(base, tree)).filter(
      ({ path, kind }) => kind === "added" && ignored.has(path),
    );
    if (swept.length === 0) return tree;
    await this.git.run(["update-index", "-z", "--force-remove", "--stdin"], swept.map(({ path }) => path).join("\0"));
    return this.stage([]);
  }

  /** Every path that git does not track, with a folder standing for all that it holds. */
  async untracked(): Promise<string[]> {
    return (await this.git.list(["ls-files", "-z", "--others", "--directory"])).map((path) => path.replace(/\/$/, ""));
  }

  /** `git worktree prune` would drop the person's own worktrees too, where their disk is not mounted. */
  async remove(): Promise<void> {
    await rm(`${this.root}.json`, { force: true });
    await this.yard.alone(() => rm(this.gitFolder, { recursive: true, force: true, maxRetries: 3 }));
    await rm(this.root, { recursive: true, force: true, maxRetries: 3 });
  }
}
