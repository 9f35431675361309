import { posix } from "node:path";
import { findUnfinishedDocuments, unlessBroken } from "@stepwright/catalog";
import { type RunOutline, type RunStatus, STATE_FOLDER } from "@stepwright/engine";
import { adviseBriefly, type Known, type Suggestion, type UnmergedBranch } from "@stepwright/guide/advice";
import { type Survey, surveyProject } from "@stepwright/project";
import { MEMLOG, overviewOf, readSprint, type Sprint, type SprintOverview } from "@stepwright/sprint";
import { defaultExecutor } from "./executors.ts";
import { unfinishedSpecs } from "./specs.ts";
import { requireProject, type Workspace } from "./workspace.ts";

/** A run, a document, or a run with its document, that can be resumed. */
export interface Unfinished {
  run?: string;
  document?: string;
  workflow: string;
  step: string | null;
  status?: RunStatus;
}

export interface ProjectStatus extends SprintOverview {
  project: string;
  /** Null when there is none yet. */
  tracker: string | null;
  unfinished: Unfinished[];
  /** The first of those that `next` gives. */
  suggestion: Suggestion;
  /** Their stories keep, in `stories`, the status that the plans give them. */
  unmerged: UnmergedBranch[];
  warnings: string[];
}

export async function projectStatus(workspace: Workspace): Promise<ProjectStatus> {
  if (!workspace.found && (await workspace.engine.unfinished()).length === 0) requireProject(workspace);
  const { known, project, warnings } = await readStanding(workspace);
  const { sprint, overview, unfinished } = known;
  const advice = await adviseBriefly(known);
  return { project, tracker: sprint.tracker?.file ?? null, ...overview, unfinished, ...advice, warnings };
}

/** What both `status` and `next` go by. */
export async function readStanding(
  workspace: Workspace,
): Promise<{ known: Known & { unfinished: Unfinished[] }; project: string; warnings: string[] }> {
  const { files, start } = workspace;
  const survey = await surveyProject(files);
  const sprint = await readSprint(survey);
  const runs = await workspace.engine.unfinished();
  const [{ warnings, ...overview }, unfinished] = await Promise.all([
    overviewOf(sprint),
    unfinishedIn(survey, runs, sprint),
  ]);
  const executor = async (): Promise<string> => (await unlessBroken(defaultExecutor(files))) ?? "none";
  const hasShipped = async (): Promise<boolean> => (await files.kind(`${STATE_FOLDER}/reports`)) !== undefined;
  const memories = runs.map(({ memory }) => memory);
  return {
    known: { start, sprint, overview, unfinished, executor, hasShipped, memories },
    project: survey.config.values.project_name ?? "",
    warnings: [...workspace.warnings, ...survey.layout.warnings, ...warnings],
  };
}

export async function findUnfinished({ engine, files }: Workspace): Promise<Unfinished[]> {
  return unfinishedIn(await surveyProject(files), await engine.unfinished());
}

async function unfinishedIn(survey: Survey, runs: readonly RunOutline[], known?: Sprint): Promise<Unfinished[]> {
  const [documents, specs] = await Promise.all([findUnfinishedDocuments(survey), unfinishedSpecs(survey, known)]);
  const found = [...documents, ...specs];
  return [
    ...runs.map((outline) => {
      const { run, workflow, step, status, outputs } = outline;
      const own = outline.document && outputs.includes(outline.document) ? outline.document : undefined;
      const document = own ?? found.find((item) => isAtWorkOn(outline, item.document))?.document;
      return { run, ...(document && { document }), workflow, step, status };
    }),
    ...found.filter(({ document }) => !runs.some((run) => isAtWorkOn(run, document))),
  ];
}

/** Whether a run has a document in hand: as its own, as its spec, or in the folder that it works in. */
export function isAtWorkOn({ documents, outputs, definition: { variables } }: RunOutline, document: string): boolean {
  const isLogged = outputs.includes(posix.join(posix.dirname(document), MEMLOG));
  const isInFolder = variables.doc_workspace === posix.dirname(document);
  return documents.includes(document) || variables.spec_file === document || isInFolder || isLogged;
}
