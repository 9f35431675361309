import { posix } from "node:path";
import { findWorkflow, openWorkflow, type UnfinishedDocument, unlessBroken } from "@stepwright/catalog";
import { findLinked, type ProjectFiles, tidyPath } from "@stepwright/files";
import { compileStepFile, fillVariables } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import {
  findSpecFolders,
  findSpecs,
  isActiveSpec,
  readRoutes,
  readSpec,
  readSprint,
  routeFor,
  SPEC_STATUSES,
  type Spec,
  type Sprint,
  type StatusRoute,
  storyOfSpec,
} from "@stepwright/sprint";

/** The workflows that go on with a spec by its status, the newest first. */
const BUILDERS = ["build", "quick-dev-new-preview", "quick-dev"];

/** A file as a spec, if its status is the state of a build. One that is still being written has a list of steps. */
export async function specAt(files: ProjectFiles, path: string): Promise<Spec | undefined> {
  const spec = readSpec(path, (await files.read(path)) ?? "");
  const isListed = await files.kind(tidyPath(posix.dirname(path), "../stories.yaml"));
  const isSpec =
    isListed || /^(?:tech-)?spec-/i.test(posix.basename(path)) || "review_loop_iteration" in spec.frontmatter;
  return isSpec && isOfBuild(spec) ? spec : undefined;
}

function isOfBuild({ status, frontmatter }: Spec): boolean {
  return status !== "" && !("stepsCompleted" in frontmatter);
}

/** The installed workflow that goes on with a spec. An unattended build leaves keys of its own. */
export async function builderOf(files: ProjectFiles, { status, frontmatter }: Spec): Promise<string | undefined> {
  const isUnattended =
    status === "blocked" || "baseline_revision" in frontmatter || "followup_review_recommended" in frontmatter;
  for (const name of isUnattended ? ["build-auto", "dev-auto", ...BUILDERS] : BUILDERS) {
    if (await findWorkflow(files, name)) return name;
  }
  return undefined;
}

/**
 * The specs that a build has begun and not finished. One whose story is done in the tracker was only left behind.
 * `known` is the sprint if it has been read; a tracker that cannot be read hides no spec.
 */
export async function unfinishedSpecs(survey: Survey, known?: Sprint): Promise<UnfinishedDocument[]> {
  const folders = known?.specFolders ?? (await findSpecFolders(survey));
  const listed = folders.flatMap(({ stories }) => stories.flatMap(({ spec }) => spec ?? []));
  const active = [...listed, ...(await findSpecs(survey))].filter((spec) => isActiveSpec(spec) && isOfBuild(spec));
  if (active.length === 0) return [];
  const sprint = known ?? (await unlessBroken(readSprint(survey)));
  const routesOf = new Map<string, Promise<StatusRoute[] | undefined>>();
  const found = active.map(async (spec) => {
    const story = sprint && !listed.includes(spec) ? await storyOfSpec(sprint, spec.path) : undefined;
    const workflow = story?.entry.status === "done" ? undefined : await builderOf(survey.files, spec);
    if (!workflow) return [];
    const routes = routesOf.get(workflow) ?? unlessBroken(statusRoutes(survey.files, workflow));
    routesOf.set(workflow, routes);
    return { document: spec.path, workflow, step: routeFor((await routes) ?? [], spec)?.step ?? null };
  });
  return (await Promise.all(found)).flat();
}

/** Where a workflow's first step sends a spec of each status, as paths from the workflow's folder. */
async function statusRoutes(files: ProjectFiles, name: string): Promise<StatusRoute[]> {
  const { programs, folder, entry, variables } = await openWorkflow(files, name);
  const link = programs.flatMap(({ instructions }) => instructions).find((each) => each.op === "enter");
  const first = link && (await findLinked(files, fillVariables(link.target, variables), { file: entry, folder }));
  if (!first) return [];
  const text = (await files.read(first)) ?? "";
  const links = compileStepFile(text, first).links.map(({ target }) => target);
  return readRoutes(text, SPEC_STATUSES, links).map((route) => ({
    ...route,
    step: posix.relative(folder, tidyPath(posix.dirname(first), route.step)),
  }));
}
