import { posix } from "node:path";
import { examinerFor, graphOf, isOfAnother, placeInDocument, type Standing } from "@stepwright/catalog";
import type { Relocation, RunOptions, RunState } from "@stepwright/engine";
import { stemOf, tidyPath } from "@stepwright/files";
import { frontmatterLength, InputError, listSome, splitLines, type Workflow } from "@stepwright/parser";
import { surveyProject } from "@stepwright/project";
import {
  isActiveSpec,
  isStoryFile,
  MEMLOG,
  readSprint,
  type Spec,
  type StoryToBuild,
  storyToBuild,
} from "@stepwright/sprint";
import { actedBy } from "./persona.ts";
import { builderOf, specAt } from "./specs.ts";
import { prepare, type RunAsOptions, storedOptions } from "./start.ts";
import type { Workspace } from "./workspace.ts";

/** A list of steps further down is an example. */
const TOP_LINES = 30;

export interface ResumeOptions extends Omit<RunAsOptions, "args"> {
  /** The workflow of a document that does not say. */
  workflow?: string;
  /** A step to do again, and go on from: its file, its name or its number. */
  from?: string;
  /** With false, a ship run whose usage limit has long to go is only looked at. */
  waits?: boolean;
}

/** Goes on with a document that no run has in hand, from what it says of itself. A run's folder means its document. */
export async function resumeDocument(workspace: Workspace, path: string, given: ResumeOptions): Promise<RunState> {
  const { files } = workspace;
  const isFolder = (await files.kind(path)) === "folder";
  const spec = isFolder ? undefined : await specAt(files, path);
  if (spec) return resumeSpec(workspace, spec, given);

  const survey = await surveyProject(files, storedOptions(workspace, given).set);
  const isStory = !isFolder && !given.workflow && !given.from && isStoryFile((await files.read(path)) ?? "");
  if (isStory) return resumeStory(workspace, await storyToBuild(await readSprint(survey), path), given);

  const standing = await examinerFor(survey).standingOf(isFolder ? tidyPath(path, MEMLOG) : path, true);
  const { state, document, likely = [] } = standing;
  const name = given.workflow ?? standing.workflow;
  if (!given.from && state === "finished") {
    const again = standing.entry ? "; use --from STEP to do a step again" : "";
    return reportFinished(workspace, name, document, `${document} is finished${again}.`, given);
  }
  if (!given.from && !given.workflow && state === "written") {
    const remedy = standing.entry
      ? `use --from ${standing.next ? stemOf(standing.next) : "STEP"}`
      : "name a workflow with --workflow";
    const message = `${document} looks finished, though it does not say so; to go on with it all the same, ${remedy}.`;
    return reportFinished(workspace, name, document, message, given);
  }
  if (!name) {
    const doubt =
      likely.length > 1
        ? `This document could be from ${likely.join(" or ")}`
        : "This document does not say which workflow wrote it, or that one is not installed";
    throw new InputError("unknown-workflow", `${doubt}; name it with --workflow.`, { file: path });
  }

  const { workflow, options } = await open(workspace, name, given);
  if (!given.force && standing.workflow && standing.workflow !== workflow.name) {
    if (isOfAnother(workflow.name, (await files.read(document)) ?? "")) {
      const message = `This document is ${standing.workflow}'s, and ${workflow.name} would write its own steps into it; leave out --workflow, or add --force.`;
      throw new InputError("other-workflow", message, { file: document });
    }
  }
  const has = (op: string): boolean =>
    workflow.programs.some(({ instructions }) => instructions.some((at) => at.op === op));
  if (has("enter") || given.from) return resumeSteps(workspace, workflow, options, document, given);
  if (!has("step")) return resumeDraft(workspace, name, standing, given);
  const message = `${workflow.name} keeps no progress in its document; say where to go on with --from STEP, or run it again.`;
  throw new InputError("no-progress", message, { file: document });
}

async function open(workspace: Workspace, name: string, given: ResumeOptions): ReturnType<typeof prepare> {
  return prepare(workspace, name, await actedBy(workspace, storedOptions(workspace, given), given.as));
}

async function resumeSteps(
  workspace: Workspace,
  workflow: Workflow,
  options: Partial<RunOptions>,
  document: string,
  given: ResumeOptions,
): Promise<RunState> {
  const { files, engine, warnings } = workspace;
  const { done, next, inputDocuments } = await placeInDocument(files, workflow, document);
  if (done.length === 0 && !given.from) refuseMisplacedList((await files.read(document)) ?? "", document);
  if (!next && !given.from) {
    const message = `${document} is finished; use --from STEP to do a step again.`;
    return reportFinished(workspace, workflow.name, document, message, given);
  }
  const place = given.from ? await redoing(workspace, workflow, given.from) : { step: next ?? null };
  const inputs = await Promise.all(
    inputDocuments.map(async (path) => ((await files.kind(path)) === "file" ? [files.localPath(path)] : [])),
  );
  const where = `Going on with ${document} at ${posix.basename(next ?? "")}, where its frontmatter says that it stopped.`;
  const to = { ...place, document, inputDocuments: inputs.flat() };
  return engine.start(workflow, { options, warnings, messages: given.from ? [] : [where], to }, given);
}

