import type { Action, ActionContext } from "@stepwright/engine";
import type { Failure } from "@stepwright/parser";
import {
  closedEpic,
  definitionWarnings,
  findStory,
  nextStory,
  type PickedStory,
  placeStory,
  readSprint,
  requireStories,
  type Sprint,
  yamlWarnings,
} from "@stepwright/sprint";
import { surveyFor } from "../survey.ts";
import { STORY } from "./memos.ts";

export type Pick = { story: PickedStory; warnings: string[] } | { refusal: Failure };

/** The story that was named, or the next in the backlog; or why there is none to write. */
export async function pickFrom(sprint: Sprint, wanted: string): Promise<Pick> {
  const file = sprint.survey.layout.tracker;
  const name = wanted || nextStory(sprint)?.entry.key;
  if (!name) {
    const message =
      "No story is in the backlog. Run `bmad run sprint-planning` to take in new ones, correct-course to add some, or a retrospective if the epic is over.";
    return { refusal: { code: "no-backlog-story", message, file } };
  }
  requireStories(sprint.epics, sprint.survey);
  const { story, warnings } = findStory(sprint, name);
  if (!story.definition) {
    const row = sprint.tracker?.entries.find(({ key }) => key === story.key);
    const message = `${story.key} is in the tracker, but no epic defines it; add "### Story ${story.id}: …" to the epics, or name another story.`;
    return { refusal: { code: "story-not-in-epics", message, file, ...(row && { line: row.index + 1 }) } };
  }
  return {
    story: await placeStory(sprint, story, story.definition),
    warnings: [...warnings, ...definitionWarnings(sprint, story, story.definition)],
  };
}

export function storyExists({ id, file }: PickedStory): Failure {
  return {
    code: "story-exists",
    message: `This story is written already; \`bmad run create-story ${id} --force\` writes it again and keeps a backup.`,
    file,
  };
}

export const pickStory: Action = async (run) => {
  let sprint = await readSprint(await surveyFor(run));
  let wanted = run.options.args.join(" ").trim();
  if (!sprint.tracker && !wanted) {
    requireStories(sprint.epics, sprint.survey);
    wanted = await withoutTracker(run, sprint.survey.layout.tracker);
    sprint = await readSprint(await surveyFor(run));
  }

  const pick = await pickFrom(sprint, wanted);
  if ("refusal" in pick) return run.halt(pick.refusal);
  const { story, warnings } = pick;
  const { tracker } = sprint;
  if (story.exists && !run.options.force) return run.halt(storyExists(story));
  const closed = tracker && closedEpic(tracker, story.id);
  if (closed) return run.halt(closed);

  for (const warning of [...(tracker ? yamlWarnings(tracker) : []), ...warnings]) run.warn(warning);
  run.remember(STORY, story);
  run.tell(`Story ${story.id}: ${story.title || story.key}`);
};

/** Gives the story that the person names, or nothing once sprint planning has made a tracker. */
async function withoutTracker(run: ActionContext, tracker: string): Promise<string> {
  const { key, text } = run.options.yolo
    ? { key: "P", text: "" }
    : await run.converse(`There is no tracker at ${tracker} to take the next story from.`, [
        { key: "P", label: "Run sprint planning, then write the first story" },
        { key: "S", label: "Name a story" },
        { key: "Q", label: "Quit" },
      ]);
  if (key === "Q") {
    return run.halt({
      code: "no-tracker",
      message: "There is no tracker; run `bmad run sprint-planning`, or name a story.",
      file: tracker,
    });
  }
  if (key === "S") return run.ask("Which story? Give its number, such as 1.2, or the path of its file.");
  if (key !== "P") return text;
  await run.call("builtin:sprint-planning");
  return "";
}
