import { posix } from "node:path";
import { reportInputs } from "@stepwright/discovery";
import { type Action, type ActionContext, fenced, type Memo, paragraphs } from "@stepwright/engine";
import { protectedIn } from "@stepwright/executors";
import { count, listSome, StepwrightError } from "@stepwright/parser";
import { Secrets } from "@stepwright/secrets";
import {
  asStoryFile,
  checkStory,
  draftStory,
  editTracker,
  gatherStory,
  markReady,
  type PickedStory,
  readAuthored,
  readSprint,
  readTracker,
  STORY_BUDGET,
  storyExists,
} from "@stepwright/sprint";
import { surveyFor } from "../survey.ts";
import { CONTEXT, contextOf, DRAFT, required, storyOf } from "./memos.ts";

const WRITING_TASK = `Write the tasks and the notes for the story under "Inputs". The engine adds its title, statement, \
criteria, files to read first, epic, rules, notes of earlier work, source tree and references. Hand in as \`content\`:

- \`## Tasks / Subtasks\`: checkboxes in the order of work, with subtasks indented. End each task with the criteria \
that it serves, like \`(AC: #1, #3)\`. Cover every outcome of every criterion, and the tests. Name the files that each \
task changes; read those under "Files to Read First" if you can.
- \`## Dev Notes\`: under \`###\` headings, what a developer must know and would not guess: the stack and its \
versions, where the code goes, APIs, data, security, performance, testing, what to reuse, and what earlier work \
means for this story. Leave out what does not bear on this story. Follow each fact with \`[Source: path#Heading]\`, using the \
paths and headings under "Inputs". Code guessed any "Files to Create" that you are shown: if that list is wrong, \
write your own \`### Files to Create\`, which replaces it.
- \`## Open Questions\`, only if the documents leave something open.`;

/** The story file is the executor's own doing, and so no reason to halt. */
const ADOPTED: Memo<boolean> = { key: "sprint.adopted" };

export const gatherStoryContext: Action = async (run) => {
  const story = storyOf(run);
  const survey = await surveyFor(run);
  const budget = run.options.budget ?? STORY_BUDGET;
  const isProtected = await protectedIn(run.files, process.env);
  const { context, references } = await gatherStory(survey, story, { budget, isProtected });
  run.remember(CONTEXT, context);

  const { used, sections } = reportInputs([], references, budget);
  const files = [...new Set(sections.map(({ file }) => file.slice(file.lastIndexOf("/") + 1)))];
  const { earlier, code } = context;
  const loaded = [
    sections.length > 0 &&
      `${count(sections.length, "section")} of ${listSome(files, 3)} (${used} of ${budget} tokens)`,
    context.epicSpecs.length > 0 && "the epic's specification",
    context.rules.length > 0 && "the project's rules",
    earlier.length > 0 && `${earlier.length > 1 ? "stories" : "story"} ${listSome(earlier.map(({ id }) => id))}`,
    ...new Set(context.reminders.map(({ file }) => posix.basename(file))),
    context.commits.length > 0 && count(context.commits.length, "commit"),
  ];
  run.tell(`Loaded ${["its epic", ...loaded].filter(Boolean).join("; ")}`);
  if (code.files.length > 0) {
    const limit = code.read < code.total ? `; read ${code.read}, and ranked the others by their paths alone` : "";
    run.tell(`Chose the files to read first from ${count(code.total, "source file")}${limit}`);
  }
  for (const warning of references.documents.flatMap(({ warnings }) => warnings)) run.warn(warning);
};

export const draftStoryText: Action = async (run) => {
  const [story, context] = [storyOf(run), contextOf(run)];
  if (run.options.executor === "none") return run.remember(DRAFT, draftStory(story, context));

  const { content = "" } = await run.work(WRITING_TASK);
  // An executor with file tools may have written the story, where it was to hand it in.
  const onDisk = content.trim() === "" && !story.exists ? await run.files.read(story.file) : undefined;
  const mended = await mendCitations(run, story, onDisk ?? content);
  if (onDisk !== undefined) run.remember(ADOPTED, true);
  if (mended.trim() === "")
    run.warn("The executor handed in no tasks or notes, so the story is assembled from the project's own text.");
  run.remember(DRAFT, draftStory(story, context, readAuthored(withOwnValues(story, mended))));
};

