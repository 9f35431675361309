import type { Survey } from "@stepwright/project";
import { type Epics, findEpics } from "./epics/find-epics.ts";
import { withStoriesOfPrd } from "./epics/in-prd.ts";
import { titleFromKey } from "./ids.ts";
import { linkStories, type TrackedStory } from "./link.ts";
import { ownerOfSpec } from "./specs/owner.ts";
import { findSpecs, readSpec } from "./specs/spec.ts";
import { findSpecFolders, type SpecFolder } from "./specs/spec-folder.ts";
import { declaredStoryFolder, findStoryFiles, type StoryFile, type StoryName, storyFileFinder } from "./story-files.ts";
import { headerValue, readTracker, type Tracker } from "./tracker/read-tracker.ts";

/** A project's epics, tracker, spec folders and story files, read together. */
export interface Sprint {
  survey: Survey;
  epics: Epics;
  tracker: Tracker | undefined;
  /** In the tracker's order. */
  stories: TrackedStory[];
  specFolders: SpecFolder[];
  /** There is no tracker, and none is due: as in BMad 4, the stories' files alone say how far each has come. */
  goesByFiles: boolean;
  storyFiles: StoryFile[];
  /** Where the project says that its stories are, which is often wrong. */
  declaredFolder: string | undefined;
  fileOf(story: StoryName): Promise<StoryFile | undefined>;
}

/** `trackerText` is for a caller that has just read the tracker under its lock. */
export async function readSprint(survey: Survey, trackerText?: string): Promise<Sprint> {
  const { files, layout } = survey;
  const text = trackerText ?? (await files.read(layout.tracker));
  // An empty file is a tracker that has not been started.
  const tracker = text?.trim() ? readTracker(text, layout.tracker) : undefined;
  const declared = declaredStoryFolder(survey, tracker && headerValue(tracker, "story_location"));
  const rows = tracker?.entries.map(({ key }) => key);
  const [found, storyFiles, specFolders] = await Promise.all([
    findEpics(survey, rows),
    findStoryFiles(survey, declared),
    findSpecFolders(survey),
  ]);
  const epics = await withStoriesOfPrd(survey, found);
  const stories = linkStories(tracker?.entries ?? [], epics.stories);
  return {
    survey,
    epics,
    tracker,
    stories,
    specFolders,
    goesByFiles: !tracker && epics.stories.length > 0 && (survey.config.isVersion4 || epics.areInPrd),
    storyFiles,
    declaredFolder: declared,
    fileOf: storyFileFinder(survey, storyFiles, stories.map(nameOf)),
  };
}

export function nameOf({ id, entry, definition }: TrackedStory): StoryName {
  return { id, key: entry.key, title: definition?.title ?? titleFromKey(entry.key) };
}

/** Whether anything says which story comes next. */
export function hasOrder({ tracker, goesByFiles, specFolders, epics }: Sprint): boolean {
  const isPlan = ({ listFile }: SpecFolder): boolean => listFile !== undefined || epics.stories.length === 0;
  return tracker !== undefined || goesByFiles || specFolders.some(isPlan);
}

/** The row of the story that a spec is for. */
export async function storyOfSpec({ stories, survey }: Sprint, path: string): Promise<TrackedStory | undefined> {
  const spec = readSpec(path, (await survey.files.peek(path)) ?? "");
  return ownerOfSpec(
    spec,
    stories.map((story) => ({ ...nameOf(story), story })),
  )?.story;
}

/** The files of the stories and specs that wait for a review. */
export async function filesInReview(sprint: Sprint): Promise<string[]> {
  const rows = sprint.stories.filter(({ entry }) => entry.status === "review");
  const written = await Promise.all(rows.map((story) => sprint.fileOf(nameOf(story))));
  const listed = sprint.specFolders.flatMap(({ stories }) => stories.flatMap(({ spec }) => spec ?? []));
  const specs = [...listed, ...(await findSpecs(sprint.survey))].filter(({ status }) => status === "in-review");
  return [...new Set([...written, ...specs].flatMap((file) => file?.path ?? []))];
}