/** Starting again at the first step would double all that such a document has. */
function refuseMisplacedList(text: string, file: string): void {
  const lines = splitLines(text).slice(0, TOP_LINES);
  const head = frontmatterLength(splitLines(text));
  const isList = (line: string, index: number): boolean =>
    (index >= head || /^\s/.test(line)) &&
    /^\s*steps_?completed:\s*(?:\[\s*['"]?\w|\w|- )/i.test(
      `${line}\n${lines[index + 1] ?? ""}`.replace(/\n\s*\w.*/, ""),
    );
  const index = lines.findIndex(isList);
  if (index < 0) return;
  const message =
    "This list of steps is not read where it stands; make it a top-level key between two `---` lines that open the file, or use --from STEP.";
  throw new InputError("misplaced-progress", message, { file, line: index + 1 });
}

/** A spec's place is its status, which the workflow's first step routes by. */
async function resumeSpec(workspace: Workspace, spec: Spec, given: ResumeOptions): Promise<RunState> {
  const { path, status } = spec;
  const name = given.workflow ?? (await builderOf(workspace.files, spec));
  if (!given.from && !isActiveSpec(spec)) {
    const message = `${path} is finished: its status is ${status}. Use --from STEP to do a step again.`;
    return reportFinished(workspace, name, path, message, given);
  }
  if (!name) {
    const message = "No workflow that builds a spec is installed; name one with --workflow.";
    throw new InputError("unknown-workflow", message, { file: path });
  }
  const bound = { ...given, args: [path], set: { ...given.set, spec_file: path } };
  const { workflow, options } = await open(workspace, name, bound);
  const start = given.from
    ? { to: { ...(await redoing(workspace, workflow, given.from)), document: path } }
    : { messages: [`Going on with ${path}, whose status is ${status}.`] };
  return workspace.engine.start(workflow, { options, warnings: workspace.warnings, ...start }, given);
}

/** A story's place is its status and its ticks, which dev-story goes by. */
async function resumeStory(workspace: Workspace, story: StoryToBuild, given: ResumeOptions): Promise<RunState> {
  const { file = "", status } = story;
  if (status === "done" || status === "review") {
    const news = status === "done" ? "is finished" : "is built, and waits for `bmad run code-review`";
    return reportFinished(workspace, "dev-story", file, `${file} ${news}.`, given);
  }
  const bound = { ...given, args: [file] };
  const { workflow, options } = await open(workspace, "dev-story", bound);
  return workspace.engine.start(workflow, { options, warnings: workspace.warnings }, given);
}

/** A skill with no steps has no place to go to: it is started on the earlier work, and told to go on with it. */
async function resumeDraft(
  workspace: Workspace,
  name: string,
  { document, folder, memlog }: Standing,
  given: ResumeOptions,
): Promise<RunState> {
  const earlier = [...new Set([document, memlog ?? document])].join(" and ");
  const bound = {
    ...given,
    args: [`Resume the unfinished work in ${earlier}: read what is there, keep it, and go on from where it stops.`],
    set: {
      ...given.set,
      ...(folder && { doc_workspace: folder, workspace: folder }),
      ...(document !== memlog && { outputFile: document }),
    },
  };
  const { workflow, options } = await open(workspace, name, bound);
  const messages = [`Going on with ${document}${memlog && memlog !== document ? ", from its memlog" : ""}.`];
  return workspace.engine.start(workflow, { options, warnings: workspace.warnings, messages }, given);
}

/** A run with nothing to do, so that a finished document is reported as a finished run is. Its workflow may be gone. */
function reportFinished(
  { engine, warnings }: Workspace,
  name: string | undefined,
  document: string,
  message: string,
  given: ResumeOptions,
): Promise<RunState> {
  const nothing: Workflow = {
    name: name ?? "resume",
    description: "",
    source: "project",
    entry: document,
    folder: posix.dirname(document),
    guidance: "",
    opening: [],
    facts: [],
    factFiles: [],
    variables: {},
    automatic: true,
    programs: [],
    problems: [],
  };
  return engine.start(nothing, { warnings, messages: [message] }, given);
}

export async function redoing({ files }: Workspace, workflow: Workflow, wanted: string): Promise<Relocation> {
  const steps = (await graphOf(files, workflow)).steps.map(({ file }) => file);
  const stem = (name: string): string => posix.basename(name, ".md").toLowerCase();
  const number = (name: string): string | undefined => /^\D*?0*(\d+[a-z]?)(?:-|$)/.exec(stem(name))?.[1];
  const step =
    steps.find((name) => name === wanted) ??
    steps.find((name) => stem(name) === stem(wanted)) ??
    steps.find((name) => number(wanted) !== undefined && number(name) === number(wanted));
  if (!step)
    throw new InputError(
      "unknown-step",
      `${workflow.name} has no step "${wanted}"; it has ${listSome(steps.map(stem), 20)}.`,
    );
  return { step: step.endsWith(".md") ? tidyPath(workflow.folder, step) : step, redo: true };
}