/** An executor is shown marks for the secrets in a story's own text, and the story must be in the epic's words. */
export function withOwnValues({ definition }: PickedStory, text: string): string {
  return new Secrets({}).restore(text, definition.body);
}

/** Sends a text back once if it cites something that is not there. */
export async function mendCitations(run: ActionContext, story: PickedStory, text: string): Promise<string> {
  const { deadCitations, faults } = await checkStory(run.files, story, text);
  if (deadCitations.length === 0) return text;
  const task = `These citations lead to no file or heading: ${deadCitations.join("; ")}. Correct them from the paths and headings under "Inputs", or drop the claims that rest on them. Hand in all of this text again as \`content\`:`;
  const mended = (await run.work(paragraphs(task, fenced(text)))).content?.trim();
  // A repair that gives only the lines it changed would cost all the rest.
  const isWhole = mended && (await checkStory(run.files, story, mended)).faults.length <= faults.length;
  return isWhole ? `${mended}\n` : text;
}

export const checkStoryText: Action = async (run) => {
  const story = storyOf(run);
  const { faults, deadCitations, criteria, citations } = await checkStory(
    run.files,
    story,
    required(run, DRAFT, "sprint.draft-story"),
  );
  if (faults.length > 0) {
    throw new StepwrightError("story-incomplete", `The story is not ready: ${listSome(faults)}. Nothing was written.`, {
      file: story.file,
    });
  }
  if (deadCitations.length > 0) run.warn(`${story.file} cites what is not there: ${listSome(deadCitations)}.`);
  run.tell(
    `${count(criteria, "criterion", "criteria")}, each with a task; ${count(citations - deadCitations.length, "citation")} checked`,
  );
};

export const saveStory: Action = async (run) => {
  const story = storyOf(run);
  const text = asStoryFile(story, required(run, DRAFT, "sprint.draft-story"));
  let isTaken = false;
  await run.update(story.file, async (current) => {
    // The same text is this run's own, written before a crash.
    if (current === undefined || current === text) return text;
    isTaken = !run.options.force && !run.recall(ADOPTED);
    if (isTaken) return current;
    run.tell(`Kept the old story as ${await run.backUp(story.file)}`);
    return text;
  });
  if (isTaken) return run.halt(storyExists(story));
  await trackStory(run, story);
};

/** Marks the story as ready in the tracker as it is at this moment, and says what comes next. */
export async function trackStory(run: ActionContext, story: PickedStory): Promise<void> {
  run.set({ story_id: story.id, story_key: story.key, story_file: story.file });
  if (story.specFolder) return run.tell(`Next: read ${story.key}.md over, then \`bmad run build ${story.file}\`.`);
  const survey = await surveyFor(run);
  const { tracker: file } = survey.layout;
  if ((await run.files.read(file))?.trim()) {
    await run.update(file, (text = "") => {
      const tracker = readTracker(text, file);
      const edit = markReady(tracker, story);
      const changes = edit.statuses.map(({ entry, status }) => `${entry.key}: ${entry.value} → ${status}`);
      if (edit.additions.length > 0) changes.unshift(`${story.key}: added as ready-for-dev`);
      const row = tracker.entries.find(({ key }) => key === story.key);
      if (row && row.status !== "backlog" && row.status !== "ready-for-dev")
        run.warn(`The tracker keeps ${story.key} as ${row.value}: no status is lowered.`);
      for (const change of changes) run.tell(change);
      return editTracker(tracker, edit, run.now);
    });
  } else if (!(await readSprint(survey)).goesByFiles) {
    run.warn("There is no tracker to mark the story in; make one with `bmad run sprint-planning`.");
  }
  run.tell(`Read ${posix.basename(story.file)} over before it is built.`);
}
