import { posix } from "node:path";
import { findLinked, isWithin, type ProjectFiles, tidyPath } from "@stepwright/files";
import {
  areModeFolders,
  compileStepFile,
  type EntryFile,
  fillVariables,
  isInStepFolder,
  isResumeStep,
  isStepFile,
  isStepFolder,
  type Link,
  naturalOrder,
  type Signposts,
  signpostsIn,
  type Variables,
} from "@stepwright/parser";
import { declaredNextStep, isEntryFile } from "./names.ts";
import { unlessBroken } from "./places.ts";

/** An entry in its folder, with what its paths may hold. */
interface Site {
  files: ProjectFiles;
  part: EntryFile;
  folder: string;
  known: Variables;
}

/** A link, and the file that it means. */
interface Found extends Link {
  path: string;
}

/** Settles where an entry starts, by holding what it says against the files that there are. */
export async function withStarts(site: Site): Promise<EntryFile> {
  const { part } = site;
  const { body } = part;
  if (body.form !== "steps" && body.form !== "prose") return part;
  const signs = signpostsIn(part.lines, part.declared);
  const named = body.form === "steps" ? await Promise.all(body.links.map((link) => misplaced(site, link))) : [];
  const homes = [...signs.mentioned, ...named].map(({ target }) => target.slice(0, target.lastIndexOf("/") + 1));
  const stages = await findAll(site, signs.stages, [...homes, "steps/"]);

  const links = signs.isOwnStage ? named : await startsAmong(site, signs, named, stages);
  const offered = (
    await findAll(site, links.length + signs.branches.length > 0 ? signs.branches : signs.listed)
  ).filter(({ path }) => isBranch(site, path));
  // Where a branch is named twice, the later is the row that routes its key.
  const branches = offered.filter(({ path }, index) => offered.findLastIndex((other) => other.path === path) === index);
  const hasChoice = branches.length > 0 && links.length + branches.length > 1;
  if (links.length === 0 && !hasChoice) links.push(...(await unnamedStarts(site, signs, stages)));
  const listed = stages.some(({ path }) => !isStepFile(path)) && { stages: stages.map(({ path }) => path) };
  if (links.length === 0 && !hasChoice) {
    const areChained = listed && stages[0] && (await leadsOn(site, stages[0].path, stages));
    return areChained ? { ...part, body: { form: "prose", ...listed } } : part;
  }
  return {
    ...part,
    body: {
      form: "steps",
      links,
      ...(hasChoice && { branches: branches.map(linkOf) }),
      ...listed,
    },
  };
}

async function startsAmong(site: Site, signs: Signposts, named: Link[], stages: Found[]): Promise<Link[]> {
  const first = stages.find(({ path }) => !isResumeStep(path));
  // Beside links to step files, any other file is there to be consulted, unless the table of steps opens with it.
  const candidates = (
    await findAll(
      site,
      signs.files,
      stages.map(({ target }) => `${posix.dirname(target)}/`),
    )
  ).filter(({ path }) => named.length === 0 || isStepFile(path) || path === first?.path);
  const verdicts = await Promise.all(
    candidates.map(({ path, line }) =>
      isStart(site, path, stages, path === first?.path || signs.beginning.includes(line)),
    ),
  );
  const ordered = candidates.filter((_, index) => verdicts[index]);
  const links = ordered.some(({ path }) => !isStepFile(path)) ? [] : [...named];
  const add = (link: Link | undefined): void => {
    const endOf = ({ target }: Link): string => tidyPath(target).split("/").slice(-2).join("/");
    if (link && !links.some((other) => endOf(other) === endOf(link))) links.push(linkOf(link));
  };
  ordered.forEach(add);

  for (const { target, line } of signs.folders) {
    const isEntered = links.some((link) => link.target.includes(`${posix.basename(target)}/`));
    if (!isEntered) add(await firstIn(site, { target, line }, stages));
  }
  const isForOldWork = ({ target, line }: Link): boolean => isResumeStep(target) || signs.resuming.includes(line);
  if (!links.every(isForOldWork) || signs.branches.length + signs.listed.length > 1) return links;

  const fresh = await listedStarts(site, signs, stages);
  const others = fresh.length > 0 || links.length === 0 ? fresh : await unnamedStarts(site, signs, stages);
  const isNew = ({ target }: Link): boolean =>
    !links.some((link) => posix.basename(link.target) === posix.basename(target));
  return [...others.filter(isNew), ...links];
}

/** With no order to go by: the first row of the table of steps, or the head of a chain among the files that are named. */
async function listedStarts(site: Site, signs: Signposts, stages: readonly Found[]): Promise<Link[]> {
  const rows = stages.filter(({ path }) => !isResumeStep(path));
  const [first] = rows;
  if (first && (await isStart(site, first.path, stages, true))) {
    // A row for each folder of steps gives the start of each.
    const areStarts = new Set(rows.map(({ path }) => posix.dirname(path))).size === rows.length;
    return (areStarts && rows.every(({ path }) => isStepFile(path)) ? rows : [first]).map(linkOf);
  }
  const named = (await findAll(site, signs.named)).filter(
    ({ path }) => isWithin(site.folder, path) && !isStepFile(path),
  );
  const texts = await Promise.all(named.map(async ({ path }) => (await unlessBroken(site.files.read(path))) ?? ""));
  const nexts = texts.map(declaredNextStep);
  const head = named.find(
    ({ path }, index) => nexts[index] && !nexts.some((next) => next && posix.basename(next) === posix.basename(path)),
  );
  return head ? [linkOf(head)] : [];
}

