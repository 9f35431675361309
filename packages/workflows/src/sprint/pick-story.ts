import type { Action, ActionContext } from "@stepwright/engine";
import { chooseStory, hasOrder, readSprint, refusalToWrite, requireStories, yamlWarnings } from "@stepwright/sprint";
import { surveyFor } from "../survey.ts";
import { STORY } from "./memos.ts";

export const pickStory: Action = async (run) => {
  let sprint = await readSprint(await surveyFor(run));
  let wanted = run.options.args.join(" ").trim();
  if (!hasOrder(sprint) && !wanted) {
    requireStories(sprint.epics, sprint.survey);
    wanted = await withoutTracker(run, sprint.survey.layout.tracker);
    sprint = await readSprint(await surveyFor(run));
  }

  const pick = await chooseStory(sprint, wanted);
  if ("refusal" in pick) return run.halt(pick.refusal);
  const { story, warnings } = pick;
  const { tracker } = sprint;
  const refusal = refusalToWrite(sprint, story, run.options.force === true);
  if (refusal) return run.halt(refusal);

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
