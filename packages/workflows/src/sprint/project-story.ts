import type { Action } from "@stepwright/engine";
import { type Instruction, listSome, type Workflow } from "@stepwright/parser";
import { asStoryFile, checkStory, draftStory, readAuthored } from "@stepwright/sprint";
import { contextOf, storyOf } from "./memos.ts";
import { withoutTracking } from "./without-tracking.ts";
import { mendCitations, trackStory, withOwnValues } from "./write-story.ts";

const FACT =
  "The engine has picked the story, loaded what bears on it (see Inputs), and will update sprint-status.yaml: leave the tracker alone. Keep the acceptance criteria in the epic's own words, numbered as under Inputs, and end each task with those that it serves, like (AC: #1, #3). Write the story once, whole, with `replace: true`, at the step that creates it.";

/** A project's own create-story, between code that picks the story and code that checks and tracks it. */
export function withStoryPicked(workflow: Workflow): Workflow {
  const running = (...names: string[]): Workflow["programs"][number] => ({
    file: workflow.entry,
    instructions: names.map((name): Instruction => ({ op: "action", name, line: 1 })),
  });
  // The template is a sample of the shape, which the executor is shown. The file must not start as it.
  const { template: _, ...rest } = workflow;
  return {
    ...rest,
    automatic: true,
    facts: [...workflow.facts, FACT],
    programs: [
      running("sprint.pick-story", "sprint.gather-context", "sprint.bind-story"),
      ...workflow.programs.map(withoutTracking),
      running("sprint.accept-story"),
    ],
  };
}

export const bindStory: Action = async (run) => {
  const { id, key, title, file, exists, previous } = storyOf(run);
  const numbers = (storyId: string): [string, string] => [
    storyId.replace(/\.[^.]*$/, ""),
    storyId.replace(/^.*\./, ""),
  ];
  const [epic, story] = numbers(id);
  run.bind({
    story_id: id,
    story_key: key,
    story_title: title,
    epic_num: epic,
    story_num: story,
    story_path: file,
    story_file: file,
    outputFile: file,
    default_output_file: file,
    ...(previous && { previous_story_num: numbers(previous.id)[1], previous_story_file: previous.file }),
  });
  if (exists) run.tell(`Kept the old story as ${await run.supersede(file)}`);
};

/** Whatever the executor did, the run ends only with the story on disk and the epic's criteria in it. */
export const acceptStory: Action = async (run) => {
  const story = storyOf(run);
  const written = (await run.files.read(story.file)) ?? "";
  let text = withOwnValues(story, await mendCitations(run, story, written));
  const { faults } = await checkStory(run.files, story, text);
  if (faults.length > 0) {
    text = draftStory(story, contextOf(run), readAuthored(text));
    const kept = written.trim() && `; its version is kept in ${await run.backUp(story.file)}`;
    const cause = kept ? `was not ready (${listSome(faults, 2)})` : "was empty";
    run.warn(`The executor's story ${cause}, so the engine completed it from the project's own text${kept}.`);
  }
  const { deadCitations } = await checkStory(run.files, story, text);
  if (deadCitations.length > 0) run.warn(`${story.file} cites what is not there: ${listSome(deadCitations)}.`);
  await run.update(story.file, () => asStoryFile(story, text));
  await trackStory(run, story);
};
