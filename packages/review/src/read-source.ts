import { isWithin, type ProjectFiles } from "@stepwright/files";
import { type Git, gitIn, gitWithoutFilters, outputOf } from "@stepwright/git";
import { InputError, listSome, naturalOrder } from "@stepwright/parser";
import { type Diff, isAmong, type LeftOut, reasonAgainst, screen, withoutProtected } from "./diff.ts";
import { type FilePatch, parsePatch } from "./patch.ts";
import { type Protection, requireReadable } from "./protection.ts";
import type { Source } from "./source.ts";

const PATCH = ["-p", "--no-color", "--no-ext-diff", "--no-textconv", "--src-prefix=a/", "--dst-prefix=b/"];
/** Looking into a submodule would start a git with that submodule's config. */
const COMPARE = [...PATCH, "-M", "--relative", "--ignore-submodules=dirty", "--submodule=short"];
const MOST_WHOLE_FILES = 2_000;
const AT_ONCE = 8;

/** Builds a source's diff. A source that cannot be used is an InputError. */
export async function readSource(files: ProjectFiles, protection: Protection, source: Source): Promise<Diff> {
  return withoutProtected(await diffFrom(files, protection, source), protection.covers);
}

async function diffFrom(files: ProjectFiles, protection: Protection, source: Source): Promise<Diff> {
  if (source.kind === "pasted") return supplied("the pasted diff", source.text);
  if (source.kind === "patch") {
    const { file } = source;
    await requireReadable(protection, files.localPath(file), "patch");
    const text = (await files.kind(file)) === "file" ? await files.read(file) : undefined;
    if (text === undefined) throw new InputError("no-such-file", "There is no such patch; check the path.", { file });
    return supplied(`the patch ${files.localPath(file)}`, text, file);
  }

  const git = await gitWithoutFilters(files.root, 120_000, ["core.bigFileThreshold=8m"]);
  const checkout = await git("rev-parse", "--is-inside-work-tree");
  const isCheckout = checkout.stdout.trim() === "true";
  if (source.kind === "files" && checkout.exit !== null)
    return listed(git, files, protection, source.paths, isCheckout);
  if (!isCheckout) {
    const message = `Git cannot be used here (${checkout.problem || "there is no working tree"}); review a patch with \`bmad run code-review patch FILE\`.`;
    throw new InputError("no-repository", message);
  }
  if (source.kind === "branch") {
    return screen(`this branch against ${source.base}`, await between(git, source.base, "HEAD"));
  }
  if (source.kind === "range") return inRange(git, source.range);
  if (source.kind === "since") {
    const commit = await requireCommit(git, source.commit);
    const changes = parsePatch(outputOf(await git("diff-index", ...COMPARE, commit, "--")));
    return withWhole(git, files, `the changes since ${commit.slice(0, 8)}`, changes, await namesOf(git, "--others"));
  }
  if (source.kind === "staged") return screen("staged changes", await sinceHead(git, "--cached"));
  return withWhole(git, files, "uncommitted changes", await sinceHead(git), await namesOf(git, "--others"));
}

/** What the commits of a source say of themselves. */
export async function messagesOf(files: ProjectFiles, source: Source): Promise<string> {
  const range = source.kind === "branch" ? `${source.base}..` : source.kind === "range" && source.range;
  if (!range) return "";
  const git = gitIn(files.root, 10_000);
  const [base = "", tip] = range.split(/\.{2,3}/);
  const [from, to] = [await requireCommit(git, base || "HEAD"), await requireCommit(git, tip || "HEAD")];
  const commits = tip === undefined ? ["-1", from] : ["-100", `${from}..${to}`];
  return (await git("log", "--format=%B", ...commits, "--")).stdout.trim();
}

function supplied(title: string, text: string, file?: string): Diff {
  const patches = parsePatch(text);
  if (patches.length > 0 || text.trim() === "") return screen(title, patches);
  throw new InputError("bad-diff", "This is not a unified diff; make one with `git diff` or `diff -u`.", { file });
}

/** Only the hash that a name resolves to is given to other commands. */
async function commitNamed(git: Git, name: string): Promise<string | undefined> {
  if (/^[-^]|\p{Cc}/u.test(name)) return undefined;
  const { exit, stdout } = await git("rev-parse", "--verify", "--quiet", `${name}^{commit}`);
  return exit === 0 ? stdout.trim() : undefined;
}

async function requireCommit(git: Git, name: string): Promise<string> {
  const commit = await commitNamed(git, name);
  if (commit) return commit;
  throw new InputError("unknown-revision", `Git knows no branch, tag or commit "${name}"; check it, or fetch it.`);
}

async function emptyTree(git: Git): Promise<string> {
  return outputOf(await git("hash-object", "-t", "tree", "--stdin")).trim();
}

async function sinceHead(git: Git, ...options: string[]): Promise<FilePatch[]> {
  const head = (await commitNamed(git, "HEAD")) ?? (await emptyTree(git));
  return parsePatch(outputOf(await git("diff-index", ...COMPARE, ...options, head, "--")));
}

