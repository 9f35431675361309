import { isWithin, type ProjectFiles } from "@stepwright/files";
import { InputError, listSome, naturalOrder } from "@stepwright/parser";
import { Checkout, checkoutsOf, knowing } from "./checkouts.ts";
import { type Diff, isAmong, type LeftOut, reasonAgainst, screen, withoutProtected } from "./diff.ts";
import { type FilePatch, parsePatch } from "./patch.ts";
import { type Protection, requireReadable } from "./protection.ts";
import type { Source } from "./source.ts";

const MOST_WHOLE_FILES = 2_000;
const AT_ONCE = 8;

/** Builds a source's diff, in the repository `repo` or in all that the project has. A source that cannot be used is an InputError. */
export async function readSource(
  files: ProjectFiles,
  protection: Protection,
  source: Source,
  repo?: string,
): Promise<Diff> {
  return withoutProtected(await diffFrom(files, protection, source, repo), protection.covers);
}

async function diffFrom(
  files: ProjectFiles,
  protection: Protection,
  source: Source,
  repo: string | undefined,
): Promise<Diff> {
  if (source.kind === "pasted") return supplied("the pasted diff", source.text);
  if (source.kind === "patch") {
    const { file } = source;
    await requireReadable(protection, files.localPath(file), "patch");
    const text = (await files.kind(file)) === "file" ? await files.read(file) : undefined;
    if (text === undefined) throw new InputError("no-such-file", "There is no such patch; check the path.", { file });
    return supplied(`the patch ${files.localPath(file)}`, text, file);
  }

  const root = await Checkout.at(files, ".");
  const { checkouts: all, problem, hasGit } = await checkoutsOf(files, root, repo);
  if (source.kind === "files" && hasGit) return listed(root, all, files, protection, source.paths);
  if (all.length === 0 || source.kind === "files") {
    const message = `Git cannot be used here (${problem}); review a patch with \`bmad run code-review patch FILE\`.`;
    throw new InputError("no-repository", message);
  }

  const checkouts = await knowing(all, revisionsOf(source), source.kind !== "branch" && revisionsOf(source).length > 0);
  const folders = checkouts.map(({ folder }) => (folder === "." ? "the root" : folder));
  const place = all.some(({ folder }) => folder !== ".") ? ` in ${listSome(folders)}` : "";
  if (source.kind === "branch")
    return screen(
      `this branch against ${source.base}${place}`,
      await fromEach(checkouts, (each) => each.between(source.base, "HEAD")),
    );
  if (source.kind === "range") {
    const [base = "", tip] = revisionsOf(source);
    const patches = await fromEach(checkouts, (each) => (tip ? each.between(base, tip) : each.ofCommit(base)));
    return screen(`the commit${tip ? "s" : ""} ${source.range}${place}`, patches);
  }
  if (source.kind === "staged")
    return screen(`staged changes${place}`, await fromEach(checkouts, (each) => each.since(undefined, "--cached")));
  const commit = source.kind === "since" ? source.commit : undefined;
  const title = commit ? `the changes since ${commit.slice(0, 8)}` : "uncommitted changes";
  const changes = await fromEach(checkouts, (each) => each.since(commit));
  return withWhole(root, files, title + place, changes, await untrackedIn(checkouts));
}

/** What the commits of a source say of themselves. */
export async function messagesOf(files: ProjectFiles, source: Source, repo?: string): Promise<string> {
  if (source.kind !== "branch" && source.kind !== "range") return "";
  const names = revisionsOf(source);
  const { checkouts } = await checkoutsOf(files, await Checkout.at(files, "."), repo);
  const messages = await fromEach(await knowing(checkouts, names, source.kind === "range"), async (checkout) => {
    const [from = "", to] = await Promise.all(names.map((name) => checkout.requireCommit(name)));
    const commits = to ? ["-100", `${from}..${to}`] : ["-1", from];
    return [(await checkout.git("log", "--format=%B", ...commits, "--")).stdout.trim()];
  });
  return messages.join("\n\n").trim();
}

/** The one commit that a source names, or its base and its tip. */
function revisionsOf(source: Source): string[] {
  if (source.kind === "branch") return [source.base, "HEAD"];
  if (source.kind === "since") return [source.commit];
  if (source.kind !== "range") return [];
  const ends = source.range.split(/\.{2,3}/);
  return ends.length === 2 ? ends.map((name) => name || "HEAD") : [source.range];
}

async function fromEach<T>(checkouts: readonly Checkout[], read: (checkout: Checkout) => Promise<T[]>): Promise<T[]> {
  return (await Promise.all(checkouts.map(read))).flat();
}

/** To the root's repository, one below it is a new folder. */
async function untrackedIn(checkouts: readonly Checkout[]): Promise<string[]> {
  const names = await fromEach(checkouts, (each) => each.names("--others"));
  return names.filter((name) => !checkouts.some(({ folder }) => name === `${folder}/`));
}

function supplied(title: string, text: string, file?: string): Diff {
  const patches = parsePatch(text);
  if (patches.length > 0 || text.trim() === "") return screen(title, patches);
  throw new InputError("bad-diff", "This is not a unified diff; make one with `git diff` or `diff -u`.", { file });
}

/** Each path gives its uncommitted changes, and all of its text if it has none. */
async function listed(
  root: Checkout,
  checkouts: readonly Checkout[],
  files: ProjectFiles,
  protection: Protection,
  typed: readonly string[],
): Promise<Diff> {
  const paths = typed.map((path) => files.localPath(path));
  const changes = (await fromEach(checkouts, (each) => each.since())).filter(({ path }) => isAmong(paths, path));
  const [tracked, untracked] = [
    await fromEach(checkouts, (each) => each.names("--cached")),
    await untrackedIn(checkouts),
  ];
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
  return withWhole(root, files, listSome(paths), changes, [...whole]);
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
  root: Checkout,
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
    const patch = await root.whole(path);
    if (patch) patches.push(patch);
    else unread.push({ path, reason: "unreadable" });
  };
  for (let at = 0; at < wanted.length; at += AT_ONCE) await Promise.all(wanted.slice(at, at + AT_ONCE).map(add));
  const byPath = (a: { path: string }, b: { path: string }): number => naturalOrder(a.path, b.path);
  return screen(title, patches.sort(byPath), unread.sort(byPath));
}
