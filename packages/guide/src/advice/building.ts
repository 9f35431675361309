import { listSome } from "@stepwright/parser";
import { type StoryStatus, sameId } from "@stepwright/sprint";
import { fromSpecs, SMALL_CHANGE } from "./planning.ts";
import type { Shipping } from "./shipping.ts";
import { type Situation, suggest } from "./situation.ts";
import type { Suggestion } from "./types.ts";

/** For a project that has stories. What is begun is finished before more is begun. */
export async function* building(situation: Situation, shipping: Shipping): AsyncGenerator<Suggestion> {
  const { overview } = situation.known;
  const notLanded = await shipping.notLanded();
  const open = await shipping.unclaimed(notLanded);
  const first = (...statuses: string[]): StoryStatus | undefined =>
    open.find(({ status }) => statuses.includes(status));
  const [begun, inReview, ready, waiting] = [
    first("in-progress"),
    first("review"),
    first("ready-for-dev", "draft"),
    first("backlog"),
  ];
  const blocked = open.filter(({ status }) => status === "blocked").map(({ key }) => key);
  if (blocked.length > 0) situation.notes.push(`Blocked, until you put the cause right: ${listSome(blocked)}.`);

  if (begun) yield* toBuild(situation, shipping, begun);
  if (inReview) yield* toReview(situation, shipping, inReview);
  const story = begun ? undefined : (ready ?? waiting);
  if (story) yield* toBuild(situation, shipping, story);
  const following = open.find(({ key }) => key === overview.next);
  if (following) yield toWrite(following);
  yield* lookingBack(situation);
  if (begun || inReview || story || open.length < notLanded.length) return;

  yield* fromSpecs(situation);
  if (hasUntrackedStories(situation))
    yield suggest(["run", "sprint-planning"], "Add the epics' new stories to the tracker.");
  yield* situation.offer(["correct-course"], "Change the plans, or add an epic.");
  yield* situation.offer(SMALL_CHANGE, "Write a short spec for the next piece of work.");
}

/** `ship` leads where there is an executor to do the work, or nothing else that could. */
async function* toBuild(situation: Situation, shipping: Shipping, story: StoryStatus): AsyncGenerator<Suggestion> {
  const { executor } = situation.known;
  if (story.status === "backlog" && !shipping.folderOf(story) && !isDefined(situation, story)) {
    situation.notes.push(`No epic defines ${story.key}; add "### Story ${story.id}: …" to the epics.`);
    return;
  }
  const stepwise = await byWorkflow(situation, shipping, story);
  // Half-built work lies in the person's checkout, and `ship` would start afresh from HEAD.
  const isFirst =
    shipping.isInRepository && (!stepwise || (story.status !== "in-progress" && (await executor()) !== "none"));
  if (isFirst) yield* shipping.offer(story);
  if (stepwise) yield stepwise;
  if (!isFirst && situation.known.proveShip) yield* shipping.offer(story);
}

/** The installed release's own way to take a story further. */
async function byWorkflow(
  situation: Situation,
  shipping: Shipping,
  story: StoryStatus,
): Promise<Suggestion | undefined> {
  const { id, key, title, status } = story;
  const folder = shipping.folderOf(story);
  const why = `${status === "in-progress" ? "Go on building" : "Build"} story ${id}, ${title}.`;
  const file = folder || status === "backlog" ? undefined : await situation.known.sprint.fileOf(story);
  if (file && !file.spec && (await situation.installed("dev-story"))) return suggest(["run", "dev-story", id], why);
  if (await situation.workflow("build"))
    return suggest(["run", "build", ...(folder ? [folder, id] : file ? [file.path] : ["story", id])], why);
  if (key === situation.known.overview.next) return toWrite(story);
  const isMissing = !folder && !file && status !== "backlog" && isDefined(situation, story);
  return isMissing ? suggest(["run", "create-story", id], `Write story ${id}, which has no file.`) : undefined;
}

function toWrite({ id, title }: StoryStatus): Suggestion {
  return suggest(["run", "create-story"], `Write story ${id}, ${title}, with what a developer needs to know.`);
}

async function* toReview(situation: Situation, shipping: Shipping, story: StoryStatus): AsyncGenerator<Suggestion> {
  // A spec's review is a step of its build, which is among the things to resume.
  if (shipping.folderOf(story)) return;
  const file = await situation.known.sprint.fileOf(story);
  // The built-in review only reports, so it would never take the story out of review.
  if (await situation.workflow("code-review"))
    yield suggest(
      ["run", "code-review", ...(file ? ["spec", file.path] : [])],
      `Review story ${story.id}, ${story.title}.`,
    );
  else
    situation.notes.push(
      `Story ${story.id} waits for a review. Mark it done once it has had one; \`bmad init --install\` brings BMad's code-review, which does.`,
    );
}

/** A finished epic whose retrospective the tracker still has open. */
async function* lookingBack(situation: Situation): AsyncGenerator<Suggestion> {
  const { sprint, overview } = situation.known;
  const last = overview.stories.findLast(({ status }) => status === "done")?.epic;
  const isOver = overview.stories.every(({ epic, status }) => epic !== last || status === "done");
  if (!last || !isOver) return;
  const row = sprint.tracker?.entries.find(({ key }) => key === `epic-${last}-retrospective`);
  const isFolder = sprint.specFolders.some(({ folder }) => folder === last);
  const isHeld = isFolder ? await sprint.survey.files.kind(`${last}/RETROSPECTIVE.md`) : !row || row.status === "done";
  if (!isHeld)
    yield* situation.offer(["retrospective"], "Look back on what has been finished.", isFolder ? last : `epic ${last}`);
}

function isDefined({ known }: Situation, { key }: StoryStatus): boolean {
  return known.sprint.stories.every((row) => row.entry.key !== key || row.definition);
}

function hasUntrackedStories({ known: { sprint } }: Situation): boolean {
  const isTracked = (id: string): boolean => sprint.stories.some((row) => sameId(row.id, id));
  return !sprint.goesByFiles && sprint.epics.stories.some(({ id, cancelled }) => !cancelled && !isTracked(id));
}
