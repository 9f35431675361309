import { discoverInputs, packInputs, renderInputs, WORKFLOW_BUDGET } from "@stepwright/discovery";
import { type Action, fenced, type Memo, paragraphs, type Subject } from "@stepwright/engine";
import type { ProjectFiles } from "@stepwright/files";
import { isInputPatterns, listSome } from "@stepwright/parser";
import { surveyProject } from "@stepwright/project";
import { briefOn, findReferences, STORY_BUDGET, upgradeContext } from "@stepwright/sprint";
import { CONTEXT, STORY } from "./sprint/memos.ts";
import { surveyFor } from "./survey.ts";

export const DISCOVER_INPUTS = "inputs.discover";

/** The inputs that were looked for in vain. */
const ABSENT: Memo<string[]> = { key: "inputs.absent" };

export const discover: Action = async (run) => {
  // A story's inputs have been chosen for it, section by section.
  if (run.recall(STORY) || !isInputPatterns(run.with)) return;
  const survey = await surveyFor(run);
  const asked: Record<string, string> = {};
  const first = await discoverInputs(survey, run.with, run.variables);
  for (const name of first.unknown) {
    asked[name] = (await run.ask(`What is ${name}? It decides which part of the documents is loaded.`)).trim();
  }
  const { groups, warnings } =
    first.unknown.length === 0 ? first : await discoverInputs(survey, run.with, { ...run.variables, ...asked });
  const inputs = groups.map((group) => ({ ...group, files: group.files.filter((file) => file !== run.document) }));
  const found = inputs.filter(({ files }) => files.length > 0);
  run.set(asked);
  run.load(inputs);
  if (found.length > 0)
    run.tell(`Loaded ${found.map(({ name, files }) => `${name} (${listSome(files, 2)})`).join("; ")}`);
  // Most workflows look for several documents that a project may well not have. That is worth one line, not one each.
  const absent = groups.filter(({ files }) => files.length === 0).map(({ name }) => name);
  run.remember(ABSENT, absent);
  const isMerged = (warning: string): boolean =>
    absent.length > 1 && absent.some((name) => warning.startsWith(`No ${name} `));
  for (const warning of warnings.filter((each) => !isMerged(each))) run.warn(warning);
  if (warnings.some(isMerged)) {
    run.warn(
      `No ${absent.join(", ")} input was found in ${listSome(survey.layout.searchFolders)}; name one with --set ${absent[0]}_file=PATH.`,
    );
  }
};

/** The reference text for a piece of work, within the run's budget. */
export async function materialFor(
  files: ProjectFiles,
  subject: Subject,
): Promise<{ text: string; warnings: string[] }> {
  const { memory, options, inputs, task } = subject;
  const recall = <T>({ key }: Memo<T>): T | undefined => memory[key] as T | undefined;
  const [story, context] = [recall(STORY), recall(CONTEXT)];
  if (story && context) {
    const references = await findReferences(
      await surveyProject(files, options.set),
      story,
      options.budget ?? STORY_BUDGET,
    );
    const brief = `The story as its epic has it, with its surroundings. This stands for {epics_content}.\n\n${fenced(briefOn(story, upgradeContext(context, story.previous)))}`;
    return { text: paragraphs(brief, renderInputs(references)), warnings: [] };
  }
  const packed = await packInputs(files, [...inputs], task, options.budget ?? WORKFLOW_BUDGET);
  const absent = recall(ABSENT) ?? [];
  const none =
    absent.length > 0 && `When this run began, the engine looked for these and found none: ${absent.join(", ")}.`;
  return { text: paragraphs(none, renderInputs(packed)), warnings: packed.warnings };
}