async function compare(git: Git, before: string, after: string): Promise<FilePatch[]> {
  return parsePatch(outputOf(await git("diff-tree", "-r", ...COMPARE, before, after, "--")));
}

/** What `tip` has done since the two parted. What the base has done meanwhile is no part of the change. */
async function between(git: Git, base: string, tip: string): Promise<FilePatch[]> {
  const [from, to] = [await requireCommit(git, base), await requireCommit(git, tip)];
  const fork = (await git("merge-base", from, to)).stdout.trim();
  if (fork) return compare(git, fork, to);
  const message = `${base} and ${tip} share no history here; name another base, or deepen a shallow clone.`;
  throw new InputError("unknown-revision", message);
}

async function inRange(git: Git, range: string): Promise<Diff> {
  const [base, tip, more] = range.split(/\.{2,3}/);
  if (tip !== undefined && more === undefined)
    return screen(`the commits ${range}`, await between(git, base || "HEAD", tip || "HEAD"));
  const commit = await requireCommit(git, range);
  // The commit's own text, since in a shallow clone git speaks of the oldest one as if it had no parent.
  const parent = /^tree \w+\nparent (\w+)/.exec(outputOf(await git("cat-file", "commit", commit)))?.[1];
  const before = parent ? await requireCommit(git, parent) : await emptyTree(git);
  return screen(`the commit ${range}`, await compare(git, before, commit));
}

async function namesOf(git: Git, ...which: string[]): Promise<string[]> {
  const names = outputOf(await git("ls-files", "-z", "--exclude-standard", ...which));
  return [...new Set(names.split("\0").filter(Boolean))];
}

/** Each path gives its uncommitted changes, and all of its text if it has none. */
async function listed(
  git: Git,
  files: ProjectFiles,
  protection: Protection,
  typed: readonly string[],
  isCheckout: boolean,
): Promise<Diff> {
  const paths = typed.map((path) => files.localPath(path));
  const changes = isCheckout ? (await sinceHead(git)).filter(({ path }) => isAmong(paths, path)) : [];
  const [tracked, untracked] = isCheckout ? [await namesOf(git, "--cached"), await namesOf(git, "--others")] : [[], []];
  const whole = new Set<string>();
  for (const file of paths) {
    if (!isWithin(".", file))
      throw new InputError("outside-project", "This is outside the project; name files inside it.", { file });
    const below = (names: readonly string[]): string[] => names.filter((name) => isWithin(file, name));
    const fresh = below(untracked);
    const isChanged = fresh.length > 0 || changes.some(({ path }) => isWithin(file, path));
    let found = isChanged ? fresh : below(tracked);
    if (!isChanged && found.length === 0) found = await unknownToGit(files, protection, file);
    for (const name of found) whole.add(name);
  }
  return withWhole(git, files, listSome(paths), changes, [...whole]);
}

async function unknownToGit(files: ProjectFiles, protection: Protection, file: string): Promise<string[]> {
  const kind = await files.kind(file);
  if (!kind) throw new InputError("no-such-file", "There is no such file or folder; check the path.", { file });
  const names = kind === "file" ? [file] : await files.walk(file, (name) => reasonAgainst(name) !== undefined);
  for (const name of names) {
    // What is protected under its own name is left out later, and listed.
    const fault = !protection.covers(name) && (await protection.faultOf(name));
    if (fault === "is protected")
      throw new InputError("protected-file", "This leads to a protected file; name other files.", { file: name });
    if (fault)
      throw new InputError("outside-project", "This leads outside the project; name other files.", { file: name });
  }
  return names;
}

/** Adds files as new ones. Git reads them, since it shows a link as a link, and does not load what is huge. */
async function withWhole(
  git: Git,
  files: ProjectFiles,
  title: string,
  changes: readonly FilePatch[],
  names: readonly string[],
): Promise<Diff> {
  const unread: LeftOut[] = [];
  const wanted = names.filter((path) => {
    const reason = reasonAgainst(path);
    if (reason) unread.push({ path, reason });
    return !reason;
  });
  if (wanted.length > MOST_WHOLE_FILES) {
    const message = `${wanted.length} new files are too many to review; add what is generated to .gitignore, stage the change and review \`staged\`, or name fewer files.`;
    throw new InputError("too-many-files", message);
  }

  const patches = [...changes];
  const add = async (path: string): Promise<void> => {
    if ((await files.kind(path)) === "folder") return void unread.push({ path, reason: "a repository or a link" });
    const { stdout } = await git("diff", "--no-index", ...PATCH, "--", "/dev/null", path === "-" ? "./-" : path);
    const [patch] = parsePatch(stdout);
    if (patch) patches.push({ ...patch, path });
    else unread.push({ path, reason: "unreadable" });
  };
  for (let at = 0; at < wanted.length; at += AT_ONCE) await Promise.all(wanted.slice(at, at + AT_ONCE).map(add));
  const byPath = (a: { path: string }, b: { path: string }): number => naturalOrder(a.path, b.path);
  return screen(title, patches.sort(byPath), unread.sort(byPath));
}
