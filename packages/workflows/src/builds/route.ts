import { posix } from "node:path";
import type { ActionContext } from "@stepwright/engine";
import { isWithin, tidyPath } from "@stepwright/files";
import { uncommittedFiles } from "@stepwright/git";
import { InputError, listSome, toFailure } from "@stepwright/parser";
import {
  type FolderStory,
  findSpecFolders,
  findSpecs,
  folderStory,
  isUnattended,
  readSpecFolder,
  readWanted,
  routeFor,
  type Spec,
  type StatusRoute,
} from "@stepwright/sprint";
import { surveyFor } from "../survey.ts";
import { type Build, type BuildAction, block, callerCommits, mark, stop, takeUp } from "./build.ts";

export interface Routing {
  routes: StatusRoute[];
  offersActive: boolean;
  wantsCleanTree: boolean;
}

/** The inputs that only planning gets. */
export const PLANNING = "planning context";

/** Sends a spec that exists to the step for its status. New work goes on to be clarified. */
export const route: BuildAction<Routing> = async (run, build, { routes, offersActive, wantsCleanTree }) => {
  const isBack = build.router !== undefined && !build.isStub;
  if (build.isStub && build.file) await run.remove(build.file);
  if (build.isStub) Object.assign(build, { file: undefined, text: undefined, isStub: false });
  build.router = run.stepFile;
  const spec = await wantedSpec(run, build, routes, offersActive);
  if (spec?.status === "done" && isBack) {
    run.tell(`${spec.path} is done already.`);
    return run.goTo({ step: null });
  }
  if (spec) await follow(run, build, routes, spec);
  if (wantsCleanTree && !callerCommits(run)) await requireCleanTree(run, build);
};

async function wantedSpec(
  run: ActionContext,
  build: Build,
  routes: StatusRoute[],
  offers: boolean,
): Promise<Spec | undefined> {
  const { files, options, variables } = run;
  const survey = await surveyFor(run);
  const free = await findSpecs(survey);
  const wanted = await readWanted(
    files,
    options.args,
    { ...(run.document && { spec_file: run.document }), ...variables },
    free,
  );
  build.intent = options.args.join(" ");
  if (wanted && "spec" in wanted) {
    const home = posix.dirname(wanted.spec.path);
    const isListed = posix.basename(home) === "stories" && wanted.spec.status === build.form.statuses[0];
    if (isListed) await loadFolder(run, posix.dirname(home), wanted.spec.path);
    return wanted.spec;
  }
  if (wanted) {
    const story = await listedStory(run, build, wanted.folder, wanted.id);
    if (story.spec) return story.spec;
    Object.assign(build, { title: story.title, intent: `${story.title}\n\n${story.description}` });
    takeUp(run, build, story.file);
    return undefined;
  }
  if (!offers || options.args.length > 0) return undefined;

  const listed = (await findSpecFolders(survey)).flatMap(({ stories }) => stories.flatMap(({ spec }) => spec ?? []));
  const active = [...free, ...listed].filter((spec) => routeFor(routes, spec));
  if (active.length === 0) return undefined;
  const key = await run.menu("These specs are under way. Which is to be built?", [
    ...active.map(({ path, status }, index) => ({ key: String(index + 1), label: `${path} (${status})` })),
    { key: "N", label: "None: start new work" },
  ]);
  return active[Number(key) - 1];
}

async function listedStory(run: ActionContext, build: Build, path: string, id: string): Promise<FolderStory> {
  run.bind({ spec_folder: path, story_id: id });
  let story: FolderStory;
  try {
    story = folderStory(await readSpecFolder(run.files, path), id);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!isUnattended(build.form)) return run.halt(toFailure(error));
    // The stub goes where a dispatcher looks for the story, and never onto one of its files.
    const stub = `stories/${id}-${error.code === "ambiguous-story" ? "ambiguous" : "unresolved"}.md`;
    if (await run.files.kind(path)) Object.assign(build, { file: tidyPath(path, stub), title: `Story ${id}` });
    return block(run, build, `${error.file}: ${error.message}`);
  }
  const isToPlan = !story.spec || story.status === build.form.statuses[0];
  const hasSpec = !isToPlan || (await loadFolder(run, path, story.file));
  if (!hasSpec && !story.spec && isUnattended(build.form)) {
    Object.assign(build, { file: story.file, title: story.title });
    return block(
      run,
      build,
      `${path} has no SPEC.md to plan story ${id} from; write one with \`bmad run spec\`, then \`bmad resume ${run.id}\`.`,
    );
  }
  return story;
}

/** Gives planning the folder's own spec and what its other stories have learnt. Says whether it has such a spec. */
async function loadFolder(run: ActionContext, path: string, own: string): Promise<boolean> {
  const { specFile, companions, stories } = await readSpecFolder(run.files, path);
  const siblings = stories.flatMap(({ matches }) => matches).filter((file) => file !== own);
  const files = [...(specFile ? [specFile] : []), ...companions.filter((file) => isWithin(".", file)), ...siblings];
  run.load([{ name: PLANNING, strategy: "FULL_LOAD", files }]);
  return specFile !== undefined;
}

/** Returns only for a finished spec that the workflow takes as context for new work. */
export async function follow(run: ActionContext, build: Build, routes: StatusRoute[], spec: Spec): Promise<void> {
  const { path, status } = spec;
  const { statuses } = build.form;
  const way = routeFor(routes, spec);
  if (!way && status === "done") {
    run.tell(`${path} is done, so it is only context for new work.`);
    return run.load([{ name: PLANNING, strategy: "FULL_LOAD", files: [path] }]);
  }
  takeUp(run, build, path);
  build.intent = undefined;
  if (!way) {
    const fault =
      status === "blocked"
        ? "This spec is blocked"
        : `This spec has ${status ? `the unknown status "${status}"` : "no status"}`;
    const known = statuses.filter((each) => routeFor(routes, { ...spec, status: each }));
    return stop(run, build, { code: "blocked", message: `${fault}; set its status to one of ${known.join(", ")}.` });
  }
  if (way.resets) await mark(run, build, { [way.resets]: 0 });
  if (way.raises) run.bind({ [way.raises]: "true" });
  run.tell(`${path} is ${status}, so the work goes on at ${posix.basename(way.step, ".md")}.`);
  return run.goTo({ step: way.step });
}

async function requireCleanTree(run: ActionContext, build: Build): Promise<void> {
  const dirty = await uncommittedFiles(run.files);
  if (dirty.length === 0) return;
  const news = `The working tree has uncommitted changes (${listSome(dirty)}), which would be reviewed and committed as part of this work.`;
  const remedy = `${news} Commit or stash them.`;
  if (isUnattended(build.form)) return block(run, build, remedy);
  if (run.options.yolo) return run.warn(news);
  const options = [
    { key: "C", label: "Continue with them" },
    { key: "X", label: "Stop, so that I can commit or stash them" },
  ];
  if ((await run.menu(news, options)) === "X") return stop(run, build, { code: "dirty-tree", message: remedy });
}
