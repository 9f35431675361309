import type { Survey } from "@stepwright/project";
import { type Epics, findEpics } from "./epics/find-epics.ts";
import { titleFromKey } from "./ids.ts";
import { linkStories, type TrackedStory } from "./link.ts";
import { declaredStoryFolder, findStoryFiles, type StoryFile, type StoryName, storyFileFinder } from "./story-files.ts";
import { headerValue, readTracker, type Tracker } from "./tracker/read-tracker.ts";

/** A project's epics, tracker and story files, read together. */
export interface Sprint {
  survey: Survey;
  epics: Epics;
  tracker: Tracker | undefined;
  /** In the tracker's order. */
  stories: TrackedStory[];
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
  const [epics, storyFiles] = await Promise.all([findEpics(survey), findStoryFiles(survey, declared)]);
  const stories = linkStories(tracker?.entries ?? [], epics.stories);
  const keys = new Set(stories.map(({ entry }) => entry.key));
  return {
    survey,
    epics,
    tracker,
    stories,
    storyFiles,
    declaredFolder: declared,
    fileOf: storyFileFinder(survey, storyFiles, keys),
  };
}

export function nameOf({ id, entry, definition }: TrackedStory): StoryName {
  return { id, key: entry.key, title: definition?.title ?? titleFromKey(entry.key) };
}

/** The story that create-story takes when it is given none. */
export function nextStory({ stories }: Sprint): TrackedStory | undefined {
  return stories.find(({ entry }) => entry.status === "backlog");
}
