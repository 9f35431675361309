import { fingerprint, isWithin, type ProjectFiles } from "@stepwright/files";
import { type Git, gitWithoutFilters } from "@stepwright/git";

/** Enough of a project's files to tell later whether work has changed any. */
export type Snapshot =
  /** A commit, null before the first, and the fingerprints of the files that differed from it. */
  { by: "git"; head: string | null; prints: Record<string, string> } | { by: "contents"; print: string };

const GIT_MS = 30_000;
/** What tools leave behind, and what only running the tests would change. */
const NOT_WORK =
  /(?:^|\/)(?:\.git|\.stepwright|[._]bmad|\.claude|node_modules|__pycache__|\.\w+_cache|\.?venv|coverage)\/|\.(?:bak|log)$/;

/** Tells the story's own papers from the work that it asks for. */
export type IsPaper = (path: string) => boolean;

export function papersOf(story: string, implementation: string): IsPaper {
  const isFiled = (path: string): boolean =>
    implementation !== "." && isWithin(implementation, path) && /\.(?:md|ya?ml)$/.test(path);
  return (path) => path === story || isFiled(path) || NOT_WORK.test(path);
}

export async function takeSnapshot(files: ProjectFiles, isPaper: IsPaper): Promise<Snapshot> {
  const git = await gitOf(files);
  const head = (await git?.("rev-parse", "--verify", "--quiet", "HEAD"))?.stdout.trim() || null;
  const paths = git && (await differingFrom(git, head));
  if (!paths) return { by: "contents", print: await printOfAll(files, isPaper) };
  return {
    by: "git",
    head,
    prints: await printsOf(
      files,
      paths.filter((path) => !isPaper(path)),
    ),
  };
}

/** Whether any work has been done since, and its files where git can name them. */
export async function changesSince(
  files: ProjectFiles,
  before: Snapshot,
  isPaper: IsPaper,
): Promise<{ any: boolean; paths: string[] }> {
  if (before.by === "contents") return { any: before.print !== (await printOfAll(files, isPaper)), paths: [] };
  const git = await gitOf(files);
  const differing = (git && (await differingFrom(git, before.head))) ?? [];
  const now = await printsOf(
    files,
    [...new Set([...differing, ...Object.keys(before.prints)])].filter((path) => !isPaper(path)),
  );
  const paths = Object.keys(now).filter((path) => now[path] !== before.prints[path]);
  return { any: paths.length > 0, paths };
}

/** Undefined where git does not watch this folder. */
async function gitOf(files: ProjectFiles): Promise<Git | undefined> {
  if (!files.isOnDisk) return undefined;
  const git = await gitWithoutFilters(files.root, GIT_MS, []);
  const { stdout } = await git(
    "ls-files",
    "--cached",
    "--others",
    "--exclude-standard",
    "--directory",
    "--no-empty-directory",
  );
  return stdout === "" ? undefined : git;
}

async function differingFrom(git: Git, head: string | null): Promise<string[] | undefined> {
  const lists = await Promise.all([
    head ? git("diff", "--name-only", "--no-renames", "--relative", "-z", head, "--") : git("ls-files", "-z"),
    git("ls-files", "--others", "--exclude-standard", "-z"),
  ]);
  return lists.every(({ exit }) => exit === 0)
    ? lists.flatMap(({ stdout }) => stdout.split("\0").filter(Boolean))
    : undefined;
}

async function printsOf(files: ProjectFiles, paths: readonly string[]): Promise<Record<string, string>> {
  const prints: [string, string][] = [];
  // One at a time, since a project may have more files than may be open at once.
  for (const path of paths) prints.push([path, fingerprint(String(await files.peek(path)))]);
  return Object.fromEntries(prints);
}

async function printOfAll(files: ProjectFiles, isPaper: IsPaper): Promise<string> {
  const paths = await files.walk(".", (name) => NOT_WORK.test(`${name}/`));
  return fingerprint(
    JSON.stringify(
      await printsOf(
        files,
        paths.filter((path) => !isPaper(path)),
      ),
    ),
  );
}
