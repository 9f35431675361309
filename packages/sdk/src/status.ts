import { findUnfinishedDocuments } from "@stepwright/catalog";
import type { RunStatus } from "@stepwright/engine";
import { type Survey, surveyProject } from "@stepwright/project";
import { overviewOf, readSprint, type SprintOverview } from "@stepwright/sprint";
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
  warnings: string[];
}

export async function projectStatus(workspace: Workspace): Promise<ProjectStatus> {
  if (!workspace.found && (await workspace.engine.unfinished()).length === 0) requireProject(workspace);
  const survey = await surveyProject(workspace.files);
  const [sprint, unfinished] = await Promise.all([readSprint(survey), findUnfinished(workspace, survey)]);
  const { warnings, ...overview } = await overviewOf(sprint);
  return {
    project: survey.config.values.project_name ?? "",
    tracker: sprint.tracker?.file ?? null,
    ...overview,
    unfinished,
    warnings: [...workspace.warnings, ...survey.layout.warnings, ...warnings],
  };
}

export async function findUnfinished({ engine, files }: Workspace, survey?: Survey): Promise<Unfinished[]> {
  const [runs, documents] = await Promise.all([
    engine.unfinished(),
    findUnfinishedDocuments(survey ?? (await surveyProject(files))),
  ]);
  return [
    ...runs.map(({ run, document, workflow, step, status, outputs }) => {
      const isWritten =
        document && (outputs.includes(document) || documents.some((found) => found.document === document));
      return { run, ...(isWritten && { document }), workflow, step, status };
    }),
    ...documents.filter(({ document }) => !runs.some((run) => run.documents.includes(document))),
  ];
}
