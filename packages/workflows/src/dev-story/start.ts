import { type Action, type ActionContext, withFrontmatter } from "@stepwright/engine";
import { commitOf } from "@stepwright/git";
import { type Failure, isMapping, listSome, peekFrontmatter } from "@stepwright/parser";
import {
  readSprint,
  type Sprint,
  type StoryToBuild,
  storiesToBuild,
  storyToBuild,
  whyNotToBuild,
} from "@stepwright/sprint";
import { guardTracker } from "../sprint/guard-tracker.ts";
import { surveyFor } from "../survey.ts";
import { BUILDING, type Building, bindProgress, boxesOf, moveStory, progressOf } from "./building.ts";
import { papersOf, takeSnapshot } from "./changes.ts";

const NOT_BEGUN = ["backlog", "ready-for-dev"];
const NONE_READY: Failure = {
  code: "no-ready-story",
  message:
    "No story is ready-for-dev or in-progress. Write the next with `bmad run create-story`, or name one: `bmad run dev-story 1.2`.",
};

/** Picks the story, notes how the project stands before any work, and marks the story as in progress. */
export const startStory: Action = async (run) => {
  const sprint = await readSprint(await surveyFor(run));
  const story = await pick(run, sprint);
  const refusal = story ? whyNotToBuild(story, run.options.force) : NONE_READY;
  if (refusal || !story?.file) return run.halt(refusal ?? NONE_READY);

  const { id, key, file } = story;
  const { layout } = sprint.survey;
  const { again, keepsBaseline } = isMapping(run.with) ? run.with : {};
  const progress = await progressOf(run, file);
  const open = boxesOf(progress, "open");
  const building: Building = {
    id,
    key,
    file,
    tracker: layout.tracker,
    status: "in-progress",
    again: typeof again === "string" ? again : null,
    before: await takeSnapshot(run.files, papersOf(file, layout.implementation)),
    boxes: boxesOf(progress, "boxes"),
    openAtStart: open,
    open,
    idleRounds: 0,
    isRefused: false,
    wasForced: run.options.force,
  };
  // The baseline goes first: after a crash between the two, the story would no longer look new.
  if (keepsBaseline && story.status === "ready-for-dev") await recordBaseline(run, file);
  const further = (await moveStory(run, building, "in-progress")).filter((had) => !NOT_BEGUN.includes(had));
  if (further.length > 0)
    run.warn(`${key} was ${further.join(" and ")} in its file or its row; it is now in-progress.`);
  // The guard has to know of that move, or it would put it down to the first piece of work.
  await guardTracker(run);

  if (sprint.tracker && !id) run.warn(`${layout.tracker} has no row for ${key}, so only its file shows its status.`);
  if (progress.tasks.length === 0)
    run.warn(`${file} has no tasks to tick, so it is built from its criteria in one go.`);
  run.remember(BUILDING, building);
  run.bind({ story_path: file, story_file: file, story_key: key, review_continuation: String(progress.isReviewed) });
  bindProgress(run, progress, "", progress.tasks.length > 0);
  run.load([
    { name: "story", strategy: "FULL_LOAD", files: [file] },
    { name: "project_context", strategy: "FULL_LOAD", files: await projectContext(run, sprint) },
  ]);
  run.tell(`Building ${key} (${file}), which is now in-progress.`);
};

/** The one that was named, else the first that is ready, as the workflow says. One that is under way comes into it too. */
async function pick(run: ActionContext, sprint: Sprint): Promise<StoryToBuild | undefined> {
  const { story_path: path, story_file: file, story_key: key } = run.variables;
  const wanted = run.options.args.join(" ").trim() || path || file || key;
  if (wanted) return storyToBuild(sprint, wanted);

  const stories = await storiesToBuild(sprint);
  const ready = stories.find(({ status }) => status === "ready-for-dev");
  const earlier = ready ? stories.slice(0, stories.indexOf(ready)) : [];
  if (!ready || earlier.length === 0) return stories[0];
  const news = `Still in-progress before ${ready.key}: ${listSome(earlier.map((story) => story.key))}.`;
  if (run.options.yolo) run.warn(news);
  const options = earlier.map((story, index) => ({ key: String(index + 1), label: `Go on with ${story.key}` }));
  const picked = run.options.yolo ? "C" : await run.menu(news, [{ key: "C", label: `Start ${ready.key}` }, ...options]);
  return earlier[Number(picked) - 1] ?? ready;
}

async function recordBaseline(run: ActionContext, file: string): Promise<void> {
  const commit = (await commitOf(run.files)) ?? "NO_VCS";
  await run.update(file, (text = "") =>
    peekFrontmatter(text).baseline_commit ? text : withFrontmatter(text, { baseline_commit: commit }),
  );
}

/** Releases that list it among their persistent facts have it in every prompt already. */
async function projectContext({ workflow }: ActionContext, { survey: { layout } }: Sprint): Promise<string[]> {
  const documents = await Promise.all(layout.searchFolders.map((folder) => layout.documentsIn(folder)));
  return [...new Set(documents.flat())].filter(
    (path) => /(?:^|\/)project-context\.md$/.test(path) && !workflow.factFiles.includes(path),
  );
}
