export { auditSprint } from "./audit.ts";
export * from "./builds/index.ts";
export { isStoryFile, requireStories } from "./epics/find-epics.ts";
export { isNamedAsStory, parentId, sameId, slugOf } from "./ids.ts";
export { MEMLOG, withMemlogChange } from "./memlog/memlog.ts";
export { type EpicStatus, overviewOf, type SprintOverview, type StoryStatus } from "./overview.ts";
export { planSprint } from "./plan.ts";
export { findSpecs, isActiveSpec, readSpec, rowStatusOf, SPEC_STATUSES, type Spec } from "./specs/spec.ts";
export {
  type FolderStory,
  findSpecFolders,
  folderStory,
  readSpecFolder,
  type SpecFolder,
} from "./specs/spec-folder.ts";
export { filesInReview, hasOrder, readSprint, type Sprint, storyOfSpec } from "./sprint.ts";
export { STORY_STATUSES } from "./statuses.ts";
export { type Authored, readAuthored } from "./story/authored.ts";
export { briefOn } from "./story/brief.ts";
export { type Checked, checkStory } from "./story/checklist.ts";
export { type Choice, chooseStory, fileOfStory, refusalToWrite, storyExists } from "./story/choose.ts";
export { anchorKey, citationsIn } from "./story/citations.ts";
export { type FirstContext, type StoryContext, upgradeContext } from "./story/context.ts";
export { splitCriteria } from "./story/criteria.ts";
export { draftStory } from "./story/draft.ts";
export { gatherStory } from "./story/gather.ts";
export { definitionWarnings, findStory, knownStories, type PickedStory, placeStory } from "./story/pick.ts";
export { asStoryFile } from "./story/pick-listed.ts";
export { ARCHITECTURE, GDD, PRD, UX } from "./story/planning-documents.ts";
export { type Progress, readProgress, withStatus } from "./story/progress.ts";
export { findReferences, STORY_BUDGET } from "./story/references.ts";
export { readStoryText } from "./story/story-text.ts";
export { moveRow, type StoryToBuild, storiesToBuild, storyToBuild, whyNotToBuild } from "./story/to-build.ts";
export { closedEpic, epicRowOf, markReady } from "./story/track.ts";
export { statusInFile } from "./story-files.ts";
export { blankTracker } from "./tracker/blank-tracker.ts";
export { editTracker, type TrackerEdit } from "./tracker/edit-tracker.ts";
export { lossesIn, readIfWhole, restoreLosses } from "./tracker/losses.ts";
export { readTracker, type Tracker } from "./tracker/read-tracker.ts";
export { yamlWarnings } from "./tracker/warnings.ts";
