import type { Answer, Assignment } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import { surveyProject } from "@stepwright/project";
import { maskJson } from "@stepwright/secrets";
import {
  asStoryFile,
  chooseStory,
  draftStory,
  gatherStory,
  type PickedStory,
  readAuthored,
  readSprint,
} from "@stepwright/sprint";
import { lookForChecks } from "../checks/look-again.ts";
import { writePrompt } from "../prompts/write.ts";
import { criteriaOf } from "../records/criteria.ts";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { builderFor } from "../worktrees/prepare.ts";
import { assignmentOf } from "./assignment.ts";
import { park } from "./setbacks.ts";

/** Finds the story's file, or assembles it from the plans as they are on the run's tip. */
export async function findOrAssemble(ship: Ship, story: Story, work: Work): Promise<void> {
  await lookForChecks(ship);
  const { folder } = await builderFor(ship, story, work);
  const written = story.file && (await ship.host.filesIn(folder).read(ship.yard.paths.inFolder(story.file)));
  if (written) return adopt(ship, story, work, written, criteriaOf(written, story));
  try {
    const { picked, text } = await assemble(ship, story, folder);
    story.file = picked.file;
    const criteria = criteriaOf(story.entry ? "" : text, story);
    await adopt(ship, story, work, text, criteria, ship.settings.executors.story !== "none");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    await park(ship, story, `Its file cannot be assembled. ${error.message}`);
  }
}

export async function askToWrite(ship: Ship, story: Story, work: Work): Promise<Assignment> {
  const { folder } = await builderFor(ship, story, work);
  const text = writePrompt(story, work, folder);
  return { ...assignmentOf(ship, story, work, "story"), kind: "work", access: "read", text };
}

/** The statement and the criteria stay in the plan's words, whatever was handed in. */
export async function takeWritten(ship: Ship, story: Story, work: Work, answer: Answer): Promise<void> {
  if (answer.halt) return park(ship, story, answer.halt);
  const { folder } = await builderFor(ship, story, work);
  const { text } = await assemble(ship, story, folder, answer.content ?? answer.text);
  await adopt(ship, story, work, text, work.criteria);
}

async function adopt(
  ship: Ship,
  story: Story,
  work: Work,
  text: string,
  criteria: Work["criteria"],
  isToBeWritten = false,
): Promise<void> {
  const next = isToBeWritten ? "write" : ship.settings.with ? "workflow" : "build";
  Object.assign(work, { text, criteria, stage: next });
  if (!isToBeWritten && story.entry?.specCheckpoint) story.topic = "spec-checkpoint";
  await ship.save(story);
  const { folder } = ship.yard.builder(work.slot);
  await ship.host.filesIn(folder).update(ship.yard.paths.inFolder(story.file ?? ""), () => text);
}

async function assemble(
  ship: Ship,
  story: Story,
  folder: string,
  authored?: string,
): Promise<{ picked: PickedStory; text: string }> {
  const { record, run, host, yard } = ship;
  const { places, specFolder, owned } = record.plans;
  // Only a worktree that has the plans at their own paths can be read as the project is.
  const isWhole = owned.every((path) => yard.paths.inFolder(path) === path) && !yard.paths.isNested;
  const survey = await surveyProject(isWhole ? host.filesIn(folder) : run.files, { ...run.options.set, ...places });
  const choice = await chooseStory(await readSprint(survey), specFolder ? `${specFolder} ${story.id}` : story.key);
  if ("refusal" in choice) throw new InputError(choice.refusal.code, choice.refusal.message);
  const picked = choice.story;
  const { context } = await gatherStory(survey, picked, { budget: run.options.budget, isProtected: ship.isProtected });
  // A story must spread no secret from the documents that it quotes.
  const quoted = maskJson(context, host.mask);
  return {
    picked,
    text: asStoryFile(picked, draftStory(picked, quoted, authored ? readAuthored(authored) : undefined)),
  };
}