/**
 * A file whose name does not say that it is a step has to show it, by leading on to another. Prose sends its reader to
 * such files in mid-course too, so it must also be said to come first, or name its next step in its frontmatter.
 */
async function isStart(site: Site, path: string, stages: readonly Found[], comesFirst: boolean): Promise<boolean> {
  if (isStepFile(path) || isInStepFolder(path)) return true;
  if (!isWithin(site.folder, path)) return false;
  return (
    declaredNextStep((await site.files.read(path)) ?? "") !== undefined || (comesFirst && leadsOn(site, path, stages))
  );
}

async function leadsOn({ files, folder }: Site, path: string, stages: readonly Found[]): Promise<boolean> {
  const { links } = compileStepFile((await files.read(path)) ?? "", path, { stages: stages.map((each) => each.path) });
  const found = await Promise.all(links.map(({ target }) => findLinked(files, target, { file: path, folder })));
  return found.some((next) => next && next !== path);
}

function isBranch({ part, folder }: Site, path: string): boolean {
  const isOwnEntry = posix.dirname(path) === folder && isEntryFile(posix.basename(path));
  return path !== part.file && !isOwnEntry && isWithin(folder, path);
}

/** The links that lead to a file. A bare name is also looked for in `homes`. */
async function findAll(site: Site, links: readonly Link[], homes: readonly string[] = []): Promise<Found[]> {
  const found = links.map(async ({ target, line }): Promise<Found[]> => {
    for (const written of [target, ...(target.includes("/") ? [] : homes.map((home) => home + target))]) {
      const path = await find(site, written);
      if (path) return [{ target: written, line, path }];
    }
    return [];
  });
  return (await Promise.all(found)).flat();
}

function find({ files, part, folder, known }: Site, target: string): Promise<string | undefined> {
  return findLinked(files, fillVariables(target, known), { file: part.file, folder });
}

function linkOf({ target, line }: Link): Link {
  return { target, line };
}

/** Some entries link to their first step as if it lay beside them, when it is in `steps/`. */
async function misplaced(site: Site, link: Link): Promise<Link> {
  const name = tidyPath(link.target);
  const isMisplaced = !/[/{]/.test(name) && !(await find(site, name)) && (await find(site, `steps/${name}`));
  return isMisplaced ? { ...link, target: `steps/${name}` } : link;
}

/** The step at which a folder starts: the first that the entry lists or names by number, else the first of all. */
async function firstIn(site: Site, { target, line }: Link, stages: readonly Found[]): Promise<Link | undefined> {
  const name = posix.basename(target);
  const home = tidyPath(site.folder, name);
  const steps = (await site.files.list(home))
    .map((entry) => tidyPath(name, entry.name))
    .filter((path) => isStepFile(path) && !isResumeStep(path))
    .sort((a, b) => naturalOrder(a.replaceAll("-", " "), b.replaceAll("-", " ")));
  const listed = stages.find(({ path }) => posix.dirname(path) === home && !isResumeStep(path));
  const numbered = /\bstep-\d+[a-z]?\b/.exec(site.part.lines.slice(line - 1).join("\n"))?.[0];
  const first = listed
    ? tidyPath(name, posix.basename(listed.path))
    : (steps.find((path) => line > 1 && posix.basename(path).startsWith(`${numbered}-`)) ?? steps[0]);
  return first ? { target: first, line } : undefined;
}

/**
 * An entry that sends its reader nowhere starts at the first step of its folder: of each folder, if there are several.
 * One of several entries owns only a folder that it speaks of.
 */
async function unnamedStarts(site: Site, { mentioned }: Signposts, stages: readonly Found[]): Promise<Link[]> {
  const firstsIn = async (folders: readonly Link[]): Promise<Link[]> =>
    (await Promise.all(folders.map((folder) => firstIn(site, folder, stages)))).filter((link) => link !== undefined);
  if (!isEntryFile(posix.basename(site.part.file))) {
    return new Set(mentioned.map(({ target }) => posix.basename(target))).size === 1
      ? firstsIn(mentioned.slice(0, 1))
      : [];
  }
  const folders = (await site.files.list(site.folder)).map(({ name }) => name).filter(isStepFolder);
  const lettered = folders.filter((name) => name.startsWith("steps-"));
  for (const group of [areModeFolders(lettered) ? lettered : [], ["steps"], folders, ["."]]) {
    const links = await firstsIn(group.map((target) => ({ target, line: 1 })));
    if (links.length > 0) return links;
  }
  return [];
}
