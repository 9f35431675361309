import { discoverInputs, type InputReport, packInputs, reportInputs, WORKFLOW_BUDGET } from "@stepwright/discovery";
import { protectedIn } from "@stepwright/executors";
import { findLinked } from "@stepwright/files";
import {
  compileStepFile,
  fillVariables,
  InputError,
  type Instruction,
  isInputPatterns,
  type Variables,
  type Workflow,
} from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { chooseStory, gatherStory, hasOrder, readSprint, requireStories, STORY_BUDGET } from "@stepwright/sprint";
import { DISCOVER_INPUTS } from "./inputs.ts";

export interface Preview {
  args: string[];
  set: Variables;
  budget?: number;
}

/** What a run of the workflow would load and leave out. Nothing is written, and nothing is asked. */
export async function previewInputs(survey: Survey, workflow: Workflow, preview: Preview): Promise<InputReport> {
  const report = await (workflow.name === "create-story" || workflow.name === "sprint-planning"
    ? sprintInputs(survey, workflow.name === "create-story", preview)
    : declaredInputs(survey, workflow, preview));
  return { ...report, warnings: [...survey.layout.warnings, ...report.warnings] };
}

async function sprintInputs(
  survey: Survey,
  forStory: boolean,
  { args, budget = STORY_BUDGET }: Preview,
): Promise<InputReport> {
  const sprint = await readSprint(survey);
  if (!forStory || sprint.specFolders.length === 0) requireStories(sprint.epics, survey);
  const input = (name: string, files: string[]): Parameters<typeof reportInputs>[0][number] => ({
    name,
    files,
    strategy: "SELECTIVE_LOAD",
    warnings: [],
  });
  if (!forStory) {
    const epics = input("epics", [...new Set(sprint.epics.stories.map(({ file }) => file))]);
    return reportInputs([{ ...epics, strategy: "FULL_LOAD" }], { loaded: [], omitted: [] }, budget);
  }

  const pick = await chooseStory(
    sprint,
    args.join(" ").trim() || (hasOrder(sprint) ? "" : (sprint.epics.stories[0]?.id ?? "")),
  );
  if ("refusal" in pick) throw new InputError(pick.refusal.code, pick.refusal.message, pick.refusal);
  const { story, warnings } = pick;
  const isProtected = await protectedIn(survey.files, process.env);
  const { context, references } = await gatherStory(survey, story, { budget, isProtected });
  const filesOf = (parts: readonly { file: string }[]): string[] => [...new Set(parts.map(({ file }) => file))];
  const besides = {
    previous_story: filesOf(story.previous ? [story.previous] : []),
    earlier_stories: filesOf(context.earlier.filter(({ tie }) => tie !== "previous")),
    epic_spec: filesOf(context.epicSpecs),
    project_rules: filesOf(context.rules),
    earlier_work: filesOf(context.reminders),
    source: context.code.files.map(({ path }) => path),
  };
  const inputs = [
    { ...input("epics", [story.definition.file]), warnings },
    ...references.documents.map((document) => ({ ...input(document.name, document.files), ...document })),
    ...Object.entries(besides).flatMap(([name, files]) => (files.length > 0 ? input(name, files) : [])),
  ];
  return reportInputs(inputs, references, budget);
}

async function declaredInputs(
  survey: Survey,
  workflow: Workflow,
  { set, budget = WORKFLOW_BUDGET }: Preview,
): Promise<InputReport> {
  const variables = { ...workflow.variables, ...set };
  const instructions = await openingOf(survey, workflow);
  const declared = instructions.find((each) => each.op === "action" && each.name === DISCOVER_INPUTS && each.with);
  const patterns = declared?.op === "action" && isInputPatterns(declared.with) ? declared.with : [];
  const { groups, unknown, warnings } = await discoverInputs(survey, patterns, variables);
  const packed = await packInputs(survey.files, groups, await openingTask(survey, workflow), budget);
  const report = reportInputs(groups, packed, budget);
  const asks = unknown.map(
    (name) => `The run will ask for ${name}; give it with --set ${name}=VALUE to see what loads then.`,
  );
  return { ...report, warnings: [...warnings, ...packed.warnings, ...asks] };
}

/** The text that a preview ranks for: the entry's and the first step's. */
export async function openingTask(survey: Survey, workflow: Workflow): Promise<string> {
  return (await openingOf(survey, workflow)).flatMap((each) => (each.op === "work" ? each.text : [])).join("\n");
}

async function openingOf(survey: Survey, workflow: Workflow): Promise<Instruction[]> {
  return [...workflow.programs.flatMap((program) => program.instructions), ...(await firstStep(survey, workflow))];
}

async function firstStep({ files }: Survey, { programs, folder, variables }: Workflow): Promise<Instruction[]> {
  for (const { file, instructions } of programs) {
    const enter = instructions.find((instruction) => instruction.op === "enter");
    const first = enter && (await findLinked(files, fillVariables(enter.target, variables), { file, folder }));
    if (first) return compileStepFile((await files.read(first)) ?? "", first).program;
  }
  return [];
}
