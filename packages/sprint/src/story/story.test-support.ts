import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import { surveyProject } from "@stepwright/project";
import { readSprint } from "../sprint.ts";
import { checkStory } from "./checklist.ts";
import { draftStory } from "./draft.ts";
import { gatherStory } from "./gather.ts";
import { findStory, placeStory } from "./pick.ts";

/** Drafts a story of a project that has these files, and checks it. */
export async function drafted(texts: Record<string, string>, id: string, isProtected = (_: string) => false) {
  const files = new ProjectFiles("/p", memoryFileSystem("/p", texts), memoryLock());
  const survey = await surveyProject(files);
  const sprint = await readSprint(survey);
  const { story: known } = findStory(sprint, id);
  if (!known.definition) throw new Error(`No epic defines story ${id}.`);
  const story = await placeStory(sprint, known, known.definition);
  const { context, references } = await gatherStory(survey, story, { isProtected });
  const text = draftStory(story, context);
  return { text, survey, story, context, references, ...(await checkStory(files, story, text)) };
}
